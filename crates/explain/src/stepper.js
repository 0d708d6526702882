// Runs a typed string on every automaton of the page. A DFA is run as the NFA it also is.
/* global addWalk, mark */
/* exported stepper */
"use strict";

/**
 * @typedef {[from: number, to: number, ranges: [number, number][] | null]} Edge `null` is ε.
 * @typedef {{id: string, start: number, accept: number[], edges: Edge[]}} Machine
 * @typedef {{name: string, machines: Machine[], walks: Walk[]}} SteppedSide
 * @typedef {{sample: string, sides: SteppedSide[]}} StepperData
 */

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag @param {string} text */
function tagged(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** As in a JSON string, with each invisible character escaped, since a witness often differs by no more than one.
 * @param {string[]} characters */
const escaped = (characters) =>
  JSON.stringify(characters.join("")).slice(1, -1).replace(/(?! )[\p{C}\p{Z}]/gu, (it) =>
    it.split("").map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`).join(""));

/** A box of one line drops line breaks, so symbols stand in for them. @param {string} text */
const intoBox = (text) => text.replaceAll("\n", "↵").replaceAll("\r", "␍");
const outOfBox = (/** @type {string} */ text) => text.replaceAll("↵", "\n").replaceAll("␍", "\r");

/**
 * The states after `characters`, and the edges that the last of them took.
 * @param {Machine} machine @param {string[]} characters
 */
function run(machine, characters) {
  /** @type {Edge[][]} */
  const leaving = [];
  for (const edge of machine.edges) (leaving[edge[0]] ??= []).push(edge);
  let states = new Set([machine.start]);
  let taken = new Set();
  /** @param {Set<number>} sources @param {(ranges: Edge[2]) => boolean | undefined} fits */
  const follow = (sources, fits) => {
    for (const state of sources) {
      for (const [from, to, ranges] of leaving[state] ?? []) {
        if (!fits(ranges)) continue;
        states.add(to);
        taken.add(`${from} ${to}`);
      }
    }
  };
  // A set's iterator also visits what is added on the way, which makes this the ε-closure.
  const close = () => follow(states, (ranges) => ranges === null);
  close();
  for (const character of characters) {
    const code = character.codePointAt(0) ?? 0;
    const before = states;
    [states, taken] = [new Set(), new Set()];
    follow(before, (ranges) => ranges?.some(([low, high]) => low <= code && code <= high));
    close();
  }
  return { states, taken };
}

/** @param {Machine} machine @param {string[]} read */
function highlight(machine, read) {
  const { states, taken } = run(machine, read);
  mark(element(machine.id), ".beside .state", "now", (data) => states.has(Number(data.state)));
  mark(element(machine.id), ".beside .edge", "now", (data) => taken.has(`${data.from} ${data.to}`));
  mark(element(machine.id), "tbody tr", "now", (_, row) => states.has(row));
}

/** Marks each state of a DFA that rejects and is never left, so that the style sheet can hide it.
 * @param {Machine} machine */
function markDead({ id, start, accept, edges }) {
  const live = new Set([start, ...accept, ...edges.filter(([from, to]) => from !== to).map(([from]) => from)]);
  mark(element(id), ".state", "dead", (data) => !live.has(Number(data.state)));
  mark(element(id), ".edge[data-to]", "dead", (data) => !live.has(Number(data.to)));
  mark(element(id), "tbody tr", "dead", (_, row) => !live.has(row));
}

/** Four buttons that move between the positions 0 and a last one, by a `unit`.
 * @param {string} unit @param {(position: number) => void} onMove */
function stepButtons(unit, onMove) {
  let targets = [0, 0, 0, 0];
  const labels = ["To the start", `One ${unit} back`, `One ${unit} on`, "To the end"];
  const all = Array.from("⇤←→⇥", (sign, index) => {
    const button = Object.assign(tagged("button", sign), { type: "button", title: labels[index], ariaLabel: labels[index] });
    button.addEventListener("click", () => onMove(targets[index]));
    return button;
  });
  /** @param {number} position @param {number} last */
  const show = (position, last) => {
    targets = [0, Math.max(position - 1, 0), Math.min(position + 1, last), last];
    // Not `disabled`, which would take the focus from someone who steps by keyboard.
    all.forEach((button, index) => button.setAttribute("aria-disabled", String(targets[index] === position)));
  };
  return { all, show };
}

/** @param {SteppedSide} side @param {string[]} characters */
function outcome({ name, machines: [machine] }, characters) {
  if (!machine) return tagged("span", `${name} is too large to run here `);
  const { states } = run(machine, characters);
  const word = machine.accept.some((state) => states.has(state)) ? "accepts" : "rejects";
  return tagged("span", `${name} ${word} `, word);
}

/** Brings the controls of `stepper.html` to life. The result gives them their automata, as often as needed. */
function stepper() {
  const box = /** @type {HTMLInputElement} */ (element("text"));
  /** @type {SteppedSide[]} */
  let sides = [];
  /** @type {string[]} */
  let characters = [];
  let position = 0;
  const buttons = stepButtons("character", read);
  ["first", "back", "next", "last"].forEach((id, index) => (buttons.all[index].id = id));
  box.after(...buttons.all);

  function describe() {
    element("result").replaceChildren(...sides.map((side) => outcome(side, characters)));
    const [read, unread] = [characters.slice(0, position), characters.slice(position)];
    element("tape").replaceChildren('"', tagged("mark", escaped(read)), `${escaped(unread)}"`);
    if (characters.length === 0) element("tape").replaceChildren("the empty string");
    buttons.show(position, characters.length);
  }

  /** @param {number} count */
  function read(count) {
    position = count;
    for (const machine of sides.flatMap((side) => side.machines)) {
      highlight(machine, characters.slice(0, position));
    }
    describe();
  }

  box.addEventListener("input", () => {
    characters = Array.from(outOfBox(box.value));
    read(characters.length);
  });

  return (/** @type {StepperData} */ data) => {
    // Nothing is lit until asked for.
    [sides, characters, position] = [data.sides, Array.from(data.sample), 0];
    box.value = intoBox(data.sample);
    element("try").hidden = false;
    sides.flatMap((side) => side.walks).forEach(addWalk);
    sides.flatMap((side) => side.machines).filter(({ id }) => !id.endsWith("-nfa")).forEach(markDead);
    describe();
  };
}

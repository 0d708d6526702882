// Runs the typed string on every automaton of the page. A DFA is run as the NFA it also is.
"use strict";
const element = (id) => document.getElementById(id);
const { sample, sides } = JSON.parse(element("data").textContent);
let characters = [];
let position = 0;

for (const machine of sides.flatMap((side) => side.machines)) {
  machine.leaving = new Map();
  for (const edge of machine.edges) {
    if (!machine.leaving.has(edge[0])) machine.leaving.set(edge[0], []);
    machine.leaving.get(edge[0]).push(edge);
  }
}

// The states after the first `count` characters, and the edges that the last of them took.
function run(machine, count) {
  let states = new Set([machine.start]);
  let taken = new Set();
  const follow = (sources, fits) => {
    for (const state of sources) {
      for (const [from, to, ranges] of machine.leaving.get(state) ?? []) {
        if (!fits(ranges)) continue;
        states.add(to);
        taken.add(`${from} ${to}`);
      }
    }
  };
  // A set's iterator also visits what is added on the way, which makes this the ε-closure.
  const close = () => follow(states, (ranges) => ranges === null);
  close();
  for (const character of characters.slice(0, count)) {
    const code = character.codePointAt(0);
    const before = states;
    [states, taken] = [new Set(), new Set()];
    follow(before, (ranges) => ranges?.some(([low, high]) => low <= code && code <= high));
    close();
  }
  return { states, taken };
}

function highlight(machine, isShown) {
  const { states, taken } = run(machine, position);
  const mark = (selector, isNow) =>
    element(machine.id).querySelectorAll(selector).forEach((node, index) => {
      node.classList.toggle("now", isShown && isNow(node.dataset, index));
    });
  mark(".state", (data) => states.has(Number(data.state)));
  mark(".edge", (data) => taken.has(`${data.from} ${data.to}`));
  mark("tbody tr", (_, row) => states.has(row));
}

function tagged(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function verdict({ name, machines: [machine] }) {
  if (!machine) return tagged("span", `${name} is too large to run here `);
  const { states } = run(machine, characters.length);
  const word = machine.accept.some((state) => states.has(state)) ? "accepts" : "rejects";
  return tagged("span", `${name} ${word} `, word);
}

function show(newPosition, isShown = true) {
  position = Math.max(0, Math.min(newPosition, characters.length));
  sides.forEach((side) => side.machines.forEach((machine) => highlight(machine, isShown)));
  element("result").replaceChildren(...sides.map(verdict));
  const [read, unread] = [characters.slice(0, position), characters.slice(position)];
  element("tape").replaceChildren(tagged("mark", read.join("")), unread.join(""));
  if (characters.length === 0) element("tape").replaceChildren("the empty string");
  element("first").disabled = element("back").disabled = position === 0;
  element("next").disabled = element("last").disabled = position === characters.length;
}

element("text").addEventListener("input", (event) => {
  characters = Array.from(event.target.value);
  show(characters.length);
});
element("first").addEventListener("click", () => show(0));
element("back").addEventListener("click", () => show(position - 1));
element("next").addEventListener("click", () => show(position + 1));
element("last").addEventListener("click", () => show(characters.length));

// The box drops line breaks, so the sample is taken from the data. Nothing is lit until asked for.
element("text").value = sample;
characters = Array.from(sample);
element("try").hidden = false;
show(0, false);

// Walks through a construction a step at a time. The steps are those of `walk.rs`.
/* global element, tagged, stepButtons */
/* exported addWalk, mark */
"use strict";

/**
 * @typedef {{text: string, lit: number[], from?: number, column?: number, to?: number}} WalkStep
 *   `lit` are states of the source. In the subset construction a step fills one cell, with the state `to`.
 * @typedef {{id: string, source: string, title: string, legend: string, steps: WalkStep[]}} Walk
 */

/** A table's columns for letters come after its marks and its states. */
const FIRST_LETTER = 2;

/** Gives `className` to those parts of `root` that `has` it, and takes it from the others.
 * @param {ParentNode} root @param {string} selector @param {string} className
 * @param {(data: DOMStringMap, index: number) => boolean} has */
function mark(root, selector, className, has) {
  root.querySelectorAll(selector).forEach((node, index) => {
    node.classList.toggle(className, has(/** @type {HTMLElement} */ (node).dataset, index));
  });
}

/** Shows as much of the automaton in `result` as the steps that are `done` have built, or else all of it.
 * @param {Element} result @param {WalkStep[]} [done] */
function showBuilt(result, done) {
  const last = done?.at(-1);
  const isLater = (/** @type {(step: WalkStep) => boolean} */ builds) => done !== undefined && !done.some(builds);
  mark(result, ".state", "later", (data) => isLater(({ to }) => to === Number(data.state)));
  mark(result, ".state", "lit", (data) => last?.to === Number(data.state));
  mark(result, ".edge[data-from]", "later", (data) => isLater(({ from, to }) => `${from} ${to}` === `${data.from} ${data.to}`));
  mark(result, ".edge[data-from]", "lit", (data) => `${last?.from} ${last?.to}` === `${data.from} ${data.to}`);
  mark(result, "tbody tr", "later", (_, row) => isLater(({ to }) => to === row));
  const letters = Array.from(result.querySelectorAll("thead th"), (it) => it.textContent).filter((it) => !it.endsWith(" states"));
  result.querySelectorAll("tbody tr").forEach((cells, row) => {
    const fills = (/** @type {number} */ cell) => (/** @type {WalkStep} */ step) => step.from === row && step.column === cell - FIRST_LETTER;
    mark(cells, "td", "later", (_, cell) => cell >= FIRST_LETTER && cell <= letters.length && isLater(fills(cell)));
    mark(cells, "td", "lit", (_, cell) => last !== undefined && fills(cell)(last));
  });
}

/** @param {Walk} walk */
function addWalk({ id, source, title, legend, steps }) {
  const result = /** @type {Element} */ (element(id).querySelector(".beside"));
  const panel = /** @type {HTMLDetailsElement} */ (tagged("details", "", "walk"));
  const [bar, count, words] = [tagged("div", "", "controls"), tagged("span", "", "note"), tagged("pre", "")];
  // The automaton that the steps start from is too far up the page to be seen beside them.
  const copy = tagged("div", "", "source");
  words.setAttribute("aria-live", "polite");
  let position = 0;

  function show() {
    const done = steps.slice(0, position + 1);
    const [step, isByCell] = [steps[position], steps[0].to !== undefined];
    count.textContent = `Step ${position + 1} of ${steps.length}`;
    // Rounds have no table but their own lines, so those add up.
    words.textContent = (isByCell ? [step] : done).map(({ text }) => text).join("\n");
    mark(copy, ".state", "lit", (data) => step.lit.includes(Number(data.state)));
    showBuilt(result, panel.open && (isByCell || done.length < steps.length) ? done : undefined);
    buttons.show(position, steps.length - 1);
  }

  const buttons = stepButtons("step", (to) => {
    position = to;
    show();
  });
  bar.append(...buttons.all, count);
  panel.append(tagged("summary", `Walk through ${title}`), tagged("p", legend, "note"), copy, bar, words);
  panel.addEventListener("toggle", () => {
    const picture = element(source).querySelector(".beside figure");
    copy.replaceChildren(...(panel.open && picture ? [picture.cloneNode(true)] : []));
    for (const className of ["now", "lit", "later"]) mark(copy, `.${className}`, className, () => false);
    show();
  });
  result.before(panel);
}

// The question, in the form and in the address's fragment.
/* global element */
/* exported SIDES, readForm, fillForm, toFragment, fromFragment, passedOver */
"use strict";

const SIDES = /** @type {const} */ (["left", "right"]);

/** The fragment's keys. One that has its default is left out. */
const DEFAULTS = {
  left: "", right: "", "left-syntax": "regex", "right-syntax": "regex", "left-file": "", "right-file": "",
  mode: "whole", alphabet: "", literal: "", labels: "",
};

const CHOICES = { mode: ["whole", "search", "first", "diff"], literal: ["", "yes"], labels: ["", "lists"] };

/** @param {string} name */
const control = (name) =>
  /** @type {HTMLInputElement} */ (/** @type {HTMLFormElement} */ (element("question")).elements.namedItem(name));

/** @param {Record<Side, Box>} boxes @returns {Question} */
function readForm({ left, right }) {
  return {
    left: left.state,
    right: right.state,
    mode: control("mode").value,
    alphabet: control("alphabet").value,
    literal: control("literal").checked,
    lists: control("lists").checked,
  };
}

/** @param {Record<Side, Box>} boxes @param {Question} question */
function fillForm(boxes, question) {
  for (const side of SIDES) boxes[side].state = question[side];
  // A mode that there is not leaves the default.
  control("mode").value = DEFAULTS.mode;
  control("mode").value = question.mode;
  control("alphabet").value = question.alphabet;
  control("literal").checked = question.literal;
  control("lists").checked = question.lists;
}

/** @param {Question} question */
function toFragment({ left, right, mode, alphabet, literal, lists }) {
  /** @type {typeof DEFAULTS} */
  const values = {
    left: left.text, right: right.text, "left-syntax": left.syntax, "right-syntax": right.syntax,
    "left-file": left.file, "right-file": right.file,
    mode, alphabet, literal: literal ? "yes" : "", labels: lists ? "lists" : "",
  };
  const isChanged = (/** @type {[string, string]} */ [key, value]) => value !== Reflect.get(DEFAULTS, key);
  // A chat or a Markdown file would take `*` for emphasis.
  return `#${new URLSearchParams(Object.entries(values).filter(isChanged))}`
    .replaceAll("*", "%2A")
    .replaceAll("+", "%20");
}

/** In a link that was written by hand, `+` is the operator. `toFragment` never writes a bare one.
 * @param {string} fragment */
const pairsIn = (fragment) => new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B"));

/** Each part of a link that has no meaning, such as the rest of a pattern after a bare `&`.
 * @param {string} fragment */
function passedOver(fragment) {
  const isKnown = (/** @type {[string, string]} */ [key, value]) =>
    Object.hasOwn(DEFAULTS, key) && (Reflect.get(CHOICES, key)?.includes(value) ?? true);
  return [...pairsIn(fragment)].filter((it) => !isKnown(it)).map(([key, value]) => (value ? `${key}=${value}` : key));
}

/** @param {string} fragment @returns {Question} */
function fromFragment(fragment) {
  const given = pairsIn(fragment);
  const value = (/** @type {keyof typeof DEFAULTS} */ key) => given.get(key) ?? DEFAULTS[key];
  const [left, right] = SIDES.map((side) => ({
    text: value(side), syntax: value(`${side}-syntax`), file: value(`${side}-file`),
  }));
  const [literal, lists] = [value("literal") === "yes", value("labels") === "lists"];
  return { left, right, mode: value("mode"), alphabet: value("alphabet"), literal, lists };
}

// What stands below the form. The last answer stays, marked as stale, until each part has its successor.
/* global element, tagged, stepper, messageItem */
/* exported Results */
"use strict";

const PARTS = ["verdict", "facts", "work"];

/** The name of each format on its button, and the ending of its file. */
const FORMATS = { svg: ["SVG", "svg"], tikz: ["TikZ", "tex"], jff: ["JFLAP", "jff"] };

/** @param {Fact} fact */
function factRow({ name, values, note }) {
  const row = tagged("dd", "");
  for (const value of values) row.append(tagged("code", value), " ");
  row.append(tagged("span", note, "note"));
  return [tagged("dt", name), row];
}

/** The part with this id, which is about to be brought up to date. @param {string} id */
function fresh(id) {
  element(id).classList.remove("stale");
  return element(id);
}

class Results {
  #load = stepper();
  #onSave;

  /** @param {(picture: Picture, format: string, name: string) => void} onSave */
  constructor(onSave) {
    this.#onSave = onSave;
  }

  begin() {
    element("results").setAttribute("aria-busy", "true");
    PARTS.forEach((id) => element(id).classList.add("stale"));
  }

  /** Takes away each part that got no successor. */
  end() {
    const isStale = (/** @type {string} */ id) => element(id).classList.contains("stale");
    if (isStale("work")) this.noStages("");
    PARTS.filter(isStale).forEach((id) => fresh(id).replaceChildren());
    element("results").setAttribute("aria-busy", "false");
  }

  get hasVerdict() {
    return !element("verdict").classList.contains("stale");
  }

  /** @param {Verdict} verdict */
  verdict({ holds, heading, meaning, facts, messages }) {
    const panel = tagged("div", "", `verdict ${holds === null ? "" : holds ? "yes" : "no"}`);
    const [rows, list] = [tagged("dl", ""), tagged("ul", "", "messages")];
    rows.append(...facts.flatMap(factRow));
    list.append(...messages.map(messageItem));
    rows.hidden = facts.length === 0;
    panel.append(tagged("h2", heading), tagged("p", meaning, "meaning"), rows, list);
    // A screen reader would read the same verdict out again.
    if (!fresh("verdict").firstChild?.isEqualNode(panel)) element("verdict").replaceChildren(panel);
  }

  /** @param {Side} side @param {Fact} fact */
  fact(side, fact) {
    if (element("facts").classList.contains("stale")) fresh("facts").replaceChildren();
    if (!element(`${side}-facts`)) {
      const section = tagged("section", "");
      section.append(tagged("h2", side), Object.assign(tagged("dl", ""), { id: `${side}-facts` }));
      element("facts").append(section);
    }
    element(`${side}-facts`).append(...factRow(fact));
  }

  /** @param {{html: string, data: StepperData, pictures: Picture[]}} stages */
  stages({ html, data, pictures }) {
    fresh("work");
    // The one place where markup is taken in. The library has escaped all that came from a user.
    element("stages").innerHTML = html;
    this.#load(data);
    for (const picture of pictures) element(picture.id).append(this.#saveButtons(picture));
  }

  /** @param {string} why */
  noStages(why) {
    fresh("work");
    element("try").hidden = true;
    element("stages").replaceChildren(tagged("p", why, "note"));
  }

  /** @param {Picture} picture */
  #saveButtons(picture) {
    const bar = tagged("p", "Save as ", "save note");
    const title = element(picture.id).querySelector("h3")?.textContent;
    for (const [format, [label, ending]] of Object.entries(FORMATS)) {
      if (picture.step === "tree" && format !== "svg") continue;
      const button = tagged("button", label);
      button.setAttribute("aria-label", `Save the ${picture.side} ${title} as ${label}`);
      button.addEventListener("click", () => this.#onSave(picture, format, `${picture.id}.${ending}`));
      bar.append(button);
    }
    return bar;
  }
}

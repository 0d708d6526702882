// One of the two boxes: its text and syntax, its underlines and messages, and a file that is put into it.
/* global element, tagged */
/* exported Box, messageItem */
"use strict";

/** @param {Message} message */
function messageItem({ level, text, help, side, buttons = [] }) {
  const item = tagged("li", ` ${text}`, level);
  item.prepend(tagged("b", `${level}:`));
  if (help) item.append(" ", tagged("span", help, "note"));
  for (const { label, key, value } of buttons) {
    const button = Object.assign(tagged("button", label, "fix"), { type: "button", name: key, value });
    button.dataset.side = side ?? "";
    item.append(button);
  }
  return item;
}

class Box {
  #root;
  #text;
  #syntax;

  /** @param {Side} side @param {(file: File) => void} onFile */
  constructor(side, onFile) {
    const template = /** @type {HTMLTemplateElement} */ (element("box"));
    this.#root = /** @type {HTMLElement} */ (template.content.children[0].cloneNode(true));
    this.#text = this.#part("textarea");
    this.#syntax = this.#part("select");
    const [name, picker] = [side === "left" ? "Left" : "Right", this.#part("input")];
    Object.assign(this.#part("label"), { textContent: name, htmlFor: side });
    [this.#text.id, this.#syntax.id, this.#part("ul").id] = [side, `${side}-syntax`, `${side}-messages`];
    this.#text.setAttribute("aria-describedby", `${side}-messages`);
    this.#syntax.setAttribute("aria-label", `${name} syntax`);
    this.#part("button").setAttribute("aria-label", `Open a file in the ${side} box`);
    element("boxes").append(this.#root);

    // Once it is edited, the text is no longer the file's, and the name must not decide its format.
    this.#text.addEventListener("input", () => {
      this.#part("span").textContent = "";
      this.#underline([]);
    });
    for (const sign of this.#root.querySelectorAll(".signs button")) {
      sign.addEventListener("click", () => {
        this.showPicture(null);
        this.#text.setRangeText(sign.textContent, this.#text.selectionStart, this.#text.selectionEnd, "end");
        this.#text.focus();
        this.#text.dispatchEvent(new Event("input", { bubbles: true }));
      });
    }
    this.#root.querySelector(".picture button")?.addEventListener("click", () => {
      this.showPicture(null);
      this.#text.focus();
    });
    this.#part("button").addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      if (picker.files?.length) onFile(picker.files[0]);
      picker.value = "";
    });
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      this.#root.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        this.#root.classList.toggle("dropping", type === "dragover");
        if (type === "drop" && event.dataTransfer.files.length) onFile(event.dataTransfer.files[0]);
      });
    }
  }

  /** @returns {BoxState} */
  get state() {
    return { text: this.#text.value, syntax: this.#syntax.value, file: this.#part("span").textContent };
  }

  set state({ text, syntax, file }) {
    this.#text.value = text;
    this.#part("span").textContent = file;
    this.#syntax.value = syntax;
    // A link may name a syntax that is not listed. The library says whether there is one; none is guessed.
    if (this.#syntax.value !== syntax) this.#syntax.add(new Option(syntax, syntax, false, true));
    this.#underline([]);
    this.#explainSyntax();
    this.showPicture(null);
  }

  /** Shows a picture in the place of the text, or the text again. @param {Element | null} figure */
  showPicture(figure) {
    this.#root.classList.toggle("drawn", figure !== null);
    this.#root.querySelector(".picture div")?.replaceChildren(figure?.cloneNode(true) ?? "");
  }

  #explainSyntax() {
    const [option] = this.#syntax.selectedOptions;
    this.#root.querySelector(".help")?.replaceChildren(option?.dataset.help ?? option?.parentElement?.dataset.help ?? "");
  }

  /** @param {Message[]} messages */
  show(messages) {
    const [list, items] = [this.#part("ul"), messages.map(messageItem)];
    // A screen reader would read the same messages out again.
    if (list.textContent !== items.map((item) => item.textContent).join("")) list.replaceChildren(...items);
    this.#text.setAttribute("aria-invalid", String(messages.some(({ level }) => level === "error")));
    this.#underline(messages);
  }

  /** @param {Message[]} messages */
  #underline(messages) {
    const spans = messages.flatMap(({ level, span }) => (span ? [{ level, start: span[0], end: span[1] }] : []));
    const [text, pieces] = [this.#text.value, /** @type {(string | Node)[]} */ ([])];
    let done = 0;
    for (const { level, start, end } of spans.sort((x, y) => x.start - y.start)) {
      if (start < done) continue;
      pieces.push(text.slice(done, start), tagged("mark", text.slice(start, end), level));
      done = end;
    }
    // Without the line break, an empty last line would have no height.
    this.#root.querySelector(".underlay")?.replaceChildren(...pieces, `${text.slice(done)}\n`);
  }

  /** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag */
  #part(tag) {
    return /** @type {HTMLElementTagNameMap[Tag]} */ (this.#root.querySelector(tag));
  }
}

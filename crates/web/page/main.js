// Joins the form, the library and the results.
/* global element, Library, Box, Results, SIDES, readForm, fillForm, toFragment, fromFragment, passedOver */
"use strict";

/** In milliseconds: the pause in typing before the work starts, and the wait before it is called slow. */
const PAUSE = 60;
const SLOW = 400;

/** A larger text would make the box itself slow. */
const LARGEST_FILE = 1 << 20;

// Files have their own workers, so that they neither wait for a hard pair nor cancel it.
const [answers, files] = [new Library(), new Library()];
const boxes = { left: new Box("left", (file) => openFile("left", file)), right: new Box("right", (file) => openFile("right", file)) };
const results = new Results(savePicture);

/** The question that the pictures on the page belong to. */
let drawn = readForm(boxes);
let [pause, slow] = [0, 0];
/** Until the right syntax is chosen, it follows the left. */
let isRightChosen = false;

/** @param {string} text */
const say = (text) => void (element("status").textContent = text);

/** @param {unknown} error */
const sentence = (error) => (error instanceof Error ? error.message : String(error));

function onChange() {
  answers.cancel();
  results.begin();
  say("");
  element("link-notice").textContent = "";
  [pause, slow].forEach(clearTimeout);
  pause = setTimeout(answer, PAUSE);
  slow = setTimeout(say, SLOW, "Working…");
}

async function answer() {
  const question = readForm(boxes);
  keepInAddress(question);
  /** @type {Message[]} */
  let onReading = [];
  /** Gives each box its messages, and returns the rest. @param {Message[]} more */
  const handOut = (more) => {
    const messages = [...onReading, ...more];
    for (const side of SIDES) boxes[side].show(messages.filter((message) => message.side === side));
    return messages.filter((message) => !message.side);
  };
  /** @param {Reply} reply */
  const onReply = (reply) => {
    if (reply.kind === "read") {
      onReading = reply.messages;
      handOut([]);
    } else if (reply.kind === "verdict") {
      results.verdict({ ...reply, messages: handOut(reply.messages) });
    } else if (reply.kind === "fact") {
      results.fact(reply.side, reply.fact);
    } else if (reply.kind === "stages") {
      drawn = question;
      results.stages(reply);
      for (const side of SIDES) {
        const given = reply.pictures.find((picture) => picture.side === side);
        const isDrawing = question[side].file !== "" && question[side].text.includes("<structure") && given?.step === "nfa";
        boxes[side].showPicture(isDrawing ? element(given.id).querySelector(".beside figure") : null);
      }
    } else if (reply.kind === "failure") {
      results.noStages(`The stages are not shown: ${reply.message.text}.`);
    }
  };

  let trouble = "";
  try {
    if (!(await answers.ask({ kind: "answer", question }, onReply))) return;
  } catch (error) {
    if (results.hasVerdict) trouble = `The rest is not shown. ${sentence(error)}`;
    else results.verdict({ holds: null, heading: "No verdict", meaning: sentence(error), facts: [], messages: [] });
  }
  clearTimeout(slow);
  if (trouble || element("status").textContent === "Working…") say(trouble);
  results.end();
}

/** @param {Question} question */
function keepInAddress(question) {
  try {
    history.replaceState(null, "", toFragment(question));
  } catch {
    // Safari refuses after many changes in a few seconds. "Copy link" does not rely on the address.
  }
}

/** The text of a file that is opened or saved. Else the page says why there is none.
 * @param {LibraryRequest} request @param {(text: string) => void} onText @param {Blob} [file] */
function fileText(request, onText, file) {
  /** @param {Reply} reply */
  const onReply = (reply) => {
    if (reply.kind === "file") onText(reply.text);
    if (reply.kind === "failure") say([reply.message.text, reply.message.help].filter(Boolean).join("; "));
  };
  files.ask(request, onReply, file).catch((error) => say(sentence(error)));
}

/** @param {Side} side @param {File} file */
function openFile(side, file) {
  if (file.size > LARGEST_FILE) return say(`${file.name}: a box takes at most 1 MiB; the nerode command takes more`);
  const fill = (/** @type {string} */ text) => {
    boxes[side].state = { ...boxes[side].state, text: text.replace(/\n$/, ""), file: file.name };
    onChange();
  };
  fileText({ kind: "open", name: file.name }, fill, file);
}

/** @param {Picture} picture @param {string} format @param {string} name */
function savePicture({ side, step }, format, name) {
  fileText({ kind: "save", question: drawn, side, step, format }, (text) => {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(URL.revokeObjectURL, 60_000, href);
  });
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(new URL(toFragment(readForm(boxes)), location.href).href);
    say("The link is copied.");
  } catch {
    say("The browser did not allow copying. The link is in its address bar.");
  }
}

/** @param {Side} side @param {string} syntax */
function chooseSyntax(side, syntax) {
  isRightChosen ||= side === "right";
  for (const it of SIDES.filter((it) => it === side || !isRightChosen)) boxes[it].state = { ...boxes[it].state, syntax };
}

/** Makes the fix that a message's button stands for. @param {HTMLButtonElement} button */
function fix({ name, value, dataset }) {
  const sides = SIDES.filter((side) => !dataset.side || dataset.side === side);
  // The link's first value for a key is the one that counts.
  if (name !== "syntax") fillForm(boxes, fromFragment(`#${name}=${value}&${toFragment(readForm(boxes)).slice(1)}`));
  else sides.forEach((side) => chooseSyntax(side, value));
  element(sides[0]).focus();
  onChange();
}

function followAddress() {
  fillForm(boxes, fromFragment(location.hash));
  isRightChosen = boxes.left.state.syntax !== boxes.right.state.syntax;
  onChange();
  const parts = passedOver(location.hash).map((it) => `“${it}”`).join(", ");
  if (parts) element("link-notice").textContent = `The link has ${parts}, which the page does not understand. In a pattern, & is written %26.`;
}

element("question").addEventListener("input", (event) => {
  const { id, type, value } = /** @type {HTMLInputElement} */ (event.target);
  SIDES.filter((side) => id === `${side}-syntax`).forEach((side) => chooseSyntax(side, value));
  // A chosen file changes the question only once it has been read.
  if (type !== "file") onChange();
});
addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && target.matches(".fix") && fix(target));
element("question").addEventListener("submit", (event) => event.preventDefault());
element("share").addEventListener("click", copyLink);
addEventListener("hashchange", followAddress);
// A file that misses both boxes would take the page's place, and the question would be lost.
for (const type of /** @type {const} */ (["dragover", "drop"])) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
}
followAddress();

// Runs patterns in JavaScript. src/engine.rs has the protocol.
"use strict";
const decoded = (hex) => Buffer.from(hex, "hex").toString();

// Half of a surrogate pair counts as two bytes.
const bytes = (text) => Buffer.byteLength(text) - (text.isWellFormed() ? 0 : 1);

function reply(line) {
  const [flags, ...fields] = line.split(" ");
  const [pattern, ...texts] = fields.map(decoded);
  let search;
  try {
    search = new RegExp(pattern, `${flags}dg`);
  } catch {
    return "error";
  }
  const whole = new RegExp(`(?:${pattern})(?![\\s\\S])`, `${flags}dy`);
  const run = (text) => {
    const span = (ends) => (ends ?? []).map((end) => bytes(text.slice(0, end))).join("-");
    const spans = (found) => found?.indices.map(span).join(",") ?? "";
    whole.lastIndex = 0;
    return `${spans(whole.exec(text))}:${[...text.matchAll(search)].map(spans).join(";")}`;
  };
  return texts.map(run).join(" ");
}

for (const line of require("node:fs").readFileSync(0, "utf8").split("\n").slice(0, -1)) console.log(reply(line));

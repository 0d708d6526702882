// The types of what passes between the page and the library: `src/request.rs` and `src/reply.rs`.
// Only the type checker reads this file.

/**
 * @typedef {"left" | "right"} Side
 * @typedef {{text: string, syntax: string, file: string}} BoxState
 * @typedef {{left: BoxState, right: BoxState, mode: string, alphabet: string, literal: boolean, lists: boolean}} Question
 *
 * @typedef {{kind: "answer", question: Question}
 *   | {kind: "open", name: string}
 *   | {kind: "save", question: Question, side: Side, step: string, format: string}} LibraryRequest
 *
 * @typedef {{label: string, key: string, value: string}} FixButton
 * @typedef {{level: string, text: string, help?: string | null, side?: Side | null, span?: [number, number] | null,
 *   buttons?: FixButton[]}} Message
 * @typedef {{name: string, values: string[], note: string}} Fact
 * @typedef {{holds: boolean | null, heading: string, meaning: string, facts: Fact[], messages: Message[]}} Verdict
 * @typedef {{id: string, side: Side, step: string}} Picture
 *
 * @typedef {{kind: "read", sides: Side[], messages: Message[]}
 *   | {kind: "verdict"} & Verdict
 *   | {kind: "fact", side: Side, fact: Fact}
 *   | {kind: "stages", html: string, data: StepperData, pictures: Picture[]}
 *   | {kind: "file", text: string}
 *   | {kind: "failure", message: Message}} Reply
 */

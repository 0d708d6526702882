//! Automata as files. JFLAP's `.jff` and a JSON of our own are read and written. Transition tables,
//! edge listings, DOT and TikZ are read, and other crates write them. Lists of transitions, regular grammars,
//! Mermaid and two other kinds of JSON are only read.
//!
//! ```
//! use nerode_automata::Budget;
//! use nerode_formats::json;
//!
//! let text = r#"{"version": 1, "states": ["p", "q"], "start": "p", "accept": ["q"],
//!                "transitions": [{"from": "p", "on": "[0-9]", "to": "q"}]}"#;
//! let nfa = json::read(text, Budget::default())?;
//! assert_eq!(nfa.edge_list().to_string(), "p p-[0-9]->q\nq\n");
//! assert_eq!(json::read(&json::write(&nfa).to_string(), Budget::default())?, nfa);
//! # Ok::<(), nerode_formats::Error>(())
//! ```

pub mod dot;
mod draft;
pub mod edges;
mod error;
mod facts;
pub mod grammar;
pub mod jflap;
pub mod json;
pub mod mermaid;
mod symbols;
pub mod table;
pub mod tikz;
pub mod transitions;

pub use draft::Loaded;
pub use error::{Error, Position, Remark, Setting};

//! Marks answers against the right one, with a sentence that each author can act on.
//!
//! ```
//! use nerode::{Budget, Language};
//! use nerode_grade::{Question, Verdict};
//!
//! let question = Question::new(Language::new("[01]*01")?, Budget::default())?;
//! let mark = question.mark("[01]*1", Budget::default());
//! assert_eq!(mark.verdict, Verdict::Wrong);
//! assert_eq!(mark.message, r#"It accepts "1", which it should reject."#);
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! For one question, [`Sheet`] reads a class's answers from CSV, and a [`Report`] gathers their marks.
//! An [`Assignment`] has several questions with points, and its marks go into a [`Gradebook`], and from there
//! into the course site's own, which is a [`Roster`].

mod archive;
mod assessment;
mod assignment;
mod credit;
mod feedback;
mod form;
mod gradebook;
mod groups;
mod handins;
mod html_answer;
mod mark;
mod place;
mod question;
mod reading;
mod report;
mod roster;
mod sheet;
mod spreadsheet;
mod typed;

pub use archive::Archive;
pub use assessment::Assessment;
pub use assignment::{Assignment, Task};
pub use form::Requirement;
pub use gradebook::Gradebook;
pub use handins::{Answer, Handins, site_ids};
pub use mark::{Mark, Verdict};
pub use nerode;
pub use question::Question;
pub use report::{MarkId, Report};
pub use roster::{Filled, Roster};
pub use sheet::{Sheet, Submission, Workbook};

/// Runs the Rust examples of the manual as tests. They use this crate and all that are below it.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;

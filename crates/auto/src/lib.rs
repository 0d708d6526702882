//! Shortcuts past the six stages: a shortest string that two languages differ on, or share, without
//! building more than the answer needs.
//!
//! Each known method is exponential on some family that another finds easy, and nothing in a pair tells
//! which it is. So they take turns. `methods/mod.rs` lists them, and `schedule.rs` has the one loop.
//!
//! ```
//! use nerode_auto::{Decider, Goal};
//! use nerode_parser::{Budget, Syntax, parse};
//!
//! // Their DFAs have 2⁴¹ states.
//! let budget = Budget::default();
//! let left = nerode_lookaround::build(&parse("[ab]*a[ab]{40}", Syntax::Regex, budget)?, budget)?;
//! let right = nerode_lookaround::build(&parse("(a*b*)*a[ab]{40}", Syntax::Regex, budget)?, budget)?;
//!
//! let mut decider = Decider::default();
//! assert_eq!(decider.shortest(&[&left, &right], Goal::Differ, budget)?, None);
//! assert_eq!(decider.trace().winner(), Some("backward walk"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod methods;
mod nfas;
#[cfg(feature = "patterns")]
mod patterns;
mod question;
mod schedule;
mod trace;

pub use question::{Example, Goal, Sides};
pub use schedule::Decider;
pub use trace::Trace;

//! The position automaton of a short pattern, straight from its tree.
//!
//! Each letter in the pattern is a *position*. A state is the set of positions that may be read next,
//! with `#` in it if the text may end there. This is the Dragon book's direct construction. For a short
//! pattern such a set is one machine word, and comparing two patterns takes less than building an NFA.
//!
//! ```
//! use nerode_parser::{Budget, Syntax, parse};
//! use nerode_positions::Masks;
//!
//! let masks = Masks::of(&parse("(a|b)*ab?", Syntax::Regex, Budget::default())?).unwrap();
//! let table = "\
//! position  letter  followpos
//! start     -       {1,2,3}
//! 1         a       {1,2,3}
//! 2         b       {1,2,3}
//! 3         a       {4,#}
//! 4         b       {#}
//! ";
//! assert_eq!(masks.to_string(), table);
//! # Ok::<(), nerode_parser::Error>(())
//! ```

mod masks;

pub use masks::{Masks, Moves, Positions};

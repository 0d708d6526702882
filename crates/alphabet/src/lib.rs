//! Sets of characters, and the coarsest partition of a group of sets into classes.
//!
//! Two characters that no set tells apart share a class, however far apart they lie, so the later
//! stages cost by the class and not by the character.
//!
//! ```
//! use nerode_alphabet::{Alphabet, Budget, CharSet};
//!
//! let sets = [CharSet::from('a'..='z'), CharSet::from('m')];
//! let alphabet = Alphabet::partition([], &sets, Budget::default())?;
//! let classes: Vec<String> = alphabet.ids().map(|id| alphabet.class(id).to_string()).collect();
//! assert_eq!(classes, ["[a-ln-z]", "m"]);
//! assert_eq!(alphabet.class_of('b'), alphabet.class_of('y'));
//! # Ok::<(), nerode_alphabet::LimitReached>(())
//! ```

mod char_set;
mod partition;
mod readable;
mod set_table;
mod text;

pub use char_set::CharSet;
pub use nerode_budget::{Budget, LimitReached};
pub use partition::{Alphabet, ClassId};
pub use set_table::{SetId, SetTable};
pub use text::{is_visible, quoted, spelled, visible};

//! What common steps count as, for [`Meter::spend`](crate::Meter::spend).
//!
//! A unit is a few nanoseconds. These are estimates, and no step was timed alone. They decide when the
//! clock is read and how long a method's turn lasts, so a wrong one costs speed and never a verdict.

/// Reading or writing one entry of an array.
pub const ACCESS: usize = 1;

/// A few comparisons and a push, as for one token or one node of a tree.
pub const STEP: usize = 4;

/// Finding or adding an entry in a hash table, a sorted set or an automaton.
pub const LOOKUP: usize = 16;

/// Making a small string, list or set on the heap.
pub const ALLOCATION: usize = 64;

/// For [`with_work`](crate::Budget::with_work): the search for an example that would be good to have,
/// a fraction of a second.
pub const BRIEF_SEARCH: u64 = 1 << 23;

/// The same for a hint: a few milliseconds.
pub const HINT: u64 = 1 << 18;

/// Looking through a list of `len` small entries.
pub const fn scan(len: usize) -> usize {
    len / 8
}

/// A few passes over a number or a set of so many bits.
pub const fn bits(count: usize) -> usize {
    count / 16
}

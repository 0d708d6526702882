//! What the steps of the antichain method are counted as, in work and in memory.
//!
//! The work is estimated, as in `nerode_budget::cost`. The bytes come from the sizes of the types on a 64-bit machine, with an estimate added for
//! tables that double and for the allocator.

use nerode_automata::NfaState;

/// Looking up where one class leads from a product state.
pub(super) const CLASS_WORK: usize = 4;

/// The first tests of a new product state: whether simulation settles it, and whether it is refuted.
pub(super) const OFFER_WORK: usize = 4;

/// Finding a state's antichain, and pushing on it and on the queue.
pub(super) const INSERT_WORK: usize = 8;

/// Fetching two macrostates to test whether one is within the other. Their members are counted besides.
pub(super) const SUBSUMPTION_WORK: usize = 4;

/// Reading one character from a macrostate whose successors are known.
pub(super) const STEP_WORK: usize = 2;

/// Adding a list of sources that is too short to be kept as a set.
pub(super) const SHORT_LIST_WORK: usize = 2;

/// A node of 24 bytes, 12 in the queue and 4 in its antichain, rounded up.
pub(super) const NODE_BYTES: usize = 48;

/// A map's entry of 32 bytes for one state's list, with spare slots and the list's first allocation.
pub(super) const LIST_BYTES: usize = 96;

/// A macrostate's id, in a list that may be half empty.
pub(super) const PROVED_BYTES: usize = 8;

/// A loop over a row of bits is taken to do four words in a unit of work.
const BITS_PER_WORK: usize = 256;

/// One pass over a set of `n` states, such as a union: the start of the loop, and its words.
pub(super) fn row_work(n: usize) -> usize {
    const START_WORK: usize = 2;
    START_WORK + n / BITS_PER_WORK
}

/// Whether `len` of `n` states are added sooner a word at a time than one by one.
pub(super) fn is_cheaper_as_set(len: usize, n: usize) -> bool {
    len > 1 + n / BITS_PER_WORK
}

/// Turning a row of the preorder into a column: two writes for each member, and a read for each word.
pub(super) fn transpose_work(members: usize, n: usize) -> usize {
    2 * members + n / u64::BITS as usize
}

/// Finding the macrostate of `given` states out of `n`, of which `maximal` are kept.
pub(super) fn intern_work(given: usize, maximal: usize, n: usize) -> usize {
    /// The list's allocation, and a look-up that mostly misses the cache.
    const LOOKUP_WORK: usize = 40;
    /// A member's share of the sort.
    const SORT_WORK: usize = 8;
    /// The key is cleared, hashed, compared and copied, besides a union for each maximal member.
    const KEY_PASSES: usize = 4;
    LOOKUP_WORK + SORT_WORK * given + (KEY_PASSES + maximal) * row_work(n)
}

/// A macrostate: its entry, a key of `n` bits, its maximal members, and a successor for each class.
pub(super) fn macrostate_bytes(maximal: usize, classes: usize, n: usize) -> usize {
    /// An entry of 96 bytes with its hash, and as much again for the index and three allocations.
    const ENTRY_BYTES: usize = 192;
    ENTRY_BYTES + n / u8::BITS as usize + size_of::<NfaState>() * (maximal + classes)
}

/// The simulation of `n` states, whose edges take `edge_bytes` and are reversed into `lists` lists.
pub(super) fn simulation_bytes(n: usize, lists: usize, edge_bytes: usize) -> usize {
    /// The matrix and its transpose have two bits for each pair of states.
    const PAIRS_PER_BYTE: usize = 4;
    /// The headers of a state's two rows, and its entries in the lists of states.
    const STATE_BYTES: usize = 64;
    /// A source takes half what its edge does, and a set of sources at most eight times what its
    /// list does. That is four and a half times the edges, rounded up.
    const EDGE_COPIES: usize = 5;
    /// A list's offset, and the pointer to its set.
    const SOURCE_LIST_BYTES: usize = 12;
    (n.saturating_mul(n / PAIRS_PER_BYTE + STATE_BYTES) + EDGE_COPIES * edge_bytes)
        .saturating_add(lists.saturating_mul(SOURCE_LIST_BYTES))
}

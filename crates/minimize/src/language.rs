//! A language as a value that can be hashed.

use nerode_automata::{CharSet, ClassId, DfaState};

use crate::Minimal;

/// A key that is equal for two minimal DFAs exactly when their languages are, whatever their alphabets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Language(Vec<Row>);

/// Whether a state accepts, and the characters that lead to each live state.
type Row = (bool, Vec<(CharSet, u32)>);

/// A `Row` is 32 bytes. The rest is an estimate of what the allocator adds to its list.
const ROW_BYTES: usize = 48;

/// An edge is 32 bytes without its ranges. The rest is an estimate for spare capacity and the allocator.
const EDGE_BYTES: usize = 64;

impl Language {
    /// About how much memory the key holds.
    pub fn bytes(&self) -> usize {
        let edges = self.0.iter().flat_map(|row| &row.1);
        ROW_BYTES * self.0.len()
            + edges.map(|(set, _)| EDGE_BYTES + size_of_val(set.ranges())).sum::<usize>()
    }
}

impl Minimal<'_> {
    /// The language, as a key for a map.
    pub fn language(&self) -> Language {
        let dfa = self.dfa();
        let mut numbers = vec![None; dfa.state_count()];
        numbers[dfa.start().index()] = Some(0);
        let (mut order, mut rows) = (vec![dfa.start()], Vec::new());
        while let Some(&state) = order.get(rows.len()) {
            let edges = dfa.row(state).iter().copied().zip(dfa.alphabet().ids());
            let mut edges: Vec<(DfaState, ClassId)> =
                edges.filter(|it| Some(it.0) != dfa.dead()).collect();
            edges.sort_unstable();
            let merge =
                |run: &[(_, _)]| (dfa.alphabet().union_of(run.iter().map(|it| it.1)), run[0].0);
            // Sets have an order of their own, which does not depend on the alphabet.
            let mut merged: Vec<(CharSet, DfaState)> =
                edges.chunk_by(|x, y| x.0 == y.0).map(merge).collect();
            merged.sort_unstable();
            let numbered = merged.into_iter().map(|(set, to)| {
                let number = numbers[to.index()].get_or_insert_with(|| {
                    order.push(to);
                    order.len() as u32 - 1
                });
                (set, *number)
            });
            rows.push((dfa.is_accepting(state), numbered.collect()));
        }
        Language(rows)
    }
}

//! Atomic groups: only the first way to match is kept.
//!
//! At each choice, the later way gets a guard that no path from the earlier way reaches the group's
//! end. Whether some path does has nothing to do with their order, so those guards are asked of the
//! group as it is without them.

use nerode_alphabet::CharSet;
use nerode_budget::{LimitReached, cost};
use nerode_parser::{Node, Order};
use nerode_priority::{State, Width};

use super::{Compiler, Piece, whole};
use crate::guarded::{Guard, Guarded, Step};
use crate::labels::stood_for;

/// An ε-edge that may be taken only if no path from the state `earlier` accepts.
struct Fallback {
    from: usize,
    to: usize,
    earlier: usize,
}

impl Compiler {
    /// The letter for the first match of `pattern` in this order.
    pub(crate) fn atomic(
        &mut self,
        pattern: Vec<Node>,
        order: Order,
    ) -> Result<Node, LimitReached> {
        let (mut group, fallbacks) = if order == Order::Longest {
            self.longest_first(pattern)?
        } else {
            self.in_order(pattern, order)?
        };

        // The group without guards, between any text up to the mark and any text after its end.
        let mut unguarded = group.clone();
        fallbacks.iter().for_each(|it| unguarded.add_edge(it.from, Step::Epsilon, it.to));
        let any = Step::Read(self.labels.of_set(&CharSet::all()));
        let mark = Step::Read(self.labels.intern(vec![self.labels.mark()]));
        for state in (0..group.state_count()).filter(|&state| group.accepts(state)) {
            unguarded.add_edge(state, any, state);
        }
        for Fallback { from, to, earlier } in fallbacks {
            unguarded.start = unguarded.add_state(false);
            unguarded.add_edge(unguarded.start, any, unguarded.start);
            unguarded.add_edge(unguarded.start, mark, earlier);
            let assertion = self.assertion(&unguarded)?;
            group.add_edge(from, Step::Guard(Guard { assertion, holds: false }), to);
        }
        self.keep(group)
    }

    /// The automaton of `pattern` with only the first way of each choice, and the later ways.
    fn in_order(
        &mut self,
        pattern: Vec<Node>,
        order: Order,
    ) -> Result<(Guarded, Vec<Fallback>), LimitReached> {
        let piece = |node| {
            if let Node::Char(letter) = node { Some(self.pieces[stood_for(letter)]) } else { None }
        };
        let width = |node| match piece(node) {
            Some(Piece::Step(Step::Read(_))) => Width::Something,
            Some(Piece::Step(Step::Guard(_) | Step::Epsilon)) => Width::Nothing,
            Some(Piece::Automaton(index)) if !self.automata[index].may_accept_at_once() => {
                Width::Something
            }
            Some(Piece::Automaton(_)) | None => Width::Either,
        };
        let tree = whole(pattern);
        let choices = nerode_priority::build_with(&tree, order, &width, self.budget)?;
        let mut meter = self.meter(size_of_val(choices.states()));
        let (mut group, mut fallbacks) = (Guarded::default(), Vec::new());
        for &state in choices.states() {
            group.add_state(state == State::End);
        }
        for (from, &state) in choices.states().iter().enumerate() {
            let before = group.state_count();
            match state {
                State::Choice { first, second } => {
                    group.add_edge(from, Step::Epsilon, first);
                    fallbacks.push(Fallback { from, to: second, earlier: first });
                }
                State::Leaf { node, next, if_empty } => match piece(tree.nodes()[node]) {
                    Some(Piece::Step(step)) => group.add_edge(from, step, next),
                    Some(Piece::Automaton(index)) => {
                        group.splice(from, &self.automata[index], next, if_empty)
                    }
                    None => unreachable!("every leaf of a classical pattern is a stand-in letter"),
                },
                State::End | State::Fail => {}
            }
            meter.spend(cost::LOOKUP * (1 + group.state_count() - before))?;
            // The group, and its copy without guards.
            meter.hold(2 * group.bytes())?;
        }
        Ok((group, fallbacks))
    }

    /// The same for a lexer. In a deterministic automaton the only choice is whether to stop at an
    /// accepting state, and reading on comes first.
    fn longest_first(
        &mut self,
        pattern: Vec<Node>,
    ) -> Result<(Guarded, Vec<Fallback>), LimitReached> {
        let mut dfa = self.complement(&self.build(pattern)?)?;
        dfa = self.complement(&dfa)?;
        let (mut group, mut fallbacks) = (Guarded::default(), Vec::new());
        for state in 0..dfa.state_count() {
            group.add_state(false);
            dfa.edges_from(state).iter().for_each(|&(step, to)| group.add_edge(state, step, to));
        }
        let end = group.add_state(true);
        for from in (0..dfa.state_count()).filter(|&state| dfa.accepts(state)) {
            let earlier = group.add_state(false);
            dfa.edges_from(from).iter().for_each(|&(step, to)| group.add_edge(earlier, step, to));
            fallbacks.push(Fallback { from, to: end, earlier });
        }
        Ok((group, fallbacks))
    }
}

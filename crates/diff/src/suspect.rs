//! The ways in which a group can differ: one side leaves a boundary of it on a mark, and the other does not.

use nerode_lexer::Capture;

use crate::groups::Pairing;
use crate::program::{Action, State};
use crate::thread::{Threads, Watch};

#[derive(Clone, Copy)]
pub(crate) struct Suspect {
    /// For each side that has the group.
    pub(crate) watches: [Option<Watch>; 2],
    /// The side whose boundary is on the mark, and that boundary.
    pub(crate) marked: (usize, Capture),
    /// A lookaround sets the boundary, away from where the match has come to. It is then watched from the start
    /// of the match. Any other is watched only from its mark on, so all that comes before is searched once.
    pub(crate) is_early: bool,
}

impl Suspect {
    pub(crate) fn all(pairing: &Pairing, threads: &mut Threads) -> Vec<Self> {
        let bodies = Vec::from_iter(threads.program.states.iter().filter_map(|it| match *it {
            State::Do(Action::Look(_, body), _) => Some(body),
            _ => None,
        }));
        let mut suspects = Vec::new();
        for (_, groups) in &pairing.pairs {
            // If the left has a span, one of its boundaries can be marked. Else the right's start can.
            for (boundary, marked) in
                [(Capture::Start as fn(_) -> _, 0), (Capture::End, 0), (Capture::Start, 1)]
            {
                let Some(group) = groups[marked] else { continue };
                let watches = [0, 1]
                    .map(|side| groups[side].map(|it| Watch::new(boundary(it), side == marked)));
                let is_early = watches
                    .iter()
                    .flatten()
                    .any(|it| bodies.iter().any(|&body| threads.may_change(it.boundary, body)));
                suspects.push(Self { watches, marked: (marked, boundary(group)), is_early });
            }
        }
        suspects
    }

    /// Whether both sides have the group, under one number.
    pub(crate) fn is_one_group(&self) -> bool {
        self.watches[0].map(|it| it.boundary) == self.watches[1].map(|it| it.boundary)
    }
}

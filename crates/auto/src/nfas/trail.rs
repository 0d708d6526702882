//! The way back from a node of a search to its start.

use nerode_automata::ClassId;

use super::{Automata, Direction};
use crate::Example;

/// The node that this one was reached from, and the class that was read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trail {
    parent: u32,
    class: ClassId,
}

impl Trail {
    /// The trail of a node that the empty string leads to.
    pub(crate) fn root() -> Self {
        Self { parent: u32::MAX, class: ClassId::new(0) }
    }

    #[inline]
    pub(crate) fn new(parent: usize, class: ClassId) -> Self {
        Self { parent: parent as u32, class }
    }

    /// The classes read on the way here, given each node's own trail.
    pub(crate) fn classes(self, trail_of: impl Fn(usize) -> Self) -> Vec<ClassId> {
        let (mut classes, mut trail) = (Vec::new(), self);
        while trail.parent != u32::MAX {
            classes.push(trail.class);
            trail = trail_of(trail.parent as usize);
        }
        classes.reverse();
        classes
    }

    /// The string read on the way here, as the automata that were given read it.
    pub(crate) fn example(
        self,
        trail_of: impl Fn(usize) -> Self,
        automata: Automata,
        is_in_left: bool,
    ) -> Example {
        let mut classes = self.classes(trail_of);
        if automata.direction == Direction::Backward {
            classes.reverse();
        }
        Example {
            text: classes.into_iter().map(|it| automata.alphabet.example(it)).collect(),
            is_in_left,
        }
    }
}

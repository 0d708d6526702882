//! Two position automata walked in step, breadth first and readable letters first.

use nerode_parser::Tree;
use rustc_hash::FxHashSet;

use crate::Masks;
use crate::masks::{END, LETTERS, Positions, members};

/// Compares one pair of short patterns after another in the same memory.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Walk {
    masks: Box<[Masks; 2]>,
    /// Each pair of states, with the entry and the letter that led to it.
    queue: Vec<([Positions; 2], u16, u8)>,
    seen: FxHashSet<[Positions; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Outcome {
    Equal,
    /// [`Walk::witness`] has a shortest string that shows it.
    Different {
        left_accepts: bool,
    },
    /// A pattern has no masks, or the DFAs are too large for so plain a method.
    Unsuited,
}

/// Some tens of microseconds, after which the other methods are worth setting up.
const MOST_PAIRS: usize = 800;

impl Walk {
    pub fn compare(&mut self, trees: [&Tree; 2]) -> Outcome {
        let [left, right] = &mut *self.masks;
        if !left.read(trees[0]) || !right.read(trees[1]) {
            return Outcome::Unsuited;
        }
        let verdict = |[left, right]: [Positions; 2]| {
            ((left ^ right) & END != 0)
                .then_some(Outcome::Different { left_accepts: left & END != 0 })
        };
        self.seen.clear();
        self.queue.clear();
        let start = [left.start, right.start];
        self.seen.insert(start);
        self.queue.push((start, 0, 0));
        if let Some(different) = verdict(start) {
            return different;
        }
        for done in 0..MOST_PAIRS {
            let Some(&(pair, ..)) = self.queue.get(done) else { return Outcome::Equal };
            for letter in members(left.letters | right.letters) {
                let next = [left.step(pair[0], letter), right.step(pair[1], letter)];
                if next != [0, 0] && self.seen.insert(next) {
                    self.queue.push((next, done as u16, letter as u8));
                    if let Some(different) = verdict(next) {
                        return different;
                    }
                }
            }
        }
        Outcome::Unsuited
    }

    /// The string that leads to the pair queued last.
    pub fn witness(&self) -> String {
        let (mut letters, mut index) = (Vec::new(), self.queue.len().saturating_sub(1));
        while index > 0 {
            let (_, parent, letter) = self.queue[index];
            letters.push(char::from(LETTERS[usize::from(letter)]));
            index = parent.into();
        }
        letters.into_iter().rev().collect()
    }
}

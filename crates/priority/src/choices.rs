//! A program without its bookkeeping.
//!
//! An engine remembers which iterations have read nothing yet, so that no loop turns for ever. Here
//! that memory becomes part of the state. What is left has no cycle that reads nothing, so among the
//! paths for a text there is always a first.

use std::fmt;

use indexmap::IndexSet;
use nerode_automata::Table;
use nerode_budget::{LimitReached, Meter, cost};
use nerode_parser::Tree;
use rustc_hash::FxBuildHasher;

use crate::Width;
use crate::program::{Instruction, Place};

/// An automaton whose choices are ordered. State 0 is the start. It displays as a table.
#[derive(Clone, Debug)]
pub struct Choices<'a> {
    tree: &'a Tree,
    states: Vec<State>,
}

/// A state of [`Choices`]. Its fields are the numbers of other states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum State {
    /// Matches one leaf.
    Leaf {
        /// The leaf's position among the tree's nodes.
        node: usize,
        /// What follows if it has read something.
        next: usize,
        /// What follows if it has not. For most leaves that is the same.
        if_empty: usize,
    },
    /// Goes on in one of two ways.
    Choice {
        /// The way that is tried first.
        first: usize,
        /// The way that is tried if no path from `first` reaches the end.
        second: usize,
    },
    /// The match ends here.
    End,
    /// No path goes on from here.
    Fail,
}

/// A place in the program, and the places passed since the last character that an instruction asks
/// about. `None` is failure.
type Key = Option<(Place, Vec<Place>)>;

/// A key's own size, its share of the table, and its state.
const BYTES_PER_KEY: usize = 112;

impl<'a> Choices<'a> {
    pub(crate) fn of(
        tree: &'a Tree,
        program: &[Instruction],
        meter: &mut Meter,
    ) -> Result<Self, LimitReached> {
        let mut keys = IndexSet::<Key, FxBuildHasher>::default();
        let (mut states, mut bytes) = (Vec::new(), size_of_val(program));
        let mut number = |keys: &mut IndexSet<_, _>, place, passed: &[Place]| {
            let key = settle(program, place, passed.to_vec(), meter)?;
            let (number, is_new) = keys.insert_full(key);
            bytes += if is_new { BYTES_PER_KEY + size_of_val(passed) } else { 0 };
            meter.hold(bytes).map(|()| number)
        };
        number(&mut keys, 0, &[])?;
        while let Some(key) = keys.get_index(states.len()).cloned() {
            let Some((place, mut passed)) = key else {
                states.push(State::Fail);
                continue;
            };
            states.push(match program[place] {
                Instruction::Leaf { node, width, next } => {
                    let after = |has_read| if has_read { &[][..] } else { &passed };
                    State::Leaf {
                        node,
                        next: number(&mut keys, next, after(width != Width::Nothing))?,
                        if_empty: number(&mut keys, next, after(width == Width::Something))?,
                    }
                }
                Instruction::Choice { first, second, once } => {
                    passed.extend(once.then_some(place));
                    State::Choice {
                        first: number(&mut keys, first, &passed)?,
                        second: number(&mut keys, second, &passed)?,
                    }
                }
                Instruction::End => State::End,
                Instruction::Jump(_)
                | Instruction::Enter(_)
                | Instruction::Leave { .. }
                | Instruction::Fail => State::Fail,
            });
        }
        Ok(Self { tree, states })
    }

    /// The states, by their numbers.
    #[doc(hidden)]
    pub fn states(&self) -> &[State] {
        &self.states
    }
}

/// Follows the instructions that neither match nor choose.
fn settle(
    program: &[Instruction],
    mut place: Place,
    mut passed: Vec<Place>,
    meter: &mut Meter,
) -> Result<Key, LimitReached> {
    loop {
        meter.spend(cost::ACCESS + passed.len())?;
        place = match program[place] {
            Instruction::Jump(next) => next,
            Instruction::Enter(next) => {
                passed.push(place);
                next
            }
            Instruction::Leave { entered, next, if_empty } => {
                if passed.pop_if(|last| *last == entered).is_some() { if_empty } else { next }
            }
            Instruction::Fail => return Ok(None),
            Instruction::Choice { once: true, .. } if passed.contains(&place) => return Ok(None),
            // What has been passed no longer matters here, so it does not make another state.
            Instruction::Leaf { width: Width::Something, .. } | Instruction::End => {
                return Ok(Some((place, Vec::new())));
            }
            Instruction::Leaf { .. } | Instruction::Choice { .. } => {
                return Ok(Some((place, passed)));
            }
        };
    }
}

impl fmt::Display for Choices<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let leaf = |position: usize| match self.tree.nodes()[position] {
            node if node.arity() == 0 => self.tree.symbol(node, ""),
            node => format!("({})", node.name()),
        };
        let headings = ["state", "first", "else"].map(String::from).to_vec();
        let table = Table::new(String::new(), headings, self.states.len(), |row, column, text| {
            *text += &match (column, self.states[row]) {
                (0, _) => row.to_string(),
                (1, State::Leaf { node, next, .. }) => format!("{} → {next}", leaf(node)),
                (_, State::Leaf { next, if_empty, .. }) if next != if_empty => {
                    format!("if empty → {if_empty}")
                }
                (1, State::Choice { first, .. }) => first.to_string(),
                (_, State::Choice { second, .. }) => second.to_string(),
                (1, State::End) => "end".into(),
                (1, State::Fail) => "fail".into(),
                _ => String::new(),
            };
        });
        table.fmt(f)
    }
}

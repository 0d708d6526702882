//! A tree to states, in one pass from the leaves up.

use nerode_alphabet::{CharSet, SetTable};
use nerode_budget::{Budget, LimitReached, Resource, Stage};
use nerode_lexer::{Anchor, Look, Neighbours, Units};
use nerode_parser::{Node, Tree};

use super::{Action, Program, State, StateId};
use crate::Pattern;

/// The matcher recurses on each lookaround and atomic group within another.
const DEEPEST: usize = 200;

/// A node for the `priority` stage, and if it is a leaf, what it does.
type Item = (Node, Option<Action>);

const CONCAT: Item = (Node::Concat, None);

/// That stage asks only whether a leaf reads, so any letter or anchor can stand for it.
fn leaf(action: Action) -> Item {
    let reads = matches!(action, Action::Read(_));
    (if reads { Node::Char('a') } else { Node::Anchor(Anchor::TextStart) }, Some(action))
}

impl Program {
    pub(super) fn add_pattern(
        &mut self,
        pattern: &Pattern,
        keeps_groups: bool,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        let (tree, units) = (&pattern.tree, pattern.tree.units());
        let sets = Vec::from_iter(tree.sets().iter().map(|it| self.sets.intern(it)));
        // The pattern so far; where each of its whole expressions starts, and how deep that is.
        let (mut items, mut operands) = (Vec::new(), Vec::<(usize, usize)>::new());
        for &node in tree.within_units() {
            let taken = operands.drain(operands.len() - node.arity()..);
            let (start, depth) = taken.fold((items.len(), 0), |x, y| (x.0.min(y.0), x.1.max(y.1)));
            operands.push((
                start,
                depth + usize::from(matches!(node, Node::Look(_) | Node::Atomic(_))),
            ));
            if depth > DEEPEST {
                return Err(LimitReached::new(Stage::Diff, Resource::Depth));
            }
            match node {
                Node::Char(c) => items.push(leaf(Action::Read(self.sets.intern(&c.into())))),
                Node::Set(id) => items.push(leaf(Action::Read(sets[id.index()]))),
                Node::Capture(capture) if keeps_groups => {
                    items.push(leaf(Action::Capture(capture)))
                }
                Node::Capture(_) => items.push((Node::Epsilon, None)),
                Node::Anchor(anchor) => items.extend(self.add_anchor(anchor, units)),
                Node::Look(look) => {
                    let body = self.add_choices(&items.split_off(start), pattern, budget)?;
                    items.push(self.look(look, body));
                }
                Node::Atomic(_) => {
                    items.insert(start, leaf(Action::Enter));
                    items.extend([CONCAT, leaf(Action::Commit), CONCAT]);
                }
                classical => items.push((classical, None)),
            }
            budget.check(Stage::Diff, self.bytes() + size_of_val(&items[..]))?;
        }
        let start = self.add_choices(&items, pattern, budget)?;
        let (any, search) = (self.sets.intern(&CharSet::all()), self.states.len());
        self.add([State::Choice(start, search + 1), State::Do(Action::Read(any), search)], units);
        self.starts.push(start);
        self.searches.push(search);
        Ok(())
    }

    fn add_choices(
        &mut self,
        items: &[Item],
        pattern: &Pattern,
        budget: Budget,
    ) -> Result<StateId, LimitReached> {
        use nerode_priority::State::{Choice, End, Fail, Leaf};
        let tree = Tree::from_postfix(items.iter().map(|it| it.0).collect(), SetTable::default());
        let tree = tree.expect("only whole expressions are cut out");
        let choices = nerode_priority::build(&tree, pattern.order, budget.holding(self.bytes()))?;
        let start = self.states.len();
        let states = choices.states().iter().map(|&state| match state {
            Leaf { node, next, .. } => {
                items[node].1.map_or(State::Fail, |it| State::Do(it, start + next))
            }
            Choice { first, second } => State::Choice(start + first, start + second),
            End => State::Accept,
            Fail => State::Fail,
        });
        self.add(states, pattern.tree.units());
        budget.check(Stage::Diff, self.bytes()).map(|()| start)
    }

    /// An anchor as lookarounds for a single character.
    fn add_anchor(&mut self, anchor: Anchor, units: Option<Units>) -> Vec<Item> {
        let ((watched, neighbours), body) = (anchor.definition(), self.states.len());
        let watched = self.sets.intern(&watched);
        self.add([State::Do(Action::Read(watched), body + 1), State::Accept], units);
        let mut side = |behind, negated| self.look(Look { behind, negated }, body);
        match neighbours {
            Neighbours::NoneBefore => vec![side(true, true)],
            Neighbours::NoneAfter => vec![side(false, true)],
            Neighbours::Differ | Neighbours::Agree => {
                let differ = neighbours == Neighbours::Differ;
                let after_word = [side(true, false), side(false, differ), CONCAT];
                let after_other = [side(true, true), side(false, !differ), CONCAT];
                [&after_word[..], &after_other, &[(Node::Union, None)]].concat()
            }
        }
    }

    fn look(&mut self, look: Look, body: StateId) -> Item {
        self.lookbehinds.extend(look.behind.then_some(body));
        leaf(Action::Look(look, body))
    }

    pub(super) fn add(&mut self, states: impl IntoIterator<Item = State>, units: Option<Units>) {
        self.states.extend(states);
        self.units.resize(self.states.len(), units);
    }
}

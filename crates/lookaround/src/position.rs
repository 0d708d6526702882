//! A pattern that is tried at one position of a text, as a lexer tries its rules.
//!
//! What is before the position counts, through `^`, `\b` and lookbehind. So the language is one of pairs of
//! strings: `Σ* mark r Σ*`. No character can be the mark for all patterns, so a pair is spelled with a `-` before
//! each character of the first string, and a `|` before the second: `-a-b|cd`.

use nerode_alphabet::CharSet;
use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, LimitReached, Resource, Stage};
use nerode_parser::Tree;

use crate::compile::Compiler;
use crate::first_match::Marks;

const BEFORE: char = '-';
const HERE: char = '|';

/// The automaton of the positions at which `tree` matches, in texts over `alphabet`. [`split_position`] reads
/// its strings.
pub fn at_a_position(tree: &Tree, alphabet: &CharSet, budget: Budget) -> Result<Nfa, LimitReached> {
    let mut compiler = Compiler::new(tree, budget)?;
    let marks = Marks::spare(&[(&compiler.labels.alphabet, tree.units())], None)
        .ok_or(LimitReached::new(Stage::Alphabet, Resource::Memory))?;
    let pattern = compiler.classical(tree)?;
    let whole = compiler.marked(false, &pattern)?;
    let marked = marks.resolve(&mut compiler, &whole, tree.units(), budget)?.trimmed();
    budget.check(Stage::Lookaround, 6 * marked.bytes())?;

    // Each string has one mark, so a state is either before it or after it.
    let (mut builder, mut is_before) = (NfaBuilder::default(), vec![false; marked.state_count()]);
    let mut stack = vec![marked.start()];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut is_before[state.index()], true) {
            let edges = marked.edges_from(state).iter();
            let reading = edges.filter(|edge| !marks.of_text(&marked.chars(edge.label)).is_empty());
            stack.extend(reading.map(|edge| edge.to));
            stack.extend(marked.epsilons_from(state).iter().map(|edge| edge.to));
        }
    }
    marked.accepting().iter().for_each(|&state| builder.accept(state));
    marked.epsilons().iter().for_each(|edge| builder.epsilon(edge.from, edge.to));
    for (index, edge) in marked.edges().iter().enumerate() {
        let (set, mut from) = (marked.chars(edge.label), edge.from);
        if set.contains(marks.between()) {
            builder.edge(from, HERE, edge.to);
        }
        let set = marks.of_text(&set).intersection(alphabet);
        if !set.is_empty() {
            if is_before[from.index()] {
                from = NfaState::new(marked.state_count() + index);
                builder.edge(edge.from, BEFORE, from);
            }
            builder.class_edge(from, &set, edge.to);
        }
    }
    Ok(builder.build(marked.start()).trimmed())
}

/// What is before the position and what is after it, for a string of [`at_a_position`].
pub fn split_position(spelled: &str) -> (String, &str) {
    let (mut before, mut chars) = (String::new(), spelled.chars());
    while chars.next() == Some(BEFORE) {
        before.extend(chars.next());
    }
    (before, chars.as_str())
}

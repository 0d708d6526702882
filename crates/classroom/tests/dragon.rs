//! The Dragon book's construction against its figure, and against Thompson's language.

use nerode_automata::Nfa;
use nerode_classroom::dragon;
use nerode_equiv::{Engine, check};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::for_each_pattern;

fn built(text: &str, syntax: Syntax) -> Result<Nfa, nerode_classroom::Error> {
    let budget = Budget::default();
    let tree = parse(text, syntax, budget).unwrap();
    let nfa = dragon(&tree, budget)?;
    let thompson = nerode_thompson::build(&tree, budget).unwrap();
    assert_eq!(check(&nfa, &thompson, Engine::Auto, budget).unwrap().witness(), None, "{text}");
    Ok(nfa)
}

#[test]
fn the_figure_of_the_book() {
    insta::assert_snapshot!(built("(a|b)*abb", Syntax::Dragon).unwrap().edge_list());
}

#[test]
fn no_merged_state_changes_the_language() {
    for text in ["a*b*", "(a*b)*c+", "(ab+)?c", "a+b+|", "(a?b*)+a{2,3}"] {
        built(text, Syntax::Regex).unwrap();
    }
    for_each_pattern(|fixture| drop(built(fixture.text, fixture.syntax.parse().unwrap())));
}

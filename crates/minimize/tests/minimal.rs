//! Hopcroft's algorithm against a plain refinement.

use nerode_automata::{Alphabet, Dead, Dfa, DfaState};
use nerode_minimize::{Minimal, minimize, rounds};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::{for_each_pattern, seeded};
use proptest::collection::vec;
use proptest::prelude::*;

fn dfa(text: &str, syntax: Syntax) -> Dfa {
    let budget = Budget::default();
    let nfa = nerode_lookaround::build(&parse(text, syntax, budget).unwrap(), budget).unwrap();
    nerode_subset::determinize(&nfa, budget).unwrap().into_dfa()
}

/// For each pair of states, whether some string tells them apart: the table-filling algorithm.
fn told_apart(dfa: &Dfa) -> Vec<Vec<bool>> {
    let table = |cell: &dyn Fn(DfaState, DfaState) -> bool| -> Vec<Vec<bool>> {
        dfa.states().map(|p| dfa.states().map(|q| cell(p, q)).collect()).collect()
    };
    let first = table(&|p, q| dfa.is_accepting(p) != dfa.is_accepting(q));
    dfa.states().fold(first, |apart, _| {
        let is_apart = |(p, q): (&DfaState, &DfaState)| apart[p.index()][q.index()];
        table(&|p, q| is_apart((&p, &q)) || dfa.row(p).iter().zip(dfa.row(q)).any(is_apart))
    })
}

fn checked(dfa: &Dfa) -> Minimal<'_> {
    let (minimal, apart) = (minimize(dfa, Budget::default()).unwrap(), told_apart(dfa));
    let merged = minimal.dfa();
    assert!(minimal.block(merged.start()).contains(&dfa.start()));
    for state in merged.states() {
        let first = minimal.block(state)[0];
        let alike: Vec<_> = dfa.states().filter(|it| !apart[first.index()][it.index()]).collect();
        assert_eq!(minimal.block(state), alike);
        assert_eq!(merged.is_accepting(state), dfa.is_accepting(first));
        assert!(
            merged
                .row(state)
                .iter()
                .zip(dfa.row(first))
                .all(|(&to, old)| minimal.block(to).contains(old))
        );
    }
    assert!(merged.dead().is_none_or(|dead| dead.index() + 1 == merged.state_count()));
    minimal
}

#[test]
fn tables() {
    for_each_pattern(|fixture| {
        let dfa = dfa(fixture.text, fixture.syntax.parse().unwrap());
        insta::assert_snapshot!(fixture.name, checked(&dfa).table(Dead::Shown), fixture.text);
    });
}

#[test]
fn steps() {
    let steps = rounds(&dfa("(a|b)*abb", Syntax::Regex)).to_string();
    assert!(steps.ends_with("  B3 = {D4}\nRound 3: no block splits\n"));
    insta::assert_snapshot!(steps);
}

#[test]
fn sizes_count_the_dead_state_only_where_there_is_one() {
    for (text, states) in [
        ("(a|b)*abb", 4),
        ("b*", 1),
        ("b+", 2),
        ("b{2,3}", 5),
        ("cat|at", 5),
        ("[ab]*a[ab]{4}", 32),
    ] {
        assert_eq!(checked(&dfa(text, Syntax::Regex)).dfa().state_count(), states, "{text}");
    }
}

#[test]
fn a_language_does_not_depend_on_the_alphabet() {
    let language = |text| checked(&dfa(text, Syntax::Regex)).language();
    assert_eq!(language("[a-c]*!"), language(r"(c|b|a)*!|x[^\s\S]"));
    assert_ne!(language("[a-c]*!"), language("[a-d]*!"));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn random_dfas_get_the_plain_blocks_and_one_numbering(
        rows in (1..14_usize).prop_flat_map(|n| vec((0..n, 0..n, proptest::bool::weighted(0.3)), n)),
    ) {
        // Numbers every state but the start backward, or leaves them be.
        let build = |flip: bool| {
            let rename = |i: usize| if flip { (rows.len() - i) % rows.len() } else { i };
            let renamed = (0..rows.len()).map(|i| rows[rename(i)]);
            let next = renamed.clone().flat_map(|(a, b, _)| [a, b]).map(|to| DfaState::new(rename(to)));
            let alphabet = Alphabet::partition(['a', 'b'], [], Budget::default()).unwrap();
            Dfa::new(alphabet, next.collect(), renamed.map(|row| row.2).collect()).unwrap()
        };
        prop_assert_eq!(checked(&build(false)).into_dfa(), checked(&build(true)).into_dfa());
    }
}

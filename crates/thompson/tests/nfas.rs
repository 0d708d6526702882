//! The NFA of each fixture.

use nerode_parser::{Budget, Node, parse};
use nerode_thompson::{Error, build};

#[test]
fn tables() {
    let budget = Budget::default();
    nerode_testkit::for_each_pattern(|fixture| {
        let tree = parse(fixture.text, fixture.syntax.parse().unwrap(), budget).unwrap();
        if tree.nodes().iter().any(|node| node.is_extended()) {
            assert!(matches!(build(&tree, budget), Err(Error::NoRule(_))));
            return;
        }
        let nfa = build(&tree, budget).unwrap();
        let nodes = tree.without_counts(budget).unwrap().nodes().to_vec();
        assert_eq!(
            nfa.state_count(),
            2 * nodes.iter().filter(|&&node| node != Node::Concat).count()
        );
        let leaving = |state| nfa.edges_from(state).len() + nfa.epsilons_from(state).len();
        assert!(nfa.states().all(|state| leaving(state) <= 2));
        assert!(matches!(nfa.accepting(), &[end] if leaving(end) == 0));
        assert!(nfa.epsilons().iter().all(|edge| edge.to != nfa.start()));
        insta::assert_snapshot!(fixture.name, nfa.table(budget).unwrap(), fixture.text);
    });
}

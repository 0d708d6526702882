//! The classes of each fixture: the columns of its NFA and its DFAs.

use nerode_alphabet::{Budget, CharSet, quoted};

#[test]
fn tables() {
    let budget = Budget::default();
    nerode_testkit::for_each_pattern(|fixture| {
        let tree = nerode_parser::parse(fixture.text, fixture.syntax.parse().unwrap(), budget);
        let nfa = nerode_lookaround::build(&tree.unwrap(), budget).unwrap();
        let alphabet = nfa.alphabet(budget).unwrap();
        let labels = nfa.edges().iter().map(|edge| nfa.chars(edge.label).into_owned());
        let sets: Vec<CharSet> = labels.chain(nfa.sets().iter().cloned()).collect();
        for set in &sets {
            assert_eq!(&alphabet.union_of(alphabet.classes_in(set)), set, "a class is too wide");
        }

        let mut table = format!("Classes: {}\nexample  class\n", alphabet.len());
        let mut seen = Vec::new();
        for id in alphabet.ids() {
            let (class, example) = (alphabet.class(id), alphabet.example(id));
            assert!(class.contains(example));
            let owners: Vec<_> = sets.iter().map(|set| set.contains(example)).collect();
            assert!(owners.contains(&true), "no set has {class}");
            assert!(!seen.contains(&owners), "no set tells {class} from an earlier class");
            seen.push(owners);
            table += &format!("{:7}  {class}\n", quoted(&example.to_string()).to_string());
        }
        insta::assert_snapshot!(fixture.name, table, fixture.text);
    });
}

//! The DFA of each assertion, as a table.

use nerode_alphabet::{Alphabet, ClassId};
use nerode_automata::{DfaState, Table};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::strings;

use crate::assertion::Assertion;
use crate::compile::guarded;

fn assertions(text: &str, syntax: Syntax) -> (Alphabet, Vec<Assertion>) {
    let tree = parse(text, syntax, Budget::default()).unwrap();
    let (compiler, _) = guarded(&tree, Budget::default()).unwrap();
    (compiler.labels.alphabet, compiler.assertions.into_iter().collect())
}

fn table(number: usize, assertion: &Assertion, alphabet: &Alphabet) -> String {
    let columns = (0..=alphabet.len()).map(ClassId::new);
    let successors = |state| columns.clone().map(move |class| assertion.step(state, class));
    let mut last = Assertion::START;
    for state in (0..).map(DfaState::new) {
        last = successors(state).fold(last, Ord::max);
        if state == last {
            break;
        }
    }
    let classes = alphabet.ids().map(|id| alphabet.class(id).label());
    let headings =
        ["", "state"].map(String::from).into_iter().chain(classes).chain(["mark".into()]);
    let caption = format!("Assertion {number}");
    let table = Table::new(caption, headings.collect(), last.index() + 1, |row, column, text| {
        let state = DfaState::new(row);
        *text += &match column {
            0 => if assertion.holds(state) { "*" } else { "" }.into(),
            1 => row.to_string(),
            _ => assertion.step(state, ClassId::new(column - 2)).index().to_string(),
        };
    });
    table.to_string()
}

#[test]
fn tables() {
    nerode_testkit::for_each_pattern(|fixture| {
        let (alphabet, assertions) = assertions(fixture.text, fixture.syntax.parse().unwrap());
        // Without a mark no assertion holds, since it is about the marked position.
        assert!(assertions.iter().all(|it| !it.holds(Assertion::START)), "{}", fixture.text);
        let tables = assertions.iter().enumerate().map(|(i, it)| table(i, it, &alphabet));
        if !assertions.is_empty() {
            insta::assert_snapshot!(fixture.name, Vec::from_iter(tables).join("\n"), fixture.text);
        }
    });
}

#[test]
fn an_assertion_holds_exactly_where_its_pattern_is_beside_the_mark() {
    let (alphabet, assertions) = assertions("(?=ab)(?<=ba)", Syntax::Regex);
    let holds = |assertion: &Assertion, before: &str, after: &str| {
        let class = |c| alphabet.class_of(c).unwrap();
        let marked = before.chars().map(class).chain([ClassId::new(alphabet.len())]);
        let marked = marked.chain(after.chars().map(class));
        assertion.holds(marked.fold(Assertion::START, |state, it| assertion.step(state, it)))
    };
    for text in strings("abc", 4) {
        for (before, after) in (0..=text.len()).map(|at| text.split_at(at)) {
            assert_eq!(holds(&assertions[0], before, after), after.starts_with("ab"));
            assert_eq!(holds(&assertions[1], before, after), before.ends_with("ba"));
        }
    }
}

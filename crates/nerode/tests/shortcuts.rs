//! Questions whose automata are huge, answered in a memory that those would never fit in.

use nerode::{Budget, Engine, Judge, Language, Options, Relation, Syntax};

fn little() -> Budget {
    Budget::default().with_memory(256 << 20)
}

#[test]
fn nothing_is_built_before_the_question() {
    let cycles = |cycle: &dyn Fn(u32) -> String| {
        format!("({})*", [2, 3, 5, 7, 11, 13, 17, 19, 23, 29].map(|it| cycle(it) + "c").join("|"))
    };
    for (left, right, relation) in [
        ("((x[yz]{0,300}){0,300}w){1,3000}", "v", Relation::Disjoint),
        ("(b{1,3000}){1,3000}", "b{1,9000000}", Relation::Equal),
        (
            r"(\d{1,9}(\.\d{1,900}){0,900}){1,900}",
            r"(\d{1,9}(\.\d{0,900}){0,900}){1,900}",
            Relation::Subset,
        ),
        ("(.*b){20}&(.*b){50}&(.*b){70}", "(.*b){70}", Relation::Equal),
        ("id.*&~(.*p.{0,300}q.{0,300}r)", "id.*", Relation::Subset),
        ("(.*x.*){60}&(.*y.*){60}&.{0,120}", "[^x]*", Relation::Disjoint),
        ("(?!.*b.{50}$).*", ".*", Relation::Subset),
        (".{51}(?<=b.{50})", "b.{50}", Relation::Equal),
        ("(?>.*b.{50})", ".*b.{50}c", Relation::Overlap),
        (
            &cycles(&|n| format!("(b{{{n}}})*")),
            &cycles(&|n| format!("(b{{{}}})*(b{{{n}}})?", 2 * n)),
            Relation::Equal,
        ),
    ] {
        let comparison = Judge::new(Syntax::Extended).compare(left, right, little());
        assert_eq!(comparison.map(|it| it.relation()).ok(), Some(relation), "{left}");
    }
}

#[test]
fn a_text_is_matched_without_the_automaton() {
    let language = Language::new("(?!.*b.{50}$).{0,100000000}").unwrap();
    let mut matcher = language.matcher(little()).unwrap();
    let accepted = [49, 50, 51].map(|n| matcher.accepts(&format!("b{}", "c".repeat(n)), little()));
    assert_eq!(accepted, [Ok(true), Ok(false), Ok(true)]);
}

#[test]
fn the_witness_is_the_one_that_the_pipeline_gives() {
    let alphabet = || "ab!".chars().collect();
    for options in [
        Options::new(Syntax::Extended),
        Options::default().searching(),
        Options::new(Syntax::Extended).with_alphabet(alphabet()),
    ] {
        for (left, right) in [
            (r"\w\W\s", r"\d\D"),
            (r"[^a]{2}|é", r"\pL+"),
            ("~(a*)", r"^\b.+"),
            (r"[\t-\r]x?", r"\n|!"),
        ] {
            let [auto, pipeline] = [Engine::Auto, Engine::Pipeline].map(|engine| {
                Judge::from(options.clone())
                    .with_engine(engine)
                    .compare(left, right, little())
                    .unwrap()
            });
            assert_eq!(auto, pipeline, "{left} and {right} with {options:?}");
        }
    }
}

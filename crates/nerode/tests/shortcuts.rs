//! Questions whose automata are huge, answered in a memory that those would never fit in.

use nerode::auto::Goal;
use nerode::{Budget, Engine, Inquiry, Judge, Language, Options, Relation, Syntax};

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

#[test]
fn a_method_that_gives_up_is_no_limit() {
    let options = Options::new(Syntax::Extended);
    for depth in (40..260).step_by(15) {
        let nested =
            |letter| format!("{}a{}", "~(".repeat(depth), format!("){letter}").repeat(depth));
        let [language, other] =
            ["b", "[b]"].map(|it| Language::from_pattern(&nested(it), &options, little()).unwrap());
        // A text that ends in `b` is in it if the rest is not in the pattern one level down.
        assert_eq!(language.accepts("abab", little()), Ok(true), "{depth}");
        assert_eq!(language.accepts("abbb", little()), Ok(true), "{depth}");
        assert_eq!(language.accepts("abb", little()), Ok(false), "{depth}");
        assert_eq!(language.equals(&other, little()), Ok(true), "{depth}");
        assert_eq!(language.shortest_string(little()), Ok(Some("b".into())), "{depth}");
    }
}

#[test]
fn anchors_within_the_ends_of_a_whole_match_need_no_search() {
    let [left, right] =
        ["^(^a(b$|c$)?$|(^|d)e$)", "d?e|a[bc]?"].map(|it| Language::new(it).unwrap());
    let mut inquiry = Inquiry::new(&left, &right);
    assert_eq!(inquiry.shortest(Goal::Differ, little()), Ok(None));
    assert_eq!(inquiry.take_traces()[0].1.winner(), Some("normal forms"));
}

#[test]
fn an_atomic_group_with_nested_counts_needs_little_work() {
    let [left, right] = ["(?>(?:b{3,11}?){10}).*", "b{30}.*"].map(|it| Language::new(it).unwrap());
    assert_eq!(left.equals(&right, little().with_work(1 << 25)), Ok(true));
}

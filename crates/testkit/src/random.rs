//! Random patterns and automata, from a fixed seed.

use nerode_automata::{CharSet, Nfa, NfaBuilder, NfaState};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::Pattern;

/// Runs `cases` cases, the same ones every time. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override that.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Patterns over `a`, `b` and `c` with only the operators of the `judge` syntax.
pub fn classical() -> BoxedStrategy<Pattern> {
    let leaf = prop_oneof![1 => Just(Pattern::Epsilon), 9 => letter("aabbc")];
    grown(leaf.boxed(), &[(0, None), (1, None), (0, Some(1))], false)
}

/// Patterns with classes and counts. The strings over `ab!\nz` reach every class they have.
pub fn with_classes() -> BoxedStrategy<Pattern> {
    grown(leaf(), COUNTS, false)
}

/// Like [`with_classes`], and with anchors, lookaround, `&` and `~`.
pub fn extended() -> BoxedStrategy<Pattern> {
    let anchor =
        select(&["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)"][..]).prop_map(Pattern::Anchor);
    grown(prop_oneof![5 => leaf(), 1 => anchor].boxed(), COUNTS, true)
}

/// Two patterns with groups, lookaround and lazy or long counts, which differ in one part.
pub fn with_groups() -> BoxedStrategy<(String, String)> {
    const LEAVES: &[&str] = &["a", "a", "b", ".", "", "^", r"\b", ".{0,8}", "a{0,9}?", "[ab]{0,8}"];
    const FORMS: &[&str] = &[
        "XY",
        "XY",
        "XY",
        "(X)",
        "(X)Y",
        "(X|Y)",
        "(?:X|Y)",
        "(X)*",
        "(X)+?",
        "(?:X)?",
        "(?:X){1,2}",
        "(?=X)Y",
        "(?!X)Y",
        "(?>X)",
        "(?<=(.))X",
    ];
    let filled = |(form, x, y): (&str, String, String)| form.replace('X', &x).replace('Y', &y);
    let part = select(LEAVES).prop_map(String::from).prop_recursive(2, 6, 2, move |inner| {
        (select(FORMS), inner.clone(), inner).prop_map(filled)
    });
    let pair = move |(parts, forms): (Vec<String>, Vec<&str>)| {
        let side = |middle: &String| {
            let inner = filled((forms[0], middle.clone(), parts[2].clone()));
            parts[3].clone() + &filled((forms[1], inner, parts[4].clone()))
        };
        (side(&parts[0]), side(&parts[1]))
    };
    (vec(part, 5), vec(select(FORMS), 2)).prop_map(pair).boxed()
}

/// Pairs that are often equal or nearly so: the same surroundings around two sides of a law, or
/// around two unrelated parts.
pub fn edited(patterns: BoxedStrategy<Pattern>) -> BoxedStrategy<(String, String)> {
    const SIDES: &[(&str, &str)] = &[
        ("X", "Y"),
        ("X|Y", "Y|X"),
        ("X|Y", "X"),
        ("(X|Y)*", "(X*Y*)*"),
        ("(X|Y)*", "X*(YX*)*"),
        ("(X|Y)*", "X*Y*"),
        ("X(YX)*", "(XY)*X"),
        ("X*", "(XX)*X?"),
        ("X*", "(XX)*|X(XXX)*"),
        ("X(Y|X)", "XY|XX"),
        ("(XX)*|(XXX)*", "(XXXX)*(XX)?|(XXX)+"),
    ];
    let pair = |(parts, (left, right), looped): (Vec<Pattern>, (&str, &str), bool)| {
        let fill = |side: &str| {
            let middle = side
                .replace('X', &format!("({})", parts[0]))
                .replace('Y', &format!("({})", parts[1]));
            format!("(({})({middle})){}({})", parts[2], if looped { "*" } else { "" }, parts[3])
        };
        (fill(left), fill(right))
    };
    (vec(patterns, 4), select(SIDES), any::<bool>()).prop_map(pair).boxed()
}

/// NFAs of up to `most` states over `letters`, with ε-edges, cycles of them, and useless states.
pub fn nfas(most: usize, letters: &'static str) -> BoxedStrategy<Nfa> {
    let of_size = move |n: usize| {
        let label = proptest::sample::subsequence(letters.chars().collect::<Vec<_>>(), 0..=2);
        (0..n, vec(0..n, 0..=n), vec((0..n, label, 0..n), 0..=3 * n))
    };
    let build = |(start, accepting, edges): (usize, Vec<usize>, Vec<RawEdge>)| {
        let mut builder = NfaBuilder::default();
        accepting.into_iter().for_each(|state| builder.accept(NfaState::new(state)));
        for (from, label, to) in edges {
            let (from, to) = (NfaState::new(from), NfaState::new(to));
            if label.is_empty() {
                builder.epsilon(from, to)
            } else {
                builder.class_edge(from, &CharSet::from_iter(label), to)
            }
        }
        builder.build(NfaState::new(start))
    };
    (1..=most).prop_flat_map(of_size).prop_map(build).boxed()
}

/// From, the letters read (none is ε), and to.
type RawEdge = (usize, Vec<char>, usize);

type Counts = &'static [(u32, Option<u32>)];

const COUNTS: Counts = &[
    (0, None),
    (0, None),
    (1, None),
    (0, Some(1)),
    (0, Some(0)),
    (2, Some(2)),
    (0, Some(2)),
    (1, Some(3)),
    (2, None),
];

fn letter(letters: &str) -> impl Strategy<Value = Pattern> + use<> {
    select(letters.chars().collect::<Vec<_>>()).prop_map(Pattern::Char)
}

fn leaf() -> BoxedStrategy<Pattern> {
    let class = (select(&["a", "ab", "b!", "\n"][..]), any::<bool>())
        .prop_map(|(it, negated)| Pattern::Class(it, negated));
    prop_oneof![1 => Just(Pattern::Epsilon), 8 => letter("aaabb!\n"), 4 => class].boxed()
}

fn grown(
    leaf: BoxedStrategy<Pattern>,
    counts: Counts,
    is_extended: bool,
) -> BoxedStrategy<Pattern> {
    let branch = move |inner: BoxedStrategy<Pattern>| {
        let one = || inner.clone().prop_map(Box::new);
        let classical = prop_oneof![
            4 => (one(), one()).prop_map(|(x, y)| Pattern::Concat(x, y)),
            2 => (one(), one()).prop_map(|(x, y)| Pattern::Union(x, y)),
            3 => (one(), select(counts)).prop_map(|(body, (min, max))| Pattern::Repeat(body, min, max)),
        ];
        let more = prop_oneof![
            4 => (select(&["(?=", "(?!", "(?<=", "(?<!"][..]), one()).prop_map(|(it, body)| Pattern::Look(it, body)),
            2 => one().prop_map(Pattern::Not),
            1 => (one(), one()).prop_map(|(x, y)| Pattern::And(x, y)),
        ];
        if is_extended { prop_oneof![2 => classical, 1 => more].boxed() } else { classical.boxed() }
    };
    leaf.prop_recursive(5, 24, 2, branch).boxed()
}

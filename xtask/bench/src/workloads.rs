//! The families of pairs. `docs/performance.md` says what each is, and what grows with the scale.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::pattern::Pattern;
use super::practical::{constraints, validators};

/// Two patterns, and whether they are equal if that follows from how they were made.
pub type Pair = (String, String, Option<bool>);

pub struct Workload {
    pub name: &'static str,
    pub syntax: &'static str,
    pub make: fn(&mut Rng, usize) -> Vec<Pair>,
}

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "validators",
        syntax: "regex",
        make: |rng, scale| (0..10_000 * scale).map(|_| validators(rng)).collect(),
    },
    Workload {
        name: "constraints",
        syntax: "extended",
        make: |rng, scale| (0..500 * scale).map(|_| constraints(rng)).collect(),
    },
    Workload {
        name: "contest",
        syntax: "judge",
        make: |rng, scale| {
            rewritings(rng, 12..40, 0.3).filter(fits_the_contest).take(20_000 * scale).collect()
        },
    },
    Workload {
        name: "long",
        syntax: "judge",
        make: |rng, scale| rewritings(rng, 300..400, 0.1).take(100 * scale).collect(),
    },
    Workload { name: "words", syntax: "judge", make: |rng, scale| words(rng, 10_000 * scale) },
    Workload { name: "blowup", syntax: "judge", make: |_, scale| blowup(16 * scale) },
    Workload { name: "blowup-1000", syntax: "judge", make: |_, scale| blowup(1000 * scale) },
    Workload { name: "cover", syntax: "judge", make: |_, scale| cover(16 * scale) },
    Workload { name: "cover-200", syntax: "judge", make: |_, scale| cover(200 * scale) },
    Workload { name: "both-ways", syntax: "judge", make: |_, scale| both_ways(30 * scale) },
    Workload { name: "cycles", syntax: "judge", make: |_, scale| cycles(100 * scale) },
];

/// Random patterns against rewritings of them, of which every second has one letter changed.
fn rewritings(
    rng: &mut Rng,
    sizes: std::ops::Range<usize>,
    rate: f64,
) -> impl Iterator<Item = Pair> {
    let pair = move |index: usize| {
        let (size, last_letter) = (rng.usize(sizes.clone()), rng.char('b'..='d'));
        let pattern = Pattern::random(rng, size, last_letter);
        let mut right = pattern.rewritten(rng, rate).text(0);
        let letters: Vec<_> = right.match_indices(char::is_alphabetic).map(|(at, _)| at).collect();
        let slip = rng.choice(letters).filter(|_| index % 2 == 1);
        if let Some(at) = slip {
            right.replace_range(at..=at, if &right[at..=at] == "a" { "b" } else { "a" });
        }
        (pattern.text(0), right, slip.is_none().then_some(true))
    };
    (0..).map(pair)
}

fn fits_the_contest((left, right, _): &Pair) -> bool {
    left.len().max(right.len()) <= 80
}

fn words(rng: &mut Rng, count: usize) -> Vec<Pair> {
    let word = |_| (0..rng.usize(6..=14)).map(|_| rng.char('a'..='d')).collect();
    let sorted: BTreeSet<String> = (0..count).map(word).collect();
    let mut list: Vec<&str> = sorted.iter().map(String::as_str).collect();
    let trie = factored(&list);
    rng.shuffle(&mut list);
    vec![(list.join("|"), trie.clone(), Some(true)), (list[1..].join("|"), trie, Some(false))]
}

/// Sorted words, with their common starts drawn out.
fn factored(words: &[&str]) -> String {
    let longer = words.strip_prefix(&[""]).unwrap_or(words);
    let branch = |same: &[&str]| {
        same[0][..1].to_owned() + &factored(&Vec::from_iter(same.iter().map(|it| &it[1..])))
    };
    let branches: Vec<_> = longer.chunk_by(|x, y| x[..1] == y[..1]).map(branch).collect();
    match (branches.len(), longer.len() < words.len()) {
        (0, _) | (1, false) => branches.concat(),
        (_, may_end) => format!("({}){}", branches.join("|"), if may_end { "?" } else { "" }),
    }
}

/// Any `n` letters, one at a time and two at a time. `n` is even.
fn any(n: usize) -> (String, String) {
    ("(a|b)".repeat(n), "(aa|ab|ba|bb)".repeat(n / 2))
}

fn blowup(n: usize) -> Vec<Pair> {
    let (ones, twos) = any(n);
    let left = format!("(a|b)*a{ones}");
    let rights = [
        (format!("(b*a*)*a{ones}"), true),
        (format!("(a|b)*b{ones}"), false),
        (format!("a*(b+a*)*a{twos}"), true),
        (format!("{left}|b{}", "b".repeat(n + 1)), false),
    ];
    rights.map(|(right, is_equal)| (left.clone(), right, Some(is_equal))).to_vec()
}

fn cover(n: usize) -> Vec<Pair> {
    let (ones, _) = any(n);
    let halves = format!("(a|b)*a{ones}|(a|b)*b{ones}");
    [('+', true), ('*', false)]
        .map(|(quantifier, is_equal)| {
            (halves.clone(), format!("{ones}(a|b){quantifier}"), Some(is_equal))
        })
        .to_vec()
}

fn both_ways(n: usize) -> Vec<Pair> {
    let (ones, twos) = any(n);
    let left = format!("(a|b)*a{ones}c{ones}a(a|b)*");
    let right = |letter| format!("(b*a*)*a{twos}c{twos}{letter}(a*b*)*");
    vec![(left.clone(), right('a'), Some(true)), (left, right('b'), Some(false))]
}

/// Cycles of the first primes, up to about `letters` letters in all.
fn cycles(letters: usize) -> Vec<Pair> {
    let primes = (2..).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    let mut total = 0;
    let fits = |prime: &usize| {
        total += prime;
        total <= letters
    };
    let loops: Vec<_> = primes.take_while(fits).map(|prime| "a".repeat(prime)).collect();
    let union =
        |cycle: &dyn Fn(&String) -> String| loops.iter().map(cycle).collect::<Vec<_>>().join("|");
    let plain = union(&|it| format!("({it})*"));
    vec![
        (plain.clone(), union(&|it| format!("({it}{it})*({it})?")), Some(true)),
        (format!("{plain}|a(aa)*"), "a*".into(), Some(true)),
        (format!("{plain}|a"), "a*".into(), Some(false)),
    ]
}

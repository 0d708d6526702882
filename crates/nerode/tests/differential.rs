//! Matching against fancy-regex, an independent engine that has lookaround.

use fancy_regex::Regex;
use fastrand::Rng;
use nerode::parser::parse;
use nerode::subset::Matcher;
use nerode::{Budget, Syntax, lookaround};

/// Each is tried alone, in brackets and in negated brackets.
const ESCAPES: [&str; 31] = [
    r"\d",
    r"\D",
    r"\w",
    r"\W",
    r"\s",
    r"\S",
    r"\t",
    r"\n",
    r"\r",
    r"\f",
    r"\v",
    r"\a",
    r"\e",
    r"\x41",
    r"\x{e9}",
    r"\u00c9",
    r"\U0001F600",
    r"\p{Lu}",
    r"\P{L}",
    r"\pN",
    r"\p{Greek}",
    r"\.",
    r"\\",
    r"\-",
    r"\]",
    r"\[",
    r"\^",
    r"\$",
    r"\*",
    r"\{",
    r"\|",
];

const CLASSES: [&str; 9] = [
    "[a-c]",
    "[^a]",
    "[B-b]",
    "[]a]",
    "[a-]",
    r"[\b]",
    "[[:alpha:]]",
    "[[:^space:][:blank:]]",
    "[^[:punct:]0-5]",
];

/// A member of every class above, and a near miss for each.
const LETTERS: &str = "aAbBck07_ .\\-][^$*{|\t\n\r\x0b\x0c\x07\x08\x1béÉλ٣\u{a0}\u{212a}😀";

/// Checks `pattern` on `texts`. Our `(?u)` gives `\w` and the like the meaning they have there.
fn agrees(pattern: &str, texts: &[String]) -> bool {
    let Ok(theirs) = Regex::new(&format!(r"\A(?:{pattern})\z")) else { return false };
    let budget = Budget::default();
    let nfa = lookaround::build(
        &parse(&format!("(?u){pattern}"), Syntax::Regex, budget).unwrap(),
        budget,
    )
    .unwrap();
    let mut ours = Matcher::new(&nfa);
    for text in texts {
        assert_eq!(
            ours.accepts(text, budget).unwrap(),
            theirs.is_match(text).unwrap(),
            "{pattern} on {text:?}"
        );
    }
    true
}

fn random_pattern(rng: &mut Rng, depth: u32) -> String {
    let pick = |rng: &mut Rng, items: &[&str]| items[rng.usize(..items.len())].to_owned();
    let atom = |rng: &mut Rng| {
        pick(rng, &["a", "a", "b", "A", " ", ".", r"\w", r"\W", r"\s", "[^a]", "[a-b]", r"\n"])
    };
    let mut inner = || random_pattern(&mut rng.fork(), depth.saturating_sub(1));
    let (x, y) = if depth > 0 { (inner(), inner()) } else { Default::default() };
    match rng.u32(if depth == 0 { 0..3 } else { 2..12 }) {
        0 | 2 => atom(rng),
        1 => pick(rng, &["^", "$", r"\b", r"\B", r"\A", r"\z", "a", "b"]),
        3..=5 => x + &y,
        6 => format!("(?:{x}|{y})"),
        7 | 8 => format!(
            "(?:{}{x}){}",
            atom(rng),
            pick(rng, &["*", "+", "?", "*?", "{2}", "{0,2}", "{1,}?"])
        ),
        9 => format!("{}{x}){y}", pick(rng, &["(?=", "(?!"])),
        10 => format!(
            "{x}{}{}{})",
            pick(rng, &["(?<=", "(?<!"]),
            atom(rng),
            pick(rng, &["", "a", r"\b", "|bb", "(?=a)"])
        ),
        _ => format!("(?{}:{x}){y}", pick(rng, &["i", "m", "s", "ms", "-i"])),
    }
}

#[test]
fn every_escape_inside_and_outside_brackets() {
    let texts: Vec<_> = LETTERS.chars().map(String::from).collect();
    let escapes = ESCAPES.iter().flat_map(|it| {
        [it.to_string(), format!("[{it}]"), format!("[^{it}]"), format!("[b{it}0]")]
    });
    for pattern in escapes.chain(CLASSES.map(String::from)) {
        assert!(agrees(&pattern, &texts), "fancy-regex refuses {pattern}");
        assert!(agrees(&format!("(?i:{pattern})"), &texts));
    }
}

#[test]
fn random_patterns() {
    let (mut rng, texts) = (Rng::with_seed(1), nerode_testkit::strings("abA \n", 4));
    let compared = (0..1200).filter(|_| agrees(&random_pattern(&mut rng, 3), &texts)).count();
    assert!(compared > 1100, "fancy-regex read only {compared}");
}

//! `rules --search` on a list like those that name web crawlers, beside a check of one rule alone.

use std::fs;

use fastrand::Rng;

use super::measure::{Outcome, measure};
use super::{Bench, ratio};
use xtask::Result;

pub const NAME: &str = "rules";

const RULES: usize = 1500;

/// A pattern, and `Some(false)` if it was made to be shadowed.
type Rule = (String, Option<bool>);

pub(super) fn print_table(bench: &Bench) -> Result {
    println!("| workload | the whole list | its last rule alone | ratio | at 10x the size |");
    println!("|{}", "---|".repeat(5));
    let (rules, more) = (crawlers(RULES), crawlers(10 * RULES));
    let (whole, alone) = (review(bench, &rules)?, last_against_the_rest(bench, &rules)?);
    let ratio = ratio(whole.seconds(), alone.seconds());
    println!("| {NAME} | {whole} | {alone} | {ratio} | {} |", review(bench, &more)?);
    Ok(())
}

fn review(bench: &Bench, rules: &[Rule]) -> Result<Outcome> {
    let path = bench.folder.join(format!("{NAME}-{}.txt", rules.len()));
    fs::write(&path, rules.iter().map(|(pattern, _)| format!("{pattern}\n")).collect::<String>())?;
    let known: Vec<_> = rules.iter().map(|&(_, is_reachable)| is_reachable).collect();
    Ok(measure(&bench.nerode, &["rules", "--search", "--json", "-"], &path)?.checked(&known))
}

/// The last rule is shadowed exactly if the list finds the same texts without it.
fn last_against_the_rest(bench: &Bench, rules: &[Rule]) -> Result<Outcome> {
    let patterns: Vec<_> = rules.iter().map(|(pattern, _)| pattern.as_str()).collect();
    let (_, rest) = patterns.split_last().ok_or("the list is empty")?;
    let path = bench.folder.join(format!("{NAME}-last.in"));
    let search = |patterns: &[&str]| format!("(?s:.*)({})(?s:.*)\n", patterns.join("|"));
    fs::write(&path, search(&patterns) + &search(rest))?;
    Ok(measure(&bench.nerode, &["judge", "--syntax", "regex"], &path)?.checked(&[None]))
}

/// Mostly words, some with a class, an anchor or an alternative. One in twenty extends an earlier word.
fn crawlers(count: usize) -> Vec<Rule> {
    let rng = &mut Rng::with_seed(1);
    let mut words = Vec::new();
    let rule = |_| {
        if let Some(earlier) = rng.choice(&words).filter(|_| rng.u8(..20) == 0) {
            return (format!("{earlier}-{}", name(rng)), Some(false));
        }
        let word = name(rng);
        let pattern = match rng.u8(..20) {
            0 => format!("^{word}"),
            1 => format!(r"{word}\/\d+\.\d+"),
            2 => format!("{word}[ _-]?[Bb]ot"),
            3 => format!("{word}({}|{})", name(rng), name(rng)),
            4 => format!("{word}.*{}$", name(rng)),
            _ => {
                words.push(word.clone());
                word
            }
        };
        (pattern, None)
    };
    (0..count).map(rule).collect()
}

fn name(rng: &mut Rng) -> String {
    let mut pick = |letters: &[u8]| rng.choice(letters).copied().map(char::from);
    let mut name: String =
        (0..4).flat_map(|_| [pick(b"bcdfghklmnprstvwz"), pick(b"aeiou")]).flatten().collect();
    name.truncate(rng.usize(5..=8));
    if rng.bool() {
        name[..1].make_ascii_uppercase();
    }
    name + ["", "", "bot", "Bot", "Spider", "crawler"][rng.usize(..6)]
}

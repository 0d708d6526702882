//! `cargo xtask engines`: holds each engine's syntax to the real engine, on seeded cases.

mod checks;
mod engine;
mod faults;
mod flex_rules;
mod forms;
mod generate;
mod ours;
mod tally;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use nerode::Syntax;

use crate::generate::Generator;
use crate::tally::Tally;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Holds each engine's syntax to the real engine.
#[derive(Parser)]
#[command(name = "cargo xtask engines")]
struct Args {
    /// The syntaxes to check [default: all]
    engines: Vec<Syntax>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many random patterns each engine gets
    #[arg(long, default_value_t = 3000)]
    cases: usize,
    /// Run only the check with this name
    #[arg(long, value_name = "CHECK")]
    only: Option<String>,
    /// Check the patterns of this file, one on each line, in the place of random ones
    #[arg(long, value_name = "FILE")]
    patterns: Option<PathBuf>,
}

fn main() -> Result<ExitCode> {
    let args = Args::parse();
    let is_wanted =
        |it: &Syntax| it.is_engine() && (args.engines.is_empty() || args.engines.contains(it));
    let names = if args.patterns.is_some() {
        &["witnesses"][..]
    } else {
        &["forms", "random", "order", "matches", "to-regex", "rules"]
    };
    let (mut passed, mut failed) = (0, 0);
    for engine in Syntax::ALL.iter().copied().filter(is_wanted) {
        for &name in names.iter().filter(|&name| args.only.as_ref().is_none_or(|only| only == name))
        {
            if name == "rules" && engine != Syntax::Lex {
                continue;
            }
            let start = std::time::Instant::now();
            let tally = check(name, engine, &args)?;
            print!(
                "{engine}, {name}, {} s: {}{tally}",
                start.elapsed().as_secs(),
                if tally.passes() { "" } else { "FAILED: " }
            );
            *if tally.passes() { &mut passed } else { &mut failed } += 1;
        }
    }
    println!("engines: {passed} passed, {failed} failed");
    Ok(ExitCode::from(u8::from(failed > 0 || passed == 0)))
}

fn check(name: &str, engine: Syntax, args: &Args) -> Result<Tally> {
    // flex compiles a program for its patterns, which is slow.
    let cases = if engine == Syntax::Lex { args.cases / 3 } else { args.cases };
    let generator = &mut Generator::new(engine, args.seed);
    match (name, &args.patterns) {
        (_, Some(path)) => {
            let patterns = Vec::from_iter(std::fs::read_to_string(path)?.lines().map(String::from));
            checks::witnesses(engine, &patterns, generator)
        }
        ("forms", _) => checks::matching(engine, generator.every_form(), generator),
        ("random", _) => {
            checks::matching(engine, (0..cases).map(|_| generator.any()).collect(), generator)
        }
        ("order", _) => {
            checks::matching(engine, (0..cases).map(|_| generator.ordered()).collect(), generator)
        }
        ("rules", _) => flex_rules::check(cases / 2, args.seed),
        ("matches", _) => checks::first_matches(engine, cases / 6, generator),
        _ => checks::writing(engine, cases / 10, args.seed),
    }
}

//! `cargo xtask engines`: holds each engine's syntax to the real engine, on seeded cases.

mod checks;
mod engine;
mod faults;
mod flex_rules;
mod forms;
mod generate;
mod grep;
mod groups;
mod ours;
mod tally;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use clap::Parser;
use nerode::Syntax;
use nerode::lexer::Order;

use crate::engine::{BYTES, Case};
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

fn main() -> ExitCode {
    let args = Args::parse();
    let is_wanted =
        |it: &Syntax| it.is_engine() && (args.engines.is_empty() || args.engines.contains(it));
    let names = if args.patterns.is_some() {
        &["witnesses"][..]
    } else {
        &["forms", "random", "bytes", "order", "references", "groups", "diff", "to-regex", "rules"]
    };
    let engines = Syntax::ALL.iter().copied().filter(is_wanted);
    let checks = engines.flat_map(|engine| names.iter().map(move |&name| (name, engine)));
    let is_chosen = |name| args.only.as_ref().is_none_or(|only| only == name);
    let checks =
        Vec::from_iter(checks.filter(|&(name, engine)| is_chosen(name) && applies(name, engine)));

    // Each thread takes the next check that no other has.
    let (next, passed) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || {
        while let Some(&(name, engine)) = checks.get(next.fetch_add(1, Relaxed)) {
            let start = std::time::Instant::now();
            let (passes, report) = match check(name, engine, &args) {
                Ok(tally) => (tally.passes(), tally.to_string()),
                Err(error) => (false, format!("{error}\n")),
            };
            let (seconds, verdict) =
                (start.elapsed().as_secs(), if passes { "" } else { "FAILED: " });
            print!("{engine}, {name}, {seconds} s: {verdict}{report}");
            passed.fetch_add(passes.into(), Relaxed);
        }
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(work)));
    let passed = passed.into_inner();
    println!("engines: {passed} passed, {} failed", checks.len() - passed);
    ExitCode::from(u8::from(passed < checks.len() || passed == 0))
}

fn applies(name: &str, engine: Syntax) -> bool {
    match name {
        "rules" => engine == Syntax::Lex,
        "bytes" => matches!(engine, Syntax::Pcre | Syntax::Python),
        "groups" => engine.order() != Order::Longest,
        "references" => has_references(engine),
        _ => true,
    }
}

fn has_references(engine: Syntax) -> bool {
    !matches!(engine, Syntax::Re2 | Syntax::Rust) && engine.order() != Order::Longest
}

fn check(name: &str, engine: Syntax, args: &Args) -> Result<Tally> {
    // flex compiles a program for its patterns, and grep is started for each.
    let cases = if engine.order() == Order::Longest { args.cases / 3 } else { args.cases };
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
        ("bytes", _) => {
            let all = generator.every_form().into_iter().chain((0..cases).map(|_| generator.any()));
            let over_bytes = all.filter(|it| !it.pattern.starts_with("(*UCP)"));
            checks::matching(
                engine,
                over_bytes.map(|it| Case { flags: BYTES, ..it }).collect(),
                generator,
            )
        }
        ("order", _) => {
            checks::matching(engine, (0..cases).map(|_| generator.ordered()).collect(), generator)
        }
        ("rules", _) => flex_rules::check(cases / 2, args.seed),
        ("references", _) => checks::matching(
            engine,
            (0..cases / 4).map(|_| generator.referring()).collect(),
            generator,
        ),
        ("groups", _) => {
            let case = |it| {
                if it % 3 == 0 && has_references(engine) {
                    generator.referring()
                } else {
                    generator.grouped()
                }
            };
            groups::captures(engine, (0..cases / 4).map(case).collect())
        }
        ("diff", _) => groups::diffs(engine, cases / 6, || generator.rewrite()),
        _ => checks::writing(engine, cases / 10, args.seed),
    }
}

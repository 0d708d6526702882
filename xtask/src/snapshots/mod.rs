//! `cargo xtask snapshots`: reviewing changed snapshots, without `cargo insta`.

mod change;
mod failures;
mod languages;
mod minimal_dfa;
mod store;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};

use self::change::{Change, Kind};
use self::failures::Failure;
use crate::architecture;
use xtask::Result;
use xtask::{cargo, root, scratch, succeed};

pub fn run(flags: &[&str]) -> Result {
    let answer = match flags {
        [] => None,
        ["--accept"] => Some(true),
        ["--reject"] => Some(false),
        _ => return Err("usage: cargo xtask snapshots [--accept | --reject]".into()),
    };
    let mut failures = test_quietly()?;
    let mut changes = store::take_proposals()?;
    // A test that failed may have stopped short of a snapshot that it still needs.
    let unreached = if failures.is_empty() {
        changes.extend(store::unused()?);
        Vec::new()
    } else {
        store::unused()?
    };
    let stages = architecture::stages()?;
    let rank = |stage: &str| stages.iter().position(|it| it == stage).unwrap_or(stages.len());
    changes.sort_by_key(|it| rank(it.stage()));
    // A fixture has a snapshot in every stage, so a failure on one is the easiest to follow.
    failures.sort_by_key(|it| (!it.is_on_a_fixture(), rank(it.stage())));

    print!("{}", summary(&changes));
    println!("{}", languages::report(&changes, &unreached));
    print!("{}", failures::report(&failures));
    let mut accepted = 0;
    for change in &changes {
        print!("\n{}", change.diff());
        if answer.map_or_else(ask, Ok)? {
            store::accept(change)?;
            accepted += 1;
        }
    }
    if !changes.is_empty() {
        println!("\nAccepted {accepted} of {}.", changes.len());
    }
    if !failures.is_empty() {
        Err("the tests named above fail, and accepting snapshots cannot fix that".into())
    } else if accepted < changes.len() && answer.is_none() {
        Err("some changes are not accepted; `cargo xtask snapshots --accept` takes all".into())
    } else {
        Ok(())
    }
}

/// Runs the README's test command. A snapshot that is stale, or that no test uses, is an error.
pub fn test_strictly() -> Result {
    succeed(store::record_uses(cargo("test --workspace").env("INSTA_UPDATE", "no"))?)?;
    match store::unused()?.first() {
        Some(unused) => {
            Err(format!("no test uses {}; run `cargo xtask snapshots`", unused.path.display())
                .into())
        }
        None => Ok(()),
    }
}

/// Runs all tests with their output in a log, and has them propose a snapshot where one differs.
fn test_quietly() -> Result<Vec<Failure>> {
    const TESTS: &str = "test --workspace --tests --quiet";
    eprintln!("Building and running the tests...");
    // Built first, so that the compiler's messages reach the terminal.
    if !cargo(TESTS).arg("--no-run").status()?.success() {
        return Err("the tests do not build".into());
    }
    store::discard_proposals()?;
    let path = scratch("snapshots")?.join("tests.log");
    let log = File::create(&path)?;
    let mut tests = cargo(TESTS);
    tests.args(["--no-fail-fast", "--color", "never"]).stdout(log.try_clone()?).stderr(log);
    // A snapshot that differs must not stop its test, or the later ones in it would go unseen.
    tests.env("INSTA_UPDATE", "new").env("INSTA_FORCE_PASS", "1").env("INSTA_OUTPUT", "none");
    tests.env("RUST_BACKTRACE", "0").env_remove("RUST_TEST_NOCAPTURE");
    if store::record_uses(&mut tests)?.status()?.success() {
        return Ok(Vec::new());
    }
    eprintln!("Some failed. Their whole output is in {}", path.strip_prefix(root())?.display());
    let failures = failures::read(&String::from_utf8_lossy(&fs::read(&path)?));
    if failures.is_empty() { Err("the tests could not be run".into()) } else { Ok(failures) }
}

/// A line for each stage. The changes of one stage must be adjacent.
fn summary(changes: &[Change]) -> String {
    if changes.is_empty() {
        return "No snapshot changed.\n".into();
    }
    let line = |changes: &[Change]| {
        let kinds =
            [(Kind::Changed, "changed"), (Kind::Added, "added"), (Kind::Removed, "removed")];
        let counts = kinds.into_iter().filter_map(|(kind, word)| {
            let count = changes.iter().filter(|it| it.kind() == kind).count();
            (count > 0).then(|| format!("{count} {word}"))
        });
        format!("  {:12}{}\n", changes[0].stage(), counts.collect::<Vec<_>>().join(", "))
    };
    let lines: String = changes.chunk_by(|x, y| x.stage() == y.stage()).map(line).collect();
    format!("Snapshots, by stage:\n{lines}")
}

fn ask() -> io::Result<bool> {
    let mut line = String::new();
    if io::stdin().is_terminal() {
        print!("Accept? [y/N] ");
        io::stdout().flush()?;
        io::stdin().read_line(&mut line)?;
    }
    Ok(line.trim().eq_ignore_ascii_case("y"))
}

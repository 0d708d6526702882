//! `cargo xtask snapshots`: reviewing changed snapshots, without `cargo insta`.

use std::collections::HashSet;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use similar::TextDiff;
use walkdir::WalkDir;

use crate::Result;
use crate::cargo::{cargo, root, scratch, succeed};

pub fn run(flags: &[&str]) -> Result {
    let answer = match flags {
        [] => None,
        ["--accept"] => Some(true),
        ["--reject"] => Some(false),
        _ => return Err("usage: cargo xtask snapshots [--accept | --reject]".into()),
    };
    files("new").iter().try_for_each(fs::remove_file)?;
    // A snapshot that differs must not stop its test, or the later ones in it would go unseen.
    let mut tests = cargo("test --workspace --tests --no-fail-fast --quiet");
    let unused = run_tests(
        tests.env("INSTA_UPDATE", "new").env("INSTA_FORCE_PASS", "1").env("INSTA_OUTPUT", "none"),
    );

    let changed = files("new").into_iter().map(|new| (new.with_extension(""), Some(new)));
    let changes: Vec<_> =
        changed.chain(unused.iter().flatten().map(|path| (path.clone(), None))).collect();
    let mut open = 0;
    for (path, new) in &changes {
        open += usize::from(!review(path, new.as_deref(), answer)?);
    }
    println!("{} snapshots changed, {} accepted", changes.len(), changes.len() - open);
    unused.map_err(
        |_| "a test fails for another reason than its snapshot; accepting cannot mend that",
    )?;
    if open > 0 && answer.is_none() {
        return Err(
            "some changes are not accepted; `cargo xtask snapshots --accept` takes all".into()
        );
    }
    Ok(())
}

/// Runs the README's test command. A snapshot that is stale, or that no test uses, is an error.
pub fn test_strictly() -> Result {
    match run_tests(cargo("test --workspace").env("INSTA_UPDATE", "no"))?.first() {
        Some(unused) => {
            Err(format!("no test uses {}; run `cargo xtask snapshots`", unused.display()).into())
        }
        None => Ok(()),
    }
}

/// The snapshots that none of `tests` looked at.
fn run_tests(tests: &mut Command) -> Result<Vec<PathBuf>> {
    let list = scratch("snapshots")?.join("used");
    fs::write(&list, "")?;
    succeed(tests.env("INSTA_SNAPSHOT_REFERENCES_FILE", &list))?;
    let used: HashSet<_> =
        fs::read_to_string(list)?.lines().filter_map(|line| fs::canonicalize(line).ok()).collect();
    Ok(files("snap")
        .into_iter()
        .filter(|path| fs::canonicalize(path).is_ok_and(|it| !used.contains(&it)))
        .collect())
}

/// Shows how the snapshot at `path` would change, or go if there is no `new`. Says whether it did.
fn review(path: &Path, new: Option<&Path>, answer: Option<bool>) -> Result<bool> {
    let old_text = fs::read_to_string(path).unwrap_or_default();
    let new_text = new.map(fs::read_to_string).transpose()?.unwrap_or_default();
    // The line number would change with every edit of the test.
    let new_text: String = new_text
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("assertion_line:"))
        .collect();
    let name = path.strip_prefix(root())?.display().to_string();
    println!("{}", TextDiff::from_lines(&old_text, &new_text).unified_diff().header(&name, &name));

    let is_accepted = answer.map_or_else(ask, Ok)?;
    match (is_accepted, new) {
        (true, Some(_)) => fs::write(path, new_text)?,
        (true, None) => fs::remove_file(path)?,
        (false, _) => {}
    }
    new.map_or(Ok(()), fs::remove_file)?;
    Ok(is_accepted)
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

fn files(ending: &str) -> Vec<PathBuf> {
    let all = WalkDir::new(root().join("crates")).sort_by_file_name().into_iter().flatten();
    let is_snapshot =
        |path: &PathBuf| path.parent().is_some_and(|folder| folder.ends_with("snapshots"));
    all.map(|entry| entry.into_path())
        .filter(|path| is_snapshot(path) && path.extension().is_some_and(|it| it == ending))
        .collect()
}

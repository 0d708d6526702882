//! The snapshot files, and those that insta leaves beside them as proposals.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use walkdir::WalkDir;

use super::change::{Change, Snapshot};
use xtask::Result;
use xtask::{root, scratch};

/// Has `tests` list the snapshots that they look at, for [`unused`].
pub fn record_uses(tests: &mut Command) -> Result<&mut Command> {
    let list = list_of_uses()?;
    fs::write(&list, "")?;
    Ok(tests.env("INSTA_SNAPSHOT_REFERENCES_FILE", list))
}

/// The removal of each snapshot that the last tests did not look at.
pub fn unused() -> Result<Vec<Change>> {
    let list = fs::read_to_string(list_of_uses()?)?;
    let used: HashSet<_> = list.lines().filter_map(|line| fs::canonicalize(line).ok()).collect();
    let is_unused = |path: &PathBuf| fs::canonicalize(path).is_ok_and(|it| !used.contains(&it));
    files("snap").into_iter().filter(is_unused).map(|path| change(&path, None)).collect()
}

/// Reads the proposals and deletes their files, so that a review broken off leaves nothing behind.
pub fn take_proposals() -> Result<Vec<Change>> {
    let read = |proposal: PathBuf| {
        let text = fs::read_to_string(&proposal)?;
        // The line number would change with every edit of the test.
        let lines = text.split_inclusive('\n').filter(|line| !line.starts_with("assertion_line:"));
        change(&proposal.with_extension(""), Some(Snapshot(lines.collect())))
    };
    let changes = files("new").into_iter().map(read).collect();
    discard_proposals()?;
    changes
}

pub fn discard_proposals() -> Result {
    Ok(files("new").iter().try_for_each(fs::remove_file)?)
}

pub fn accept(change: &Change) -> Result {
    let path = root().join(&change.path);
    match &change.new {
        Some(Snapshot(text)) => fs::write(path, text)?,
        None => fs::remove_file(path)?,
    }
    Ok(())
}

fn change(path: &Path, new: Option<Snapshot>) -> Result<Change> {
    let old = fs::read_to_string(path).ok().map(Snapshot);
    Ok(Change { path: path.strip_prefix(root())?.into(), old, new })
}

fn list_of_uses() -> Result<PathBuf> {
    Ok(scratch("snapshots")?.join("used"))
}

fn files(ending: &str) -> Vec<PathBuf> {
    let all = WalkDir::new(root().join("crates")).sort_by_file_name().into_iter().flatten();
    let is_snapshot =
        |path: &PathBuf| path.parent().is_some_and(|folder| folder.ends_with("snapshots"));
    all.map(|entry| entry.into_path())
        .filter(|path| is_snapshot(path) && path.extension().is_some_and(|it| it == ending))
        .collect()
}

//! One snapshot, before and after.

use std::path::PathBuf;

use similar::TextDiff;

pub struct Change {
    /// From the root of the workspace: `crates/STAGE/…/snapshots/TEST__NAME.snap`.
    pub path: PathBuf,
    pub old: Option<Snapshot>,
    pub new: Option<Snapshot>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Changed,
    Added,
    Removed,
}

/// A snapshot's file: a header between two lines of `---`, and then the body.
pub struct Snapshot(pub String);

impl Change {
    pub fn kind(&self) -> Kind {
        match (&self.old, &self.new) {
            (Some(_), Some(_)) => Kind::Changed,
            (None, _) => Kind::Added,
            (_, None) => Kind::Removed,
        }
    }

    pub fn stage(&self) -> &str {
        self.path.iter().nth(1).and_then(|it| it.to_str()).unwrap_or_default()
    }

    /// The file that has the test, and the name that the test gave: mostly a fixture's.
    pub fn test_and_name(&self) -> (&str, &str) {
        let stem = self.path.file_stem().and_then(|it| it.to_str()).unwrap_or_default();
        stem.split_once("__").unwrap_or(("", stem))
    }

    /// Under a heading with the pattern, which the diff itself may not reach.
    pub fn diff(&self) -> String {
        let [old, new] = [&self.old, &self.new].map(|it| it.as_ref().map_or("", |it| &it.0));
        let about = self.new.as_ref().or(self.old.as_ref()).map_or("", Snapshot::expression);
        let diff = TextDiff::from_lines(old, new);
        format!("=== {}  {about}\n{}", self.path.display(), diff.unified_diff())
    }
}

impl Snapshot {
    /// What the snapshot is of. For a fixture's table this is the pattern, quoted if YAML needs that.
    pub fn expression(&self) -> &str {
        self.0.lines().find_map(|line| line.strip_prefix("expression: ")).unwrap_or_default()
    }

    pub fn body(&self) -> &str {
        self.0.split_once("\n---\n").map_or("", |(_, body)| body)
    }
}

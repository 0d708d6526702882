//! The files of a class's folder.

use std::path::{Path, PathBuf};

use nerode::{Diagnostic, Error};
use walkdir::{DirEntry, WalkDir};

/// Each file's id, with its path or the reason why it is not to be read.
pub(super) fn files(folder: &Path) -> Vec<(String, Result<PathBuf, Error>)> {
    let id = |path: &Path| {
        let parts =
            path.strip_prefix(folder).unwrap_or(path).iter().map(|part| part.to_string_lossy());
        parts.collect::<Vec<_>>().join("/")
    };
    let broken = |why: String| Err(Diagnostic::new(why).into());
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    let submission = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) if entry.file_type().is_file() => Some((id(entry.path()), Ok(entry.into_path()))),
        // A pipe would never end, and a link could be a student's way to the reference or to private files.
        Ok(entry) => {
            Some((id(entry.path()), broken("this is a link or a device, not a file".into())))
        }
        Err(error) => {
            Some((id(error.path().unwrap_or(folder)), broken(format!("cannot be read: {error}"))))
        }
    };
    entries
        .filter_entry(|entry| entry.depth() == 0 || !is_litter(entry))
        .filter_map(submission)
        .collect()
}

/// What operating systems and archivers leave in a folder.
fn is_litter(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    name.starts_with('.') || matches!(&*name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
}

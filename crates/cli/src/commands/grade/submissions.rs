//! A class's answers, from a folder or a sheet.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::sheet;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::{self, Decoding};
use crate::message::Message;

pub(super) struct Submission {
    pub(super) id: String,
    pub(super) answer: Answer,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Answer {
    Text(String),
    File(PathBuf),
    /// Known to be invalid before it is read.
    Broken(Box<Message>),
}

/// `columns` are the names of a sheet's columns for the id and the answer.
pub(super) fn read(
    source: &Path,
    columns: [&str; 2],
    context: &Context,
) -> Result<Vec<Submission>> {
    let name = input::name(source);
    let submissions = if source.is_dir() {
        from_folder(source)
    } else {
        let text = input::read_whole(source, Decoding::Always(context.encoding), context.memory())?;
        sheet::read(&text, &name, columns, context.memory())?
    };
    if submissions.is_empty() {
        return Err(Failure::invalid(format_args!("there are no submissions in {name}")));
    }
    Ok(submissions)
}

fn from_folder(folder: &Path) -> Vec<Submission> {
    let id = |path: &Path| {
        let parts =
            path.strip_prefix(folder).unwrap_or(path).iter().map(|part| part.to_string_lossy());
        parts.collect::<Vec<_>>().join("/")
    };
    let broken = |why: String| Answer::Broken(Box::new(Message::new(why)));
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    let submission = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) if entry.file_type().is_file() => {
            Some((id(entry.path()), Answer::File(entry.into_path())))
        }
        // A pipe would never end, and a link could be a student's way to the reference or to private files.
        Ok(entry) => {
            Some((id(entry.path()), broken("this is a link or a device, not a file".into())))
        }
        Err(error) => {
            Some((id(error.path().unwrap_or(folder)), broken(format!("cannot be read: {error}"))))
        }
    };
    let found = entries
        .filter_entry(|entry| entry.depth() == 0 || !is_litter(entry))
        .filter_map(submission);
    found.map(|(id, answer)| Submission { id, answer }).collect()
}

/// What operating systems and archivers leave in a folder.
fn is_litter(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    name.starts_with('.') || matches!(&*name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
}

//! Where a class's answers are: a folder, a zip file, or a sheet.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nerode::text::{self, Decoding};
use nerode::{Budget, Diagnostic, Error};
use nerode_grade::{Answer, Archive, Workbook};
use walkdir::WalkDir;

use crate::context::Context;
use crate::input;

pub(super) enum Source {
    Files(Files),
    Csv(String),
    Xlsx(Archive),
}

/// A file is read only in its turn, so that a large class is never in memory at once.
pub(super) struct Files {
    /// Each path is relative, with `/` between its parts and after a folder.
    entries: Vec<(String, Result<Location, Error>)>,
    /// The memory that a zip file takes.
    bytes: usize,
    /// Each student saved their own file, so `--encoding` is only for those that need it.
    decoding: Decoding,
}

pub(super) enum Content<'a> {
    Paths(Vec<&'a str>),
    Sheet(Workbook<'a>),
}

enum Location {
    Disk(PathBuf),
    Archive(Arc<Archive>, usize),
}

impl Source {
    pub(super) fn open(path: &Path, context: &Context) -> Result<Self, Error> {
        let (name, budget, decoding) =
            (input::name(path), context.memory(), context.lenient_decoding());
        if path.is_dir() {
            return Ok(Self::Files(Files { entries: walk(path), bytes: 0, decoding }));
        }
        let bytes = input::read_bytes(path, budget)?;
        if !Archive::is_zip(&bytes) {
            return Ok(Self::Csv(text::decode(&name, &bytes, context.decoding(), budget)?));
        }
        let archive = Archive::open(&name, bytes, budget)?;
        if archive.is_xlsx() {
            return Ok(Self::Xlsx(archive));
        }
        if archive.paths().iter().any(|it| it == "[Content_Types].xml" || it == "mimetype") {
            let message =
                Diagnostic::new(format_args!("{name} is an office document, but no XLSX workbook"));
            return Err(message.help("save the answers as XLSX or CSV").into());
        }
        let archive = Arc::new(archive);
        let paths =
            archive.paths().iter().map(|it| it.trim_start_matches("./").trim_start_matches('/'));
        let kept = paths
            .enumerate()
            .filter(|(_, path)| !path.is_empty() && !path.split('/').any(is_litter));
        let mut entries: Vec<_> = kept
            .map(|(index, path)| (path.to_owned(), Ok(Location::Archive(archive.clone(), index))))
            .collect();
        entries.sort_by(|x, y| x.0.cmp(&y.0));
        Ok(Self::Files(Files { entries, bytes: archive.bytes(), decoding }))
    }

    pub(super) fn content(&self) -> Content<'_> {
        match self {
            Self::Files(files) => {
                Content::Paths(files.entries.iter().map(|it| it.0.as_str()).collect())
            }
            Self::Csv(text) => Content::Sheet(Workbook::Csv(text)),
            Self::Xlsx(archive) => Content::Sheet(Workbook::Xlsx(archive)),
        }
    }

    /// About how much memory it holds.
    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Files(files) => files.bytes,
            Self::Csv(text) => text.len(),
            Self::Xlsx(archive) => archive.bytes(),
        }
    }

    /// The name and the text of an answer.
    pub(super) fn read<'a>(
        &'a self,
        answer: &'a Answer,
        budget: Budget,
    ) -> Result<(&'a str, Cow<'a, str>), Error> {
        let (files, index) = match (self, answer) {
            (_, Answer::Text(text)) => return Ok(("answer", text.into())),
            (Self::Files(files), &Answer::File(index)) => (files, index),
            _ => return Err(Error::Blank),
        };
        let (path, location) = &files.entries[index];
        let text = match location.as_ref().map_err(Error::clone)? {
            Location::Disk(file) => input::read_text(file, files.decoding, budget),
            Location::Archive(archive, index) => {
                text::decode(path, &archive.read(*index, budget)?, files.decoding, budget)
            }
        };
        Ok((path, text?.into()))
    }
}

fn walk(folder: &Path) -> Vec<(String, Result<Location, Error>)> {
    let relative = |path: &Path| {
        let parts =
            path.strip_prefix(folder).unwrap_or(path).iter().map(|part| part.to_string_lossy());
        parts.collect::<Vec<_>>().join("/")
    };
    let broken = |why: String| Err(Diagnostic::new(why).into());
    let entry = |entry: walkdir::Result<walkdir::DirEntry>| match entry {
        Ok(entry) if entry.file_type().is_dir() => {
            (relative(entry.path()) + "/", Err(Error::Blank))
        }
        Ok(entry) if entry.file_type().is_file() => {
            (relative(entry.path()), Ok(Location::Disk(entry.into_path())))
        }
        // A pipe would never end, and a link could be a student's way to the reference or to private files.
        Ok(entry) => {
            (relative(entry.path()), broken("this is a link or a device, not a file".into()))
        }
        Err(error) => {
            (relative(error.path().unwrap_or(folder)), broken(format!("cannot be read: {error}")))
        }
    };
    let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter();
    entries.filter_entry(|it| !is_litter(&it.file_name().to_string_lossy())).map(entry).collect()
}

/// What operating systems and archivers leave in a folder.
fn is_litter(name: &str) -> bool {
    (name.starts_with('.') && name != "..")
        || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
}

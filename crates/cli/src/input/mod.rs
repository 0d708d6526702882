//! The one reader of text, for files as people save them.
//!
//! A byte-order mark decides the encoding, else `--encoding`, else it is UTF-8. Code pages are never
//! guessed: a guess turns `(a|ε)*` into `(a|å)*`, and a wrong verdict follows.

mod lines;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;
use nerode::Budget;
use nerode::budget::Stage;
use nerode::lexer::MAX_PATTERN_BYTES;

pub(crate) use self::lines::{Line, Lines};
use crate::failure::{Failure, Result};
use crate::message::{Message, Place};

/// What gets handed in by mistake, by its first bytes. No encoding would help with these.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (b"%PDF-", "a PDF file"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// How `--encoding` applies to a file.
#[derive(Clone, Copy)]
pub(crate) enum Decoding {
    Always(Option<&'static Encoding>),
    /// For one of many files, each saved by someone else.
    UnlessUtf8(Option<&'static Encoding>),
}

/// Whether `path` is `-`, which stands for standard input or output.
pub(crate) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the file at `path`.
pub(crate) fn name(path: &Path) -> String {
    if is_dash(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>> {
    if is_dash(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| read_failure(&name(path), &error))?))
}

/// The whole text of a file, with `\n` after each line.
pub(crate) fn read_whole(path: &Path, decoding: Decoding, budget: Budget) -> Result<String> {
    let name = name(path);
    let too_large =
        || Message::new(format_args!("the file is larger than {} MiB", MAX_PATTERN_BYTES >> 20));
    let known_size =
        std::fs::metadata(path).map_or(0, |it| usize::try_from(it.len()).unwrap_or(usize::MAX));
    let mut bytes = Vec::new();
    if known_size <= MAX_PATTERN_BYTES {
        budget.check(Stage::Parse, 3 * known_size)?;
        let most = MAX_PATTERN_BYTES.min(budget.memory()) as u64 + 1;
        open(path)?
            .take(most)
            .read_to_end(&mut bytes)
            .map_err(|error| read_failure(&name, &error))?;
    }
    if known_size.max(bytes.len()) > MAX_PATTERN_BYTES {
        return Err(too_large().at(Place::new(&name, None)).into());
    }
    budget.check(Stage::Parse, 3 * bytes.len())?;
    if let Some((_, kind)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        let message = Message::new(format_args!("this is {kind}, not text"));
        return Err(message
            .at(Place::new(&name, None))
            .help("save what it holds as plain text or CSV")
            .into());
    }

    let encoding = match decoding {
        Decoding::Always(Some(encoding)) => Some(encoding),
        _ if std::str::from_utf8(&bytes).is_ok() => None,
        Decoding::Always(given) | Decoding::UnlessUtf8(given) => declared(&bytes).or(given),
    };
    let (mut lines, mut text) = (Lines::new(&bytes[..], &name, encoding), String::new());
    while let Some(line) = lines.next()? {
        text += line.text?;
        text.push('\n');
    }
    Ok(unfenced(text))
}

/// `text` without a Markdown fence around all of it, as pasting from a chat leaves. Lines keep their numbers.
fn unfenced(text: String) -> String {
    let inside = text.trim_end().strip_prefix("```").and_then(|rest| rest.strip_suffix("\n```"));
    match inside.and_then(|inside| inside.split_once('\n')) {
        Some((language, body)) if language.trim().chars().all(char::is_alphanumeric) => {
            format!("\n{body}\n")
        }
        _ => text,
    }
}

/// The legacy encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let value = std::str::from_utf8(declaration)
        .ok()?
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label_no_replacement(value.as_bytes())
        .filter(|it| it.output_encoding() != encoding_rs::UTF_8)
}

fn read_failure(name: &str, error: &io::Error) -> Failure {
    Failure::invalid(format_args!("cannot read {name}: {error}"))
}

//! Bytes to text, for files as people save them.
//!
//! A byte-order mark decides the encoding, else the caller does, else it is UTF-8. Code pages are
//! never guessed: a guess turns `(a|ε)*` into `(a|å)*`, and a wrong verdict follows.
//!
//! ```
//! use nerode::Budget;
//! use nerode::text::{Decoding, decode};
//!
//! let gbk = Decoding::Always("gbk".parse()?);
//! assert_eq!(decode("answer.txt", b"a|\xa6\xc5\r\n", gbk, Budget::default())?, "a|ε\n");
//! # Ok::<(), nerode::Error>(())
//! ```

mod lines;

use std::str::FromStr;

use nerode_budget::Stage;
use nerode_lexer::MAX_PATTERN_BYTES;

pub use self::lines::{Line, Lines};
use crate::{Budget, Diagnostic, Error, Place};

/// An encoding of text. It is parsed from its usual name, such as `gbk` or `windows-1252`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// How to read a file that has no byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decoding {
    /// As UTF-8, or as its XML declaration says.
    #[default]
    Unicode,
    /// In this encoding.
    Always(Encoding),
    /// In this encoding unless `Unicode` can read it: for one of many files, each saved by someone else.
    Fallback(Encoding),
}

/// What gets handed in by mistake, by its first bytes. No encoding would help with these.
const NOT_TEXT: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (br"{\rtf1", "an RTF document"),
    (b"%PDF-", "a PDF file"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// The whole text of the file `name`, with `\n` after each line.
pub fn decode(
    name: &str,
    bytes: &[u8],
    decoding: Decoding,
    budget: Budget,
) -> Result<String, Error> {
    check_size(name, bytes.len(), budget)?;
    if let Some((_, kind)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Diagnostic::new(format_args!("this is {kind}, not text"))
            .at(Place::new(name, None))
            .help("save what it holds as plain text or CSV")
            .into());
    }
    let encoding = match decoding {
        Decoding::Always(given) => Some(given),
        _ if std::str::from_utf8(bytes).is_ok() => None,
        Decoding::Unicode => declared(bytes),
        Decoding::Fallback(given) => declared(bytes).or(Some(given)),
    };
    let (mut lines, mut text) = (Lines::new(bytes, name, encoding), String::new());
    while let Some(line) = lines.next_line()? {
        text += line.text?;
        text.push('\n');
    }
    Ok(unfenced(text))
}

/// Fails if a file of `size` bytes is too large to decode, so that it need not be read at all.
#[doc(hidden)]
pub fn check_size(name: &str, size: usize, budget: Budget) -> Result<(), Error> {
    if size > MAX_PATTERN_BYTES {
        let message = format!("the file is larger than {} MiB", MAX_PATTERN_BYTES >> 20);
        return Err(Diagnostic::new(message).at(Place::new(name, None)).into());
    }
    // The bytes, the line being decoded, and the text.
    Ok(budget.check(Stage::Parse, 3 * size)?)
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        // Windows' own name for GBK is missing from the standard's list.
        let name = if name.eq_ignore_ascii_case("cp936") { "gbk" } else { name };
        let known = "try utf-8, utf-16le, gbk, big5, shift_jis, euc-kr or windows-1252";
        encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
            .map(Self)
            .ok_or_else(|| Error::invalid(known))
    }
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
fn declared(bytes: &[u8]) -> Option<Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let value = std::str::from_utf8(declaration)
        .ok()?
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    encoding_rs::Encoding::for_label_no_replacement(value.as_bytes())
        .filter(|it| it.output_encoding() != encoding_rs::UTF_8)
        .map(Encoding)
}

//! Bytes to lines of text, as they arrive.

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE};
use nerode_lexer::MAX_PATTERN_BYTES;

use super::Encoding;
use crate::{Diagnostic, Error, Fix, Place};

type Result<T> = std::result::Result<T, Error>;

const CHUNK: usize = 1 << 18;

/// Stands in for bytes that do not decode.
const UNDECODED: char = '\0';

/// What DOS and `copy` leave at the end of a file.
const CTRL_Z: char = '\x1a';

/// A line without its ending, which may be LF, CRLF or CR. One bad line does not spoil the next.
#[doc(hidden)]
pub struct Line<'a> {
    pub number: usize,
    pub text: Result<&'a str>,
}

/// The lines of any source of bytes.
#[doc(hidden)]
pub struct Lines<R> {
    source: R,
    name: String,
    given: Option<Encoding>,
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    text: String,
    /// Where `text` has stand-ins, in order.
    undecoded: Vec<usize>,
    /// Otherwise a NUL is taken as a sign of the wrong encoding.
    nul_is_text: bool,
    /// Where the next line starts in `text`, and how far its end has been sought.
    start: usize,
    searched: usize,
    number: usize,
    after_cr: bool,
    /// Whether the rest of an overlong line is being thrown away.
    skipping: bool,
    at_end: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, name: &str, given: Option<Encoding>) -> Self {
        Self {
            source,
            name: name.into(),
            given,
            decoder: None,
            bytes: Vec::new(),
            text: String::new(),
            undecoded: Vec::new(),
            nul_is_text: false,
            start: 0,
            searched: 0,
            number: 0,
            after_cr: false,
            skipping: false,
            at_end: false,
        }
    }

    /// The same, where a NUL is a character if the encoding was given.
    #[must_use]
    pub fn with_nul(self) -> Self {
        Self { nul_is_text: self.given.is_some(), ..self }
    }

    /// The next line, waiting for it if need be.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>> {
        while self.line_end().is_none() && self.fill()? {}
        Ok(self.next_ready())
    }

    /// The next line, if it has arrived.
    pub fn next_ready(&mut self) -> Option<Line<'_>> {
        let (start, end) = self.line_end().map(|end| (self.start, end))?;
        let ending = self.text.as_bytes().get(end).copied();
        self.after_cr = ending == Some(b'\r');
        self.skipping = ending.is_none() && !self.at_end;
        self.start = end + usize::from(ending.is_some());
        self.searched = self.start;
        self.number += 1;

        let line = self.text[start..end].trim_start_matches('\u{feff}');
        let line_start = end - line.len();
        let line = if ending.is_none() || line.starts_with(CTRL_Z) {
            line.trim_end_matches(CTRL_Z)
        } else {
            line
        };
        let is_bad = |at: &usize| {
            !self.nul_is_text || self.undecoded.binary_search(&(line_start + at)).is_ok()
        };
        let text = match memchr::memchr_iter(UNDECODED as u8, line.as_bytes()).find(is_bad) {
            Some(at) => Err(self.undecodable(line[..at].chars().count() + 1)),
            None if line.len() > MAX_PATTERN_BYTES => {
                let message = format!("the line is longer than {} MiB", MAX_PATTERN_BYTES >> 20);
                Err(self.in_this_line(message, 1).into())
            }
            None => Ok(line),
        };
        Some(Line { number: self.number, text })
    }

    /// Waits for more input. `false` once there will be no more lines than are ready.
    pub fn fill(&mut self) -> Result<bool> {
        if self.at_end {
            return Ok(false);
        }
        self.text.drain(..self.start);
        self.undecoded
            .retain_mut(|at| at.checked_sub(self.start).map(|moved| *at = moved).is_some());
        (self.start, self.searched) = (0, self.searched - self.start);
        let mut len = self.read(0)?;
        // Two bytes tell UTF-16. A lone line feed is answered at once, as it may have been typed.
        if self.decoder.is_none() && len == 1 && self.bytes[0] != b'\n' {
            len += self.read(1)?;
        }
        let mut bytes = &self.bytes[..len];
        let decoder = self.decoder.get_or_insert_with(|| {
            let unmarked = match bytes {
                [1..=0x7f, 0, ..] => UTF_16LE,
                [0, 1..=0x7f, ..] => UTF_16BE,
                _ => UTF_8,
            };
            self.given.map_or(unmarked, |it| it.0).new_decoder()
        });
        loop {
            self.text.reserve(bytes.len() + 16);
            let (result, read) =
                decoder.decode_to_string_without_replacement(bytes, &mut self.text, self.at_end);
            bytes = &bytes[read..];
            match result {
                DecoderResult::InputEmpty => return Ok(true),
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => {
                    self.undecoded.extend(self.nul_is_text.then_some(self.text.len()));
                    self.text.push(UNDECODED);
                }
            }
        }
    }

    /// The buffer starts small, since most files are, and grows with each read.
    fn read(&mut self, offset: usize) -> Result<usize> {
        self.bytes.resize((4 * self.bytes.len()).clamp(4096, CHUNK), 0);
        loop {
            match self.source.read(&mut self.bytes[offset..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(Error::invalid(format!("cannot read {}: {error}", self.name)));
                }
                Ok(len) => {
                    self.at_end = len == 0;
                    return Ok(len);
                }
            }
        }
    }

    /// Where the next line ends, if that is known.
    fn line_end(&mut self) -> Option<usize> {
        loop {
            if self.after_cr && self.start < self.text.len() {
                self.after_cr = false;
                self.start += usize::from(self.text.as_bytes()[self.start] == b'\n');
                self.searched = self.start;
            }
            let rest = &self.text.as_bytes()[self.searched..];
            let found = memchr::memchr2(b'\n', b'\r', rest);
            self.searched += found.unwrap_or(rest.len());
            if !self.skipping {
                let len = self.searched - self.start;
                return (found.is_some() || len > MAX_PATTERN_BYTES || (self.at_end && len > 0))
                    .then_some(self.searched);
            }
            self.start = self.searched;
            self.after_cr = rest[found?] == b'\r';
            (self.skipping, self.start, self.searched) = (false, self.start + 1, self.start + 1);
        }
    }

    fn undecodable(&self, column: usize) -> Error {
        let encoding = self.decoder.as_ref().map_or(UTF_8, Decoder::encoding).name();
        let message = format!("this is not {encoding} text");
        self.in_this_line(message, column).fix("", Fix::Encoding).into()
    }

    fn in_this_line(&self, message: String, column: usize) -> Diagnostic {
        Diagnostic::new(message).at(Place::new(&self.name, Some((self.number, column))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte for each read, the worst that a pipe can do.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn all(source: impl Read) -> Vec<Option<String>> {
        let (mut lines, mut all) = (Lines::new(source, "test", None), Vec::new());
        while let Some(line) = lines.next_line().unwrap() {
            assert_eq!(line.number, all.len() + 1);
            all.push(line.text.ok().map(String::from));
        }
        all
    }

    #[test]
    fn lines_do_not_depend_on_how_the_bytes_arrive() {
        let text = "\u{feff}a|ε\r\n\rb\n\r\nc\x1a";
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let expected = ["a|ε", "", "b", "", "c"].map(|line| Some(line.to_owned()));
        for bytes in [text.as_bytes(), &utf16, &utf16[2..]] {
            assert_eq!(all(bytes), expected);
            assert_eq!(all(Trickle(bytes)), expected);
        }
    }

    #[test]
    fn a_nul_is_a_character_only_in_a_given_encoding() {
        let read = |given: Option<&str>| {
            let source = Trickle(b"ab\0\nb\0\xff\n\0");
            let mut lines =
                Lines::new(source, "test", given.map(|it| it.parse().unwrap())).with_nul();
            [(); 3].map(|()| lines.next_line().unwrap().unwrap().text.ok().map(String::from))
        };
        assert_eq!(read(Some("utf-8")), [Some("ab\0".into()), None, Some("\0".into())]);
        assert_eq!(read(None), [None, None, None]);
    }

    #[test]
    fn a_bad_line_is_one_line() {
        assert_eq!(
            all(&b"a\n\xa6\xc5\nb\n\xce"[..]),
            [Some("a".into()), None, Some("b".into()), None]
        );
        let long = std::io::repeat(b'a').take(MAX_PATTERN_BYTES as u64 + 3 * CHUNK as u64);
        assert_eq!(all(long.chain(&b"\r\nb"[..])), [None, Some("b".into())]);
    }
}

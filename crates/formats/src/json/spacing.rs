//! How all our JSON is spaced: on one line, but for lists that can be long, which have an item a line.

use std::fmt::{self, Display};
use std::io::{self, Write};

use nerode_alphabet::quoted;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

/// `value` as JSON, written as it is made. The lists and objects under the keys in `spread` have a member a
/// line, and the key `""` stands for the whole. Invisible characters are escaped.
pub fn spaced<T: Serialize>(value: T, spread: &'static [&'static str]) -> impl Display + use<T> {
    Spaced(value, spread)
}

/// A list whose items are made as they are written.
pub fn each(items: impl Iterator<Item: Serialize> + Clone) -> impl Serialize {
    Each(items)
}

struct Spaced<T>(T, &'static [&'static str]);
struct Each<I>(I);

impl<T: Serialize> Display for Spaced<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spacing = Spacing { spread: self.1, key: Some(String::new()), open: Vec::new() };
        self.0
            .serialize(&mut serde_json::Serializer::with_formatter(AsText(f), spacing))
            .or(Err(fmt::Error))
    }
}

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Each<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// serde_json writes bytes, and always whole characters.
struct AsText<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Write for AsText<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0
            .write_str(&String::from_utf8_lossy(bytes))
            .map(|()| bytes.len())
            .map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Spacing {
    spread: &'static [&'static str],
    /// The key of the value that comes next, if it has one.
    key: Option<String>,
    /// For each open list or object: whether it is spread, and whether it has a member yet.
    open: Vec<(bool, bool)>,
}

impl Spacing {
    fn open(&mut self, bracket: &str, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        self.open.push((self.key.take().is_some_and(|it| self.spread.contains(&&*it)), false));
        write!(out, "{bracket}")
    }

    fn member(&mut self, key: Option<String>, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        self.key = key;
        match self.open.last_mut().map(|it| (it.0, std::mem::replace(&mut it.1, true))) {
            Some((true, is_later)) => {
                write!(out, "{}\n{}", if is_later { "," } else { "" }, self.indent())
            }
            Some((false, true)) => write!(out, ", "),
            _ => Ok(()),
        }
    }

    fn close(&mut self, bracket: &str, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        match self.open.pop() {
            Some((true, true)) => write!(out, "\n{}{bracket}", self.indent()),
            _ => write!(out, "{bracket}"),
        }
    }

    fn indent(&self) -> String {
        "  ".repeat(self.open.iter().filter(|it| it.0).count())
    }
}

impl Formatter for Spacing {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open("[", out)
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, _: bool) -> io::Result<()> {
        self.member(None, out)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close("]", out)
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open("{", out)
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, _: bool) -> io::Result<()> {
        self.member(Some(String::new()), out)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        write!(out, ": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close("}", out)
    }

    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        self.key.iter_mut().filter(|key| key.is_empty()).for_each(|key| *key += text);
        let text = quoted(text).to_string();
        out.write_all(&text.as_bytes()[1..text.len() - 1])
    }
}

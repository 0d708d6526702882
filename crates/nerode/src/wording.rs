//! Small pieces of text that messages and reports share.

use std::fmt::{self, Display};

use nerode_alphabet::{quoted, visible};

use crate::budget::Stage;
use crate::lookaround::Position;
use crate::{Budget, LimitReached, Region};

/// Appends `text` to `page`, within `budget`.
pub fn append(page: &mut String, text: impl Display, budget: Budget) -> Result<(), LimitReached> {
    // A string doubles as it grows, and whoever gets it makes a copy.
    const COPIES: usize = 3;
    let mut meter = budget.meter(Stage::Output);
    stream(text, |piece| {
        *page += piece;
        meter.spend(piece.len())?;
        meter.hold(COPIES * page.len())
    })
}

/// Hands `text` to `take` piece by piece, and stops at its first failure.
pub fn stream<E>(text: impl Display, take: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
    struct Adapter<F, E>(F, Result<(), E>);

    impl<F: FnMut(&str) -> Result<(), E>, E> fmt::Write for Adapter<F, E> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.1 = (self.0)(piece);
            self.1.as_ref().copied().or(Err(fmt::Error))
        }
    }

    let mut adapter = Adapter(take, Ok(()));
    // The only source of an error is the adapter, which has kept the cause.
    let _ = fmt::write(&mut adapter, format_args!("{text}"));
    adapter.1
}

/// The first `most` characters of `text`, safe to print, and `…` if there were more.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", visible(&text[..end])),
        None => visible(text).to_string(),
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// An example string for a person to read. The empty one is named, so that it is not overlooked.
pub fn example(text: &str) -> String {
    let note = if text.is_empty() { " (the empty string)" } else { "" };
    format!("{}{note}", quoted(text))
}

/// A region's example as `shown` writes it, or a word for why there is none.
pub fn region(region: &Region, shown: impl FnOnce(&str) -> String) -> String {
    match region {
        Region::Has(text) => shown(text),
        Region::Empty => "none".into(),
        Region::Unknown => "unknown".into(),
    }
}

/// What a search found in `text`, and where.
pub fn found(text: &str, span: Option<[Position; 2]>) -> String {
    let Some([start, end]) = span else { return "no match".into() };
    let touched = text.chars().take(end.chars + usize::from(end.bytes > 0)).skip(start.chars);
    let part = if start.bytes > 0 || end.bytes > 0 { "a part of " } else { "" };
    format!("{part}{} at {}", quoted(&String::from_iter(touched)), offsets(text, [start, end]))
}

/// `[start, end]`, each as an [`offset`].
pub fn offsets(text: &str, span: [Position; 2]) -> String {
    let [start, end] = span.map(|position| offset(text, position));
    format!("[{start}, {end}]")
}

/// A position in characters. Within a character, the part of its bytes is a fraction.
pub fn offset(text: &str, Position { chars, bytes, .. }: Position) -> f64 {
    let len = text.chars().nth(chars).map_or(1, char::len_utf8);
    chars as f64 + (100.0 * f64::from(bytes) / len as f64).round() / 100.0
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[impl AsRef<str>]) -> String {
    match items {
        [] => String::new(),
        [only] => only.as_ref().into(),
        [most @ .., last] => {
            format!(
                "{} and {}",
                Vec::from_iter(most.iter().map(AsRef::as_ref)).join(", "),
                last.as_ref()
            )
        }
    }
}

/// `text` as a JSON string, or `null`.
pub fn json_or_null(text: Option<&str>) -> String {
    text.map_or("null".into(), |text| quoted(text).to_string())
}

/// Values that are JSON already as an array, one a line, within a block at `indent`.
pub fn json_array(items: impl Iterator<Item = String> + Clone, indent: &str) -> impl Display {
    JsonArray(items, indent)
}

struct JsonArray<'a, I>(I, &'a str);

impl<I: Iterator<Item = String> + Clone> Display for JsonArray<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut opening, indent) = ('[', self.1);
        for item in self.0.clone() {
            write!(f, "{opening}\n{indent}  {item}")?;
            opening = ',';
        }
        if opening == '[' { f.write_str("[]") } else { write!(f, "\n{indent}]") }
    }
}

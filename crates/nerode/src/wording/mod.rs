//! Small pieces of text that messages and reports share.

#[cfg(feature = "diff")]
pub mod diff;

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
    let (touched, [start, end]) =
        (String::from_iter(touched), [start, end].map(|it| offset(text, it)));
    format!("{part}{} at [{start}, {end}]", quoted(&touched))
}

/// A position in characters. Within a character, the part of its bytes is a fraction.
pub fn offset(text: &str, Position { chars, bytes, .. }: Position) -> f64 {
    let len = text.chars().nth(chars).map_or(1, char::len_utf8);
    chars as f64 + (100.0 * f64::from(bytes) / len as f64).round() / 100.0
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[impl Display]) -> String {
    joined(items, "and")
}

/// The same, with another `word` before the last.
pub fn joined(items: &[impl Display], word: &str) -> String {
    let mut items = Vec::from_iter(items.iter().map(ToString::to_string));
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {word} {last}", items.join(", ")) }
}

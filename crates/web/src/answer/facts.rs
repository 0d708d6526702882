//! What is said of each side by itself.

use nerode::wording::shortened;
use nerode::{Budget, Language, Pattern};

use super::{LONGEST_SHOWN, shown};
use crate::reply::{Fact, Message};

const STRINGS_SHOWN: usize = 12;
const LONGEST_READING: usize = 240;
const LONGEST_IN_A_LIST: usize = 100;

pub(super) fn reading(language: &Language, _: Budget) -> Fact {
    let (text, kind) = language.reading(LONGEST_READING);
    let search = if language.options().is_search() { ", as a search" } else { "" };
    match language.pattern() {
        Some(_) => Fact::new("read as", Some(text), format!("({kind}{search})")),
        None => Fact::new("read as", None, kind + search),
    }
}

pub(super) fn first_strings(language: &Language, budget: Budget) -> Fact {
    let mut values = Vec::new();
    let is_whole = language.strings(budget).and_then(|strings| {
        let mut strings = strings.readable();
        for text in strings.by_ref().take(STRINGS_SHOWN) {
            values.push(shortened(&shown(&text?), LONGEST_IN_A_LIST));
        }
        Ok(strings.next().is_none())
    });
    let note = match is_whole {
        Ok(true) if values.is_empty() => "none".into(),
        Ok(true) => "and no others".into(),
        Ok(false) => "…".into(),
        Err(limit) => format!("({limit})"),
    };
    Fact { name: "first strings", values, note }
}

pub(super) fn shorter_pattern(language: &Language, budget: Budget) -> Fact {
    let is_search = language.options().is_search();
    let given = language.pattern().filter(|it| !it.has_definitions()).map(Pattern::text);
    let name = match given {
        _ if is_search => "as a whole match",
        Some(_) => "shorter pattern",
        None => "as a pattern",
    };
    let is_no_gain = |found: &str| {
        !is_search && given.is_some_and(|it| it.chars().count() <= found.chars().count())
    };
    match language.to_pattern(language.options().syntax(), budget) {
        Ok(shortest) if is_no_gain(shortest.pattern()) => Fact::new(name, None, "none found"),
        // Nothing is escaped, so that it can be copied.
        Ok(shortest) if shortest.pattern().len() <= LONGEST_SHOWN => {
            Fact::new(name, Some(shortest.pattern().into()), "")
        }
        Ok(_) => Fact::new(name, None, "too long to show"),
        Err(error) => {
            Fact::new(name, None, format!("none found ({})", Message::of_error(error, None).line()))
        }
    }
}

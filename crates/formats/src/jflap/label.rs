//! What the text on an edge, or of an expression, means.

use nerode_alphabet::{CharSet, spelled};
use nerode_lexer::Syntax;

use super::Labels;
use crate::Setting;

/// The characters that one alternative reads, in sequence. None is ε.
pub(super) type Word = Vec<CharSet>;

const EMPTY_SIGNS: [&str; 4] = ["λ", "ε", "ϵ", "Λ"];

/// The alternatives of a label, and a doubt about it that is worth a warning.
pub(super) fn meaning(label: &str, labels: Labels) -> (Vec<Word>, Option<Doubt>) {
    let is_atom = label.chars().count() <= 1 || is_plain_range(label);
    let is_list = labels != Labels::Strings && (!is_atom || EMPTY_SIGNS.contains(&label));
    let mut items = Vec::new();
    if is_list {
        let listed = label.split([',', '，']).map(str::trim).filter(|item| !item.is_empty());
        items.extend(listed.map(|item| if EMPTY_SIGNS.contains(&item) { "" } else { item }));
    }
    if items.is_empty() {
        items.push(label);
    }
    let words = items.iter().map(|item| word(item)).collect();
    (words, items.into_iter().find_map(|item| doubt(item, labels)))
}

/// An expression as text in one of our syntaxes, and a doubt about it.
///
/// To JFLAP only `+ * ( ) !` and the empty string's letter are operators. Its conversion from an
/// automaton writes `ø` for the empty language, and nothing for the empty string. Spaces are ignored here.
pub(super) fn expression(text: &str) -> (String, Syntax, Option<String>) {
    let text = &if text.trim().is_empty() { "ε".into() } else { text.replace('ø', "∅") };
    let is_sign = |c: char| "+*()!λε∅".contains(c) || c.is_whitespace();
    if text.chars().all(|c| c.is_ascii_alphanumeric() || is_sign(c)) {
        return (text.trim().to_owned(), Syntax::Theory, None);
    }
    let respelled = text.trim().chars().map(|c| match c {
        '+' => "|".to_owned(),
        '!' => "ε".to_owned(),
        _ if c.is_ascii_alphanumeric() || is_sign(c) => c.to_string(),
        _ => spelled(c, &c.to_string()).to_string(),
    });
    let doubt = text.chars().find(|&c| "|?^[∪Σ".contains(c));
    let doubt = doubt.map(|c| {
        format!("`{c}` is read as a letter, as JFLAP reads it: its operators are + * ( ) and !")
    });
    (respelled.collect(), Syntax::Dragon, doubt)
}

fn word(text: &str) -> Word {
    range(text).map_or_else(|| text.chars().map(CharSet::from).collect(), |range| vec![range])
}

/// JFLAP takes any label with a `[` for a range, from the first character after it to the third.
fn range(text: &str) -> Option<CharSet> {
    let mut after = text.split_once('[')?.1.chars();
    Some((after.next()?..=after.nth(1)?).into())
}

fn is_plain_range(text: &str) -> bool {
    matches!(text.chars().take(6).collect::<Vec<_>>()[..], ['[', low, '-', high, ']'] if low <= high)
}

/// How a label was read, if that may not be what was meant, and the setting that would read it otherwise.
type Doubt = (String, Option<Setting>);

fn doubt(text: &str, labels: Labels) -> Option<Doubt> {
    let lists = (labels == Labels::Strings).then_some(Setting::Lists);
    Some(match (text.chars().count(), range(text)) {
        _ if is_plain_range(text) => return None,
        (_, Some(range)) => {
            (format!("is read as the range {}, as JFLAP reads it", range.bracketed()), None)
        }
        _ if EMPTY_SIGNS.contains(&text) => {
            ("is read as a letter, not as the empty string".into(), lists)
        }
        _ if text == " " => ("is read as a space, not as the empty string".into(), None),
        (0 | 1, _) => return None,
        (count, _) => {
            (format!("is read as a string of {count} characters, as JFLAP reads it"), lists)
        }
    })
}

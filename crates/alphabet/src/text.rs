//! Characters as text that is safe to print: nothing invisible, nothing that steers a terminal.

use std::fmt::{self, Display, Write};

use crate::CharSet;

/// Whether `c` shows as itself when printed alone. A space does; a combining mark does not.
pub fn is_visible(c: char) -> bool {
    // These count as letters or symbols, yet draw nothing.
    const BLANKS: [char; 5] = ['\u{115f}', '\u{1160}', '\u{2800}', '\u{3164}', '\u{ffa0}'];
    // Unicode's table is searched from its start, which ASCII and the controls are spared.
    matches!(c, ' '..='~') || (c > '\u{a0}' && c.escape_debug().len() == 1 && !BLANKS.contains(&c))
}

/// `c` as a letter of a pattern: escaped if it is invisible or one of `signs`.
#[doc(hidden)]
pub fn spelled(c: char, signs: &str) -> impl Display {
    Spelled(c, signs.contains(c))
}

/// `text` with each invisible character escaped as in a pattern.
pub fn visible(text: &str) -> impl Display {
    Visible(text)
}

/// `text` as a JSON string, with each invisible character escaped.
pub fn quoted(text: &str) -> impl Display {
    Quoted(text)
}

struct Spelled(char, bool);
struct Visible<'a>(&'a str);
struct Quoted<'a>(&'a str);

impl Display for Spelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self(c, is_sign) = self;
        match (c, u32::from(c)) {
            ('\n', _) => f.write_str("\\n"),
            ('\r', _) => f.write_str("\\r"),
            ('\t', _) => f.write_str("\\t"),
            _ if is_visible(c) && !is_sign => f.write_char(c),
            _ if is_visible(c) && !c.is_ascii_alphanumeric() && c != ' ' => write!(f, "\\{c}"),
            (_, code @ ..=0xff) => write!(f, "\\x{code:02x}"),
            (_, code @ ..=0xffff) => write!(f, "\\u{code:04x}"),
            (_, code) => write!(f, "\\U{code:08x}"),
        }
    }
}

impl Display for Visible<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| Spelled(c, false).fmt(f))
    }
}

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            if is_visible(c) || matches!(c, '\n' | '\r' | '\t') {
                spelled(c, "\"\\").fmt(f)?;
            } else {
                for unit in c.encode_utf16(&mut [0; 2]) {
                    write!(f, "\\u{unit:04x}")?;
                }
            }
        }
        f.write_char('"')
    }
}

impl Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.single() {
            Some(' ') | None => f.write_str(&self.bracketed()),
            Some(c) => spelled(c, "\\[ε∅").fmt(f),
        }
    }
}

impl CharSet {
    /// The set as a bracket class in `regex` syntax, even if it has one member.
    pub fn bracketed(&self) -> String {
        if self.is_empty() || self.is_all() {
            return if self.is_empty() { r"[^\s\S]" } else { r"[\s\S]" }.to_owned();
        }
        let negated = self.contains(char::MAX).then(|| self.complement());
        let mut text = String::from(if negated.is_some() { "[^" } else { "[" });
        let member = |c| spelled(c, "\\[]^-");
        for &(low, high) in negated.as_ref().unwrap_or(self).ranges() {
            text += &match (low..=high).size_hint().0 {
                1 => member(low).to_string(),
                2 => format!("{}{}", member(low), member(high)),
                _ => format!("{}-{}", member(low), member(high)),
            };
        }
        text + "]"
    }

    /// The set for a table's heading or a picture's edge: as it displays, cut short if very long.
    pub fn label(&self) -> String {
        match self.single() {
            // There they would be taken for the empty string, or for any letter.
            Some(c) if "λΛϵɛєΣ".contains(c) => format!("\\{c}"),
            _ if self.is_label_cut() => {
                format!(
                    "{}…]",
                    self.to_string().chars().take(LONGEST_LABEL / 2).collect::<String>()
                )
            }
            _ => self.to_string(),
        }
    }

    /// Whether [`label`](Self::label) leaves some of the set out.
    #[doc(hidden)]
    pub fn is_label_cut(&self) -> bool {
        self.ranges().len() > 1 && self.to_string().chars().nth(LONGEST_LABEL).is_some()
    }
}

const LONGEST_LABEL: usize = 48;

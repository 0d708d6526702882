//! A place in source code.

use std::ops::Range;

use nerode_dialects::Mode;

use crate::languages::Language;

#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    pub(crate) text: &'a str,
    pub(crate) at: usize,
    pub(crate) language: &'static Language,
    /// With the flags that have been read so far.
    pub(crate) mode: Mode,
}

impl<'a> Cursor<'a> {
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(crate) fn next_span(&self) -> Range<usize> {
        self.at..self.at + self.rest().chars().next().map_or(0, char::len_utf8)
    }

    pub(crate) fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    /// Passes over white space, comments, and a backslash that joins lines.
    pub(crate) fn skip(&mut self) {
        loop {
            let rest = self.rest().trim_start();
            let after = match (rest.strip_prefix("\\\n"), rest.strip_prefix("/*")) {
                (Some(after), _) => after,
                (_, Some(comment)) => comment.split_once("*/").unwrap_or_default().1,
                _ if rest.starts_with(self.language.comment) => {
                    rest.split_once('\n').unwrap_or_default().1
                }
                _ => rest,
            };
            self.at = self.text.len() - after.len();
            if after.len() == rest.len() {
                return;
            }
        }
    }

    /// Takes `sign` if it comes next, and says whether it did.
    pub(crate) fn take(&mut self, sign: &str) -> bool {
        self.skip();
        let is_next = self.rest().starts_with(sign);
        self.at += if is_next { sign.len() } else { 0 };
        is_next
    }

    /// Takes a name with those that qualify it, such as `re.I` or `Regex::new`. It may be empty.
    pub(crate) fn path(&mut self) -> &'a str {
        self.take_while(|c| c.is_alphanumeric() || "_.:\\".contains(c))
    }

    /// Takes one name.
    pub(crate) fn word(&mut self) -> &'a str {
        self.take_while(|c| c.is_alphanumeric() || c == '_')
    }

    fn take_while(&mut self, goes_on: impl Fn(char) -> bool) -> &'a str {
        self.skip();
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !goes_on(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }
}

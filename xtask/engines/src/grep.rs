//! Seeded patterns for grep. Few of the other engines' forms mean anything to it.

use fastrand::Rng;
use nerode::Syntax;

use crate::forms::each;

/// In the extended syntax. For the basic one, operators and letters change places.
const ATOMS: &str = r"
    a a a a b b b c k A 0 1 _ ␣ é 😀 . . ^ ^ $ $ ] } , - : \. \* \\ \[ \^ \$ \( \) \| \+ \? \{ \}
    \w \W \s \S \b \B \< \> \` \' \d \n \0 \1 \1 \2 \é
";
const IN_BRACKETS: &str = r"
    a b c é 😀 ␣ a-c a-z A-Z 0-9 Z-a !-- --/ z-a - - ] ^ [ \ \w . : = [.a.] [.-.]-0 [=a=] [.ab.]
    [:alpha:] [:alnum:] [:digit:] [:space:] [:upper:] [:lower:] [:punct:] [:blank:] [:cntrl:] [:graph:]
    [:print:] [:xdigit:] [:word:]
";
const QUANTIFIERS: &str =
    "* * * + + ? ? {2} {0} {1} {0,2} {1,2} {2,} {,2} {,} *? +* {1}{2} {2,1} {02} {1 {} {x} {32768}";

/// A pattern of any forms. With `few_letters`, one in which choices and groups count for more.
pub fn pattern(syntax: Syntax, few_letters: bool, rng: &mut Rng) -> String {
    let atoms = each(if few_letters { r"a a a a b b b . ␣ ^ $ \b \1" } else { ATOMS });
    Writer { is_basic: syntax == Syntax::Bre, atoms, few_letters, rng }.alternatives(2)
}

struct Writer<'a> {
    is_basic: bool,
    atoms: Vec<String>,
    few_letters: bool,
    rng: &'a mut Rng,
}

impl Writer<'_> {
    fn alternatives(&mut self, depth: u32) -> String {
        let sequence =
            |it: &mut Self| String::from_iter((0..it.rng.u8(1..=3)).map(|_| it.repetition(depth)));
        match self.rng.u8(..12) {
            0..=2 => sequence(self) + &self.spelled("|") + &sequence(self),
            3 => sequence(self) + &self.spelled("|"),
            _ => sequence(self),
        }
    }

    fn repetition(&mut self, depth: u32) -> String {
        let atom = match self.rng.u8(..8) {
            0 | 1 if depth > 0 => {
                self.spelled("(") + &self.alternatives(depth - 1) + &self.spelled(")")
            }
            2 if !self.few_letters => {
                let (opening, forms) = (["[", "[", "[^"][self.rng.usize(..3)], each(IN_BRACKETS));
                let members =
                    (0..self.rng.u8(1..=3)).filter_map(|_| self.rng.choice(&forms).cloned());
                format!("{opening}{}]", String::from_iter(members))
            }
            _ => {
                let atom = self.rng.choice(&self.atoms).cloned().unwrap_or_default();
                self.spelled(&atom)
            }
        };
        // Most repeated assertions are refused.
        let is_assertion =
            ["^", "$", r"\b", r"\B", r"\<", r"\>", r"\`", r"\'"].contains(&&atom[..]);
        if self.rng.u8(..if is_assertion { 24 } else { 3 }) > 0 {
            return atom;
        }
        let forms = each(QUANTIFIERS);
        let quantifier = &forms[self.rng.usize(..if self.few_letters { 13 } else { forms.len() })];
        atom + &self.spelled(quantifier)
    }

    fn spelled(&self, form: &str) -> String {
        const OPERATORS: [char; 7] = ['(', ')', '|', '+', '?', '{', '}'];
        match form.strip_prefix('\\') {
            _ if !self.is_basic => form.into(),
            Some(letter) if letter.starts_with(OPERATORS) => letter.into(),
            _ => OPERATORS
                .iter()
                .fold(form.into(), |all: String, c| all.replace(*c, &format!(r"\{c}"))),
        }
    }
}

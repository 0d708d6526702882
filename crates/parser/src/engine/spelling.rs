//! One letter, class or anchor, in the first of several spellings that an engine reads rightly.

use std::ops::RangeInclusive;

use nerode_alphabet::{CharSet, is_visible, spelled};
use nerode_budget::Budget;
use nerode_lexer::{Anchor, Reading, Syntax, TokenKind, Tokens, Units};

use crate::{Node, PrintError, Tree};

#[derive(Clone, Copy)]
pub(super) struct Speller {
    pub(super) syntax: Syntax,
    /// Whether to write each character that takes several code units as those units.
    pub(super) spells_units: bool,
}

/// Short names for classes. Each is used where it means the set at hand.
const NAMES: [&str; 16] = [
    ".",
    r"\d",
    r"\D",
    r"\s",
    r"\S",
    r"\w",
    r"\W",
    r"[\s\S]",
    r"[^\s\S]",
    r"\p{L}",
    r"\p{N}",
    r"\p{Nd}",
    r"\P{Nd}",
    r"[\p{L}\p{N}_]",
    r"[^\p{L}\p{N}_]",
    r"(?s:.)",
];

/// These have a meaning in some engine, alone or before something else.
const OPERATORS: &str = r"\.|*+?()[]{}^$";
const LEXER_OPERATORS: &str = "\"/< ";
const CLASS_OPERATORS: &str = r"\[]^-";

impl Speller {
    pub(super) fn node(self, node: Node, tree: &Tree) -> Result<String, PrintError> {
        let is_lexer = self.syntax == Syntax::Lex;
        let spelled = match node {
            _ if self.syntax.is_grep() => super::grep::node(node, tree, self.syntax),
            Node::Char(c) => self.set(&c.into()),
            Node::Set(id) => self.set(&tree.sets[id]),
            Node::Empty => self.set(&CharSet::empty()),
            Node::Epsilon => Some(if is_lexer { "\"\"" } else { "()" }.into()),
            Node::Anchor(anchor) => Self::anchor(anchor, self.syntax),
            _ => Some(tree.symbol(node, "")),
        };
        let what = || format!("`{}`", tree.symbol(node, "").chars().take(40).collect::<String>());
        spelled.ok_or_else(|| PrintError::cannot_say(self.syntax, what()))
    }

    pub(super) fn anchor(anchor: Anchor, syntax: Syntax) -> Option<String> {
        if syntax.is_grep() {
            return super::grep::anchor(anchor, syntax);
        }
        let own = anchor.to_string();
        let others = [r"\z", r"\Z", r"\A", r"\b", r"\B", "$", r"(?a:\b)", r"(?-u:\b)", r"(?-u:\B)"];
        let is_right = |text: &&str| {
            only_token(text, syntax).is_some_and(|it| it.0 == TokenKind::Anchor(anchor))
        };
        [own.as_str()].into_iter().chain(others).find(is_right).map(String::from)
    }

    fn set(self, set: &CharSet) -> Option<String> {
        let wide = super::units(self.syntax)
            .map(|units| (units, set.intersection(&units.narrow().complement())));
        match wide {
            Some((units, wide)) if self.spells_units && !wide.is_empty() => self.units(set, units),
            _ => self.class(set),
        }
    }

    /// A set whose members are each one unit, or that has all wide characters.
    fn class(self, set: &CharSet) -> Option<String> {
        let reads_back = |text: &String| {
            let token = only_token(text, self.syntax);
            token.is_some_and(|(kind, tokens)| tokens.members(kind).is_some_and(|it| *it == *set))
        };
        if let Some(c) = set.single() {
            return self.letter(c, OPERATORS).filter(reads_back);
        }
        let is_negated = set.contains(char::MAX);
        let members = if is_negated { set.complement() } else { set.clone() };
        let listed = || {
            // Where surrogates are units, a range must not reach across them.
            let halves = ['\0'..='\u{d7ff}', '\u{e000}'..=char::MAX]
                .map(|it| members.intersection(&it.into()));
            let parts = if super::units(self.syntax).is_some() {
                &halves[..]
            } else {
                std::slice::from_ref(&members)
            };
            let ranges =
                parts.iter().flat_map(CharSet::ranges).map(|&(low, high)| self.range(low, high));
            let ranges = ranges.collect::<Option<String>>()?;
            Some(format!("[{}{ranges}]", if is_negated { "^" } else { "" }))
        };
        // flex has no name for the empty set.
        let nothing = || set.is_empty().then(|| r"[^\x00-\xff]".into());
        let named = NAMES.into_iter().map(String::from).find(reads_back);
        named.or_else(|| listed().filter(reads_back)).or_else(nothing)
    }

    fn range(self, low: char, high: char) -> Option<String> {
        let (first, last) =
            (self.letter(low, CLASS_OPERATORS)?, self.letter(high, CLASS_OPERATORS)?);
        Some(match (low..=high).size_hint().0 {
            1 => first,
            2 => first + &last,
            _ => format!("{first}-{last}"),
        })
    }

    fn letter(self, c: char, operators: &str) -> Option<String> {
        let is_operator =
            operators.contains(c) || (self.syntax == Syntax::Lex && LEXER_OPERATORS.contains(c));
        if is_visible(c) && !is_operator {
            return Some(c.into());
        }
        let code = u32::from(c);
        let usual = spelled(c, &c.to_string()).to_string();
        let escapes = [
            usual,
            format!(r"\u{code:04x}"),
            format!(r"\x{{{code:x}}}"),
            format!(r"\u{{{code:x}}}"),
        ];
        let is_right = |text: &String| {
            only_token(text, self.syntax).is_some_and(|it| it.0 == TokenKind::Char(c))
        };
        escapes.into_iter().find(is_right)
    }

    /// A set with wide characters, as a group of the ways to write one of its members.
    fn units(self, set: &CharSet, units: Units) -> Option<String> {
        let narrow = set.intersection(&units.narrow());
        let class = |range: &RangeInclusive<u32>| match [range.start(), range.end()]
            .map(|&it| units.escaped(it))
        {
            [low, high] if low == high => low,
            [low, high] => format!("[{low}-{high}]"),
        };
        let mut ways = Vec::from_iter((!narrow.is_empty()).then(|| self.class(&narrow)));
        match set.single().filter(|&c| is_visible(c)) {
            Some(c) => ways.push(Some(c.into())),
            None => ways
                .extend(units.encode(set).iter().map(|way| Some(way.iter().map(class).collect()))),
        }
        Some(format!("({})", ways.into_iter().collect::<Option<Vec<_>>>()?.join("|")))
    }
}

/// The one token that `text` is, not counting parentheses around it.
pub(super) fn only_token(text: &str, syntax: Syntax) -> Option<(TokenKind, Tokens)> {
    let tokens = Tokens::of(text, Reading::from(syntax), Budget::default()).ok()?;
    let kinds = Vec::from_iter(tokens.as_slice().iter().map(|token| token.kind));
    match kinds[..] {
        [only] | [TokenKind::Open, only, TokenKind::Close] => Some((only, tokens)),
        _ => None,
    }
}

//! A dialect with the flags in force: all that decides what the next form means.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ptr::from_ref;
use std::rc::Rc;

use nerode_alphabet::CharSet;
use nerode_budget::{Budget, Stage};
use rustc_hash::FxHashMap;

use crate::dialect::{
    DEFINING, Definition, Dialect, Folding, Group, JAVASCRIPT_SETS, JAVASCRIPT_UNICODE, NamedCase,
    PCRE, PCRE_BYTES, PYTHON_BYTES, REGEX, Surrogates,
};
use crate::flags::Flags;
use crate::{Anchor, ErrorKind, Syntax, TokenKind, TokenList, Units, fold, regex};

/// How an engine reads a pattern under some flags.
#[derive(Clone, Copy)]
pub struct Mode {
    pub(crate) dialect: &'static Dialect,
    pub(crate) flags: Flags,
}

/// A definition, read.
pub(crate) struct Defined {
    pub(crate) tokens: TokenList,
    /// Its characters, if it is one class or letter.
    pub(crate) set: Option<CharSet>,
}

thread_local! {
    /// The rows have a few hundred definitions, and each is read when it is first used. They
    /// are known by their address, which is quicker to hash than their text.
    static DEFINED: RefCell<FxHashMap<*const str, Rc<Defined>>> = RefCell::default();
}

impl Mode {
    /// JavaScript under the flag `u`.
    pub const JAVASCRIPT_UNICODE: Self = Self::new(&JAVASCRIPT_UNICODE);
    /// JavaScript under the flag `v`.
    pub const JAVASCRIPT_SETS: Self = Self::new(&JAVASCRIPT_SETS);
    /// PCRE2 under PHP's flag `u`.
    pub const PCRE_UNICODE: Self = Self::new(&PCRE).with(Flags::UNICODE);
    /// PCRE2 without it.
    pub const PCRE_BYTES: Self = Self::new(&PCRE_BYTES);
    /// Python, for a pattern of `bytes`.
    pub const PYTHON_BYTES: Self = Self::new(&PYTHON_BYTES);
    pub(crate) const REGEX: Self = Self::new(&REGEX);

    /// The mode at the start of a pattern, unless `syntax` is a textbook's.
    pub fn of(syntax: Syntax) -> Option<Self> {
        Dialect::of(syntax).map(Self::new)
    }

    pub(crate) const fn new(dialect: &'static Dialect) -> Self {
        Self { dialect, flags: dialect.flags.initial }
    }

    /// The same, with `flags` on too.
    #[must_use]
    pub const fn with(self, flags: Flags) -> Self {
        Self { flags: self.flags.union(flags), ..self }
    }

    /// The same, changed by a `list` of flags as the engine would take it in `(?…)`.
    pub fn with_letters(self, list: &str) -> Result<Self, ErrorKind> {
        Ok(Self { flags: self.flags.with(list, self.dialect)?, ..self })
    }

    /// The same, in the row that a setting at the start of `pattern` asks for.
    pub(crate) fn switched_by(self, pattern: &[u8]) -> Self {
        let settings =
            pattern.split_inclusive(|&it| it == b')').take_while(|it| it.starts_with(b"(*"));
        let mut rows = settings.filter_map(|setting| {
            let mut forms = self.dialect.groups.forms.iter().copied().flatten();
            match forms.find(|form| form.0.as_bytes() == &setting[1..])?.1 {
                Group::Switch(dialect) => Some(dialect),
                _ => None,
            }
        });
        Self { dialect: rows.next().unwrap_or(self.dialect), ..self }
    }

    /// The engine's syntax.
    pub fn syntax(self) -> Syntax {
        self.dialect.syntax
    }

    /// What it matches one at a time, if not characters.
    pub fn units(self) -> Option<Units> {
        self.dialect.units
    }

    /// The highest count, and whether it also bounds the product of nested counts.
    pub fn highest_count(self) -> (u32, bool) {
        (self.dialect.repetition.most, self.dialect.repetition.bounds_product)
    }

    pub(crate) fn has(self, flags: Flags) -> bool {
        self.flags.contains(flags)
    }

    pub(crate) fn defined(self, definition: Definition) -> Rc<Defined> {
        let text = definition.under(self.flags);
        DEFINED.with_borrow(|known| known.get(&from_ref(text)).cloned()).unwrap_or_else(|| {
            let defined = Rc::new(Defined::read(text));
            DEFINED.with_borrow_mut(|known| known.insert(text, defined.clone()));
            defined
        })
    }

    pub(crate) fn characters(self, class: Definition) -> CharSet {
        self.defined(class).set.clone().unwrap_or_default()
    }

    pub(crate) fn set(self, class: Definition) -> CharSet {
        self.defined(class)
            .set
            .as_ref()
            .map(|set| self.letters(set).into_owned())
            .unwrap_or_default()
    }

    /// What a set of characters matches. Over bytes, that is the bytes with the numbers of its members.
    pub(crate) fn letters(self, set: &CharSet) -> Cow<'_, CharSet> {
        let Some(units @ Units::Utf8) = self.dialect.units else { return Cow::Borrowed(set) };
        let letters = |set: &CharSet| {
            let bytes = set.intersection(&('\0'..='\u{ff}').into());
            let ranges =
                bytes.ranges().iter().map(|&(low, high)| units.range(low.into(), high.into()));
            ranges.fold(CharSet::empty(), |all, range| all.union(&range))
        };
        // A class of all bytes above 127 stays one of all wide characters, which often need no decoding.
        let is_negated = set.contains(char::MAX);
        Cow::Owned(if is_negated { letters(&set.complement()).complement() } else { letters(set) })
    }

    pub(crate) fn is_in(self, class: Definition, c: char) -> bool {
        let c = char::from_u32(self.code(c)).unwrap_or(c);
        self.defined(class).set.as_ref().is_some_and(|set| set.contains(c))
    }

    /// The number that the engine sees for a character of the pattern.
    pub(crate) fn code(self, c: char) -> u32 {
        self.dialect.units.and_then(|units| units.unit_of(c)).unwrap_or(c.into())
    }

    /// What the codes from `low` to `high` match.
    pub(crate) fn range(self, low: u32, high: u32) -> Result<CharSet, ErrorKind> {
        match self.dialect.units {
            Some(Units::Utf8) if high > 0xff => return Err(ErrorKind::NotAByte),
            Some(units) => return Ok(units.range(low, high)),
            None => {}
        }
        let (first, last) = (char::from_u32(low), char::from_u32(high));
        let set = CharSet::from(first.unwrap_or('\u{e000}')..=last.unwrap_or('\u{d7ff}'));
        let is_refused = match self.dialect.escapes.surrogates {
            Surrogates::Refused => first.is_none() || last.is_none(),
            Surrogates::RangeEnds => set.is_empty(),
            Surrogates::Unmatched => false,
        };
        if is_refused { Err(ErrorKind::NotACharacter) } else { Ok(set) }
    }

    /// How case is ignored, if it is.
    pub(crate) fn folding(self) -> Option<Folding> {
        let choices = self.has(Flags::IGNORE_CASE).then_some(self.dialect.case.folding)?;
        choices.iter().find(|(needed, _)| self.has(*needed)).map(|&(_, folding)| folding)
    }

    /// What written characters match, with their other cases if case is ignored.
    pub(crate) fn folded(self, set: CharSet) -> CharSet {
        match self.folding() {
            Some(folding) => fold::other_cases(&set, folding),
            None => set,
        }
    }

    /// What a property or POSIX class matches, or its negation.
    pub(crate) fn named(self, set: CharSet, negated: bool, in_brackets: bool) -> CharSet {
        let negate = |set: CharSet| if negated { set.complement() } else { set };
        match self.dialect.case.named_sets {
            NamedCase::Nothing => negate(set),
            NamedCase::WithWholeClass if in_brackets => negate(set),
            NamedCase::WithWholeClass if self.folding().is_some() => {
                negate(fold::whole_class(&set, &set))
            }
            NamedCase::BeforeNegation | NamedCase::WithWholeClass => negate(self.folded(set)),
            NamedCase::AfterNegation => self.folded(negate(set)),
        }
    }

    /// Fails if a class with these members is not allowed.
    pub(crate) fn admit(self, set: &CharSet) -> Result<(), ErrorKind> {
        let is_wide = set.ranges().last().is_some_and(|range| !range.1.is_ascii());
        if is_wide && self.is_ascii_only() { Err(ErrorKind::NeedsUnicode) } else { Ok(()) }
    }

    pub(crate) fn is_ascii_only(self) -> bool {
        self.dialect.classes.needs_unicode && !self.has(Flags::UNICODE)
    }
}

impl Defined {
    fn read(text: &str) -> Self {
        let mut tokens = TokenList::default();
        // The anchors that the tree has are where definitions bottom out.
        match Anchor::ALL.iter().copied().find(|anchor| anchor.to_string() == text) {
            Some(anchor) => tokens.push(TokenKind::Anchor(anchor), 0..0),
            None => {
                let mut meter = Budget::default().meter(Stage::Parse);
                regex::read(text, Mode::new(&DEFINING), None, &mut tokens, &mut meter)
                    .expect("a test reads every definition");
            }
        }
        let set = match &tokens.tokens[..] {
            [only] => tokens.members(only.kind).map(|set| set.into_owned()),
            _ => None,
        };
        Self { tokens, set }
    }
}

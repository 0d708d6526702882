//! The one reader of the syntaxes that programmers write. A [`Dialect`](crate::dialect::Dialect)
//! says what each form means.

mod capture;
mod group;
mod lex_rule;
mod ligature;
mod measure;
mod posix;
mod prepare;
mod repetition;
mod whole;

use std::ops::Range;

use logos::{Lexer, Logos};
use nerode_alphabet::CharSet;
use nerode_budget::{Meter, cost};
use rustc_hash::FxHashMap;

use self::group::Frame;
pub use self::repetition::count;
pub use self::whole::{Keeps, read_whole};
use crate::dialect::{Definition, Folding, RepeatedAssertions, Usage, has_prefix};
use crate::escape::{self, Escaped, Groups, Place};
use crate::flags::Flags;
use crate::groups::{Notes, Target};
use crate::mode::Mode;
use crate::{Anchor, Error, ErrorKind, Feature, TokenKind, TokenList, class, fold};

/// What every engine agrees on. The rest of a longer form is read as its row says.
#[derive(Logos, Clone, Copy, PartialEq)]
enum Raw {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("|")]
    Union,
    #[token("*", |_| TokenKind::Star)]
    #[token("+", |_| TokenKind::Plus)]
    #[token("?", |_| TokenKind::Optional)]
    Quantifier(TokenKind),
    #[token("{")]
    Brace,
    #[token("[")]
    Class,
    #[token("\\")]
    Escape,
    #[regex(r"(?s:.)", priority = 0)]
    Char,
}

/// What came last, which decides the meaning of a quantifier.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// The start of a group or an alternative.
    Nothing,
    FlagChange,
    Atom,
    /// `\R`, or a group that has one.
    LineBreak {
        is_grouped: bool,
    },
    /// It may be repeated if the engine repeats this much.
    Assertion(RepeatedAssertions),
    /// A quantifier that may still get its `?` or `+`.
    Quantifier,
    /// One that may not.
    Repetition,
}

struct Reader<'a, 'b> {
    text: &'a str,
    lexer: Lexer<'a, Raw>,
    tokens: &'b mut TokenList,
    meter: &'b mut Meter,
    mode: Mode,
    last: Last,
    /// The groups that are open.
    frames: Vec<Frame>,
    /// The number of the capturing group that opened last.
    captures: usize,
    notes: Notes<'a>,
    /// What a first reading found, if this is the second, which marks the groups.
    first: Option<&'a Notes<'a>>,
    /// Escapes that were read as characters, but are back-references if the pattern has such groups.
    doubtful: Vec<(Groups, Range<usize>)>,
    /// Folding is slow, and a long pattern repeats its letters.
    folded: FxHashMap<(char, Folding), TokenKind>,
    /// Letters that are held back, because together they may fold to one character.
    run: Vec<(char, Range<usize>)>,
    /// Where the settings and flags at the start of the pattern end.
    preamble: usize,
    /// Whether a lexer's rule has come to its trailing context.
    in_context: bool,
    has_union: bool,
    groups: posix::Groups,
}

/// Appends the tokens of `text`, with a token for each lazy quantifier. What a group or an escape is can depend
/// on what follows it, so the groups are marked only in a second reading, which has the notes of the `first`.
pub(crate) fn read<'a>(
    text: &'a str,
    mode: Mode,
    first: Option<&'a Notes<'a>>,
    tokens: &mut TokenList,
    meter: &mut Meter,
) -> Result<Notes<'a>, Error> {
    let mut reader = Reader {
        text,
        lexer: Raw::lexer(text),
        tokens,
        meter,
        mode,
        last: Last::Nothing,
        frames: Vec::new(),
        captures: 0,
        notes: Notes::default(),
        first,
        doubtful: Vec::new(),
        folded: FxHashMap::default(),
        run: Vec::new(),
        preamble: 0,
        in_context: false,
        has_union: text.contains('|'),
        groups: posix::Groups::default(),
    };
    while let Some(raw) = reader.lexer.next() {
        reader.meter.spend(cost::STEP)?;
        reader.token(raw.unwrap_or(Raw::Char))?;
    }
    reader.finish()
}

impl<'a> Reader<'a, '_> {
    fn token(&mut self, raw: Raw) -> Result<(), Error> {
        // Most of a pattern is letters and digits, which mean themselves in every engine.
        let start = self.lexer.span().start;
        if raw == Raw::Char && !self.mode.has(Flags::IGNORE_CASE) && self.run.is_empty() {
            let letters = self.text[start..].bytes().take_while(u8::is_ascii_alphanumeric);
            let before = self.tokens.tokens.len();
            self.tokens.push_bytes(letters.map(|it| TokenKind::Char(it.into())), start);
            if let Some(more) = (self.tokens.tokens.len() - before).checked_sub(1) {
                self.lexer.bump(more);
                self.last = Last::Atom;
                return Ok(());
            }
        }
        if raw == Raw::Char && self.skips_verbose()? {
            return Ok(());
        }
        if self.mode.dialect.has_rule_forms && self.rule_form(raw)? {
            return Ok(());
        }
        if let Some(syntax) = self.mode.dialect.posix
            && self.posix_form(raw, syntax)?
        {
            return Ok(());
        }
        match raw {
            Raw::Char => self.character(),
            Raw::Open => self.open_group(),
            Raw::Close => self.close_group(),
            Raw::Union => self.union(),
            Raw::Quantifier(kind) => self.quantifier(kind),
            Raw::Brace => self.brace(),
            Raw::Class => self.class(),
            Raw::Escape => self.escape(),
        }
    }

    fn finish(mut self) -> Result<Notes<'a>, Error> {
        self.end_run()?;
        self.close_implied_groups()?;
        if self.mode.dialect.has_rule_forms {
            self.end_rule()?;
        }
        let is_reference = |groups: Groups| match groups {
            Groups::AtLeast(number) => self.notes.count >= number,
            Groups::Named => !self.notes.names.is_empty(),
        };
        let misread = self.doubtful.iter().find(|(groups, _)| is_reference(*groups));
        self.notes.has_references |= misread.is_some();
        match misread.filter(|_| self.first.is_some()) {
            Some((_, span)) => Err(ErrorKind::BadEscape.at(span.clone())),
            None => Ok(self.notes),
        }
    }

    /// Under `x`, skips a space or a comment.
    fn skips_verbose(&mut self) -> Result<bool, Error> {
        if !self.mode.has(Flags::VERBOSE) {
            return Ok(false);
        }
        let (c, rest, rules) = (self.current(), self.lexer.remainder(), &self.mode.dialect.flags);
        if self.mode.dialect.has_rule_forms && c == '/' && rest.starts_with('*') {
            let end = rest[1..].find("*/").ok_or_else(|| self.fault(ErrorKind::BadGroup))?;
            self.lexer.bump(end + "**/".len());
        } else if !self.mode.dialect.has_rule_forms && c == '#' {
            let ends = self.mode.set(rules.comment_ends);
            self.lexer.bump(rest.find(|c| ends.contains(c)).unwrap_or(rest.len()));
        } else if !self.mode.is_in(rules.spaces, c) {
            return Ok(false);
        }
        self.pass_over();
        Ok(true)
    }

    /// Notes that the current text means nothing.
    fn pass_over(&mut self) {
        if self.last == Last::Quantifier && !self.mode.dialect.repetition.suffix_may_be_apart {
            self.last = Last::Repetition;
        }
    }

    fn character(&mut self) -> Result<(), Error> {
        let (c, dialect) = (self.current(), self.mode.dialect);
        match c {
            '&' if dialect.has_boolean_operators => self.push(TokenKind::And, Last::Atom),
            '~' if dialect.has_boolean_operators => self.push(TokenKind::Not, Last::Atom),
            '^' if !dialect.has_rule_forms => self.assertion(dialect.caret),
            '$' if !dialect.has_rule_forms => self.assertion(dialect.dollar),
            '.' => self.push_defined(dialect.dot, Last::Atom),
            _ if dialect.must_escape.chars().any(|it| it == c) => {
                Err(self.fault(ErrorKind::MustEscape(c)))
            }
            _ => self.letter(c, self.lexer.span()),
        }
    }

    fn class(&mut self) -> Result<(), Error> {
        let start = self.lexer.span().start;
        let mut edges = self.mode.dialect.classes.word_edges.iter();
        if let Some((form, parts)) = edges.find(|it| has_prefix(&self.text[start..], it.0)) {
            self.reach(start + form.len());
            return parts.iter().try_for_each(|&part| {
                self.push_defined(part, Last::Assertion(RepeatedAssertions::Lookahead))
            });
        }
        let class = class::read(self.text, start, self.mode, self.meter)?;
        self.reach(start + class.length);
        self.doubtful.extend(class.forbids.map(|groups| (groups, self.lexer.span())));
        if self.mode.dialect.has_rule_forms {
            let set = self.class_operations(class.set.clone())?;
            return self.folding_set(&set, class.is_negated);
        }
        self.folding_set(&class.set, class.is_negated)
    }

    fn escape(&mut self) -> Result<(), Error> {
        let (start, place) = (self.lexer.span().start, Place::Outside(self.captures));
        let (escaped, end) = escape::read(self.text, start, place, self.mode)?;
        self.reach(end);
        match escaped {
            Escaped::Code(code) => self.code(code),
            Escaped::CodeUnless(code, groups) => self.code_unless(code, groups),
            Escaped::Numbered(number) => self.reference(Usage::Text, Target::Number(number)),
            Escaped::Reference(form) => self.reference_form(form),
            Escaped::Shorthand(set) => self.push_set(&set),
            Escaped::Property(set, is_negated) => self.folding_set(&set, is_negated),
            Escaped::Assertion(definition) => self.assertion(definition),
            Escaped::SearchStart => {
                self.tokens.asks_for_search_start = true;
                self.push(
                    TokenKind::Anchor(Anchor::TextStart),
                    Last::Assertion(RepeatedAssertions::All),
                )
            }
            Escaped::Pattern(definition) => {
                let is_class = self.mode.defined(definition).set.is_some();
                // PCRE takes `\N{…}` for a name, which it has none of, unless that is a count.
                if is_class && self.lexer.remainder().starts_with('{') && !self.is_count_next() {
                    return Err(self.fault(ErrorKind::BadEscape));
                }
                self.push_defined(
                    definition,
                    if is_class { Last::Atom } else { Last::LineBreak { is_grouped: false } },
                )
            }
            Escaped::Quote => self.quoted(),
            Escaped::Nothing => {
                self.pass_over();
                Ok(())
            }
        }
    }

    /// The letters from `\Q` to `\E`, or to the end.
    fn quoted(&mut self) -> Result<(), Error> {
        let (start, rest) = (self.lexer.span().end, self.lexer.remainder());
        let letters = rest.split_once(r"\E").map_or(rest, |(letters, _)| letters);
        self.lexer.bump(rest.len().min(letters.len() + 2));
        if self.mode.dialect.repetition.empty_quote_separates && self.last != Last::Nothing {
            self.last = Last::Atom;
        }
        for (at, c) in letters.char_indices() {
            self.letter(c, start + at..start + at + c.len_utf8())?;
        }
        Ok(())
    }

    fn code(&mut self, code: u32) -> Result<(), Error> {
        if let Ok(ascii @ ..128) = u8::try_from(code) {
            return self.letter(ascii.into(), self.lexer.span());
        }
        let set = self.mode.range(code, code).map_err(|kind| self.fault(kind))?;
        match set.single() {
            Some(c) => self.letter(c, self.lexer.span()),
            None => self.push_set(&set),
        }
    }

    #[inline]
    fn letter(&mut self, c: char, span: Range<usize>) -> Result<(), Error> {
        match self.mode.folding() {
            None => self.tokens.push(TokenKind::Char(c), span),
            Some(Folding::Full) => self.run.push((c, span)),
            // Java folds it with `ẞ` within a run of letters, and not alone.
            Some(Folding::UpperThenLower) if c == 'ß' => {
                return Err(Feature::Named("`ß` with Unicode case folding").at(span));
            }
            // Python makes one class of `a|b`.
            folding if fold::is_lost_in_a_class(c, folding) && self.has_union => {
                return Err(fold::WIDE_CAPITAL.at(span));
            }
            Some(folding) => {
                let kind = self.cases_of(c, folding)?;
                self.tokens.push(kind, span);
            }
        }
        self.last = Last::Atom;
        Ok(())
    }

    fn cases_of(&mut self, c: char, folding: Folding) -> Result<TokenKind, Error> {
        if let Some(&kind) = self.folded.get(&(c, folding)) {
            return Ok(kind);
        }
        let cases = fold::other_cases(&fold::as_letter(c, Some(folding)).into(), folding);
        let kind = self.tokens.one_of(&cases, self.meter)?;
        self.folded.insert((c, folding), kind);
        Ok(kind)
    }

    fn assertion(&mut self, definition: Definition) -> Result<(), Error> {
        self.push_defined(definition, Last::Assertion(RepeatedAssertions::All))
    }

    /// Puts the tokens of a definition in the place of the current form, as one operand.
    fn push_defined(&mut self, definition: Definition, last: Last) -> Result<(), Error> {
        let defined = self.mode.defined(definition);
        if let Some(set) = &defined.set {
            self.push_set(&self.mode.letters(set))?;
        } else {
            let tokens = &defined.tokens.tokens;
            let is_group = tokens.len() > 1;
            let kinds = tokens.iter().map(|token| token.kind);
            let kinds = is_group.then_some(TokenKind::Open).into_iter().chain(kinds);
            for kind in kinds.chain(is_group.then_some(TokenKind::Close)) {
                let kind = match defined.tokens.members(kind) {
                    Some(set) => self.tokens.one_of(&self.mode.letters(&set), self.meter)?,
                    None => kind,
                };
                self.push(kind, last)?;
            }
            self.meter.hold(self.tokens.bytes())?;
        }
        if let (Last::LineBreak { .. }, Some(frame)) = (last, self.frames.last_mut()) {
            frame.has_line_break = true;
        }
        self.last = last;
        Ok(())
    }

    fn push_set(&mut self, set: &CharSet) -> Result<(), Error> {
        self.mode.admit(set).map_err(|kind| self.fault(kind))?;
        let in_a_line = self
            .mode
            .dialect
            .posix
            .map(|_| set.intersection(&self.mode.set(self.mode.dialect.dot)));
        let kind = self.tokens.one_of(in_a_line.as_ref().unwrap_or(set), self.meter)?;
        self.push(kind, Last::Atom)
    }

    #[inline]
    fn push(&mut self, kind: TokenKind, last: Last) -> Result<(), Error> {
        if !self.run.is_empty() {
            self.end_run()?;
        }
        self.tokens.push(kind, self.lexer.span());
        self.last = last;
        Ok(())
    }

    fn current(&self) -> char {
        self.lexer.slice().chars().next().unwrap_or_default()
    }

    /// Makes the current form reach to byte `end`.
    fn reach(&mut self, end: usize) {
        self.lexer.bump(end - self.lexer.span().end);
    }

    fn fault(&self, kind: ErrorKind) -> Error {
        kind.at(self.lexer.span())
    }
}

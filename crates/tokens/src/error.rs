//! What can be wrong with a pattern, as data: a kind and a span.

use std::fmt;
use std::ops::Range;

use nerode_alphabet::spelled;
use nerode_budget::LimitReached;

use crate::{MAX_PATTERN_BYTES, Span, Syntax};

/// Why a pattern was not read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The pattern is malformed, or uses something unsupported.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

/// A fault in a pattern, and its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}, at byte {}", span.range().start)]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub kind: ErrorKind,
    /// Where.
    pub span: Span,
}

/// What is wrong with a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Past [`MAX_PATTERN_BYTES`].
    #[error("the pattern is longer than {} MiB", MAX_PATTERN_BYTES >> 20)]
    TooLong,
    /// A character with no meaning in this syntax.
    #[error("`{}` is not a letter or operator of the {} syntax", spelled(*.0, ""), .1)]
    Stray(char, Syntax),
    /// A space that may separate two expressions.
    #[error("two expressions on one line are ambiguous: this space may separate them or join them")]
    TwoExpressions,
    /// Valid in some engines, but refused.
    #[error("{0} is not supported")]
    Unsupported(Feature),
    /// `(` without `)`.
    #[error("this `(` is never closed")]
    UnclosedGroup,
    /// `)` without `(`.
    #[error("this `)` closes nothing")]
    UnopenedGroup,
    /// `[` without `]`.
    #[error("this `[` is never closed")]
    UnclosedClass,
    /// A quantifier with nothing before it.
    #[error("there is nothing here to repeat")]
    NothingToRepeat,
    /// An operator that lacks an operand.
    #[error("this operator has nothing to its left")]
    NothingToTheLeft,
    /// An operator that lacks an operand.
    #[error("this operator has nothing to its right")]
    NothingToTheRight,
    /// A `theory` union that was likely meant as "one or more".
    #[error("`+` is union in the theory syntax, and has nothing to its right")]
    DanglingPlus,
    /// A `^` in the `theory` syntax without a count.
    #[error("`^` must be followed by `*`, `+`, `?` or a number")]
    BadPower,
    /// `{3,2}`.
    #[error("this count's minimum is above its maximum")]
    BackwardCount,
    /// A count past 32 bits.
    #[error("this count is above {}", u32::MAX)]
    HugeCount,
    /// `[z-a]`.
    #[error("this range runs backward")]
    BackwardRange,
    /// A backslash at the very end.
    #[error("the pattern ends in a backslash")]
    TrailingBackslash,
    /// A backslash before a letter that has no meaning there.
    #[error("this escape is unknown or unfinished")]
    BadEscape,
    /// A surrogate, or a number past U+10FFFF.
    #[error("this number is not a Unicode character")]
    NotACharacter,
    /// `\p{..}` or `[:..:]` with an unknown name.
    #[error("no class of characters has this name")]
    UnknownClass,
    /// `(?` followed by nothing known.
    #[error("this kind of group is unknown or unfinished")]
    BadGroup,
    /// A flag other than `imsxua`.
    #[error("`{0}` is not a flag")]
    UnknownFlag(char),
    /// A kind of token that the parser has no rule for.
    #[error("the parser has no rule for this token")]
    UnknownToken,
    /// A form that other engines have, and this one does not.
    #[error("{0} does not have {1}")]
    Lacks(Syntax, Feature),
    /// A flag that this engine does not have.
    #[error("`{0}` is not a flag in {1}")]
    ForeignFlag(char, Syntax),
    /// `(?i-i)`, or an empty list.
    #[error("these flags do not go together, or are unfinished")]
    BadFlags,
    /// Flags or a setting that the engine takes only at the start.
    #[error("this must stand at the start of the pattern")]
    NotAtStart,
    /// A group's name that the engine does not take.
    #[error("this group's name is malformed or unfinished")]
    BadName,
    /// Two groups with one name.
    #[error("an earlier group has the same name")]
    RepeatedName,
    /// Groups nested deeper than the engine allows.
    #[error("groups nest more than {0} deep here")]
    TooDeep(u32),
    /// `a**`, where quantifiers do not stack.
    #[error("a quantifier cannot follow a quantifier")]
    RepeatedQuantifier,
    /// `^*`, where an assertion cannot be repeated.
    #[error("this assertion cannot be repeated")]
    RepeatedAssertion,
    /// A `{` that starts no count, where it is no letter either.
    #[error("this `{{` starts no valid count")]
    BadCount,
    /// A count, or a product of nested counts, past the engine's highest.
    #[error("this repeats more than {0} times, which is the engine's limit")]
    CountAbove(u32),
    /// A lookbehind whose length the engine cannot work out.
    #[error("{0} cannot tell how far back this lookbehind reaches")]
    LookbehindLength(Syntax),
    /// A lookahead or the like, where a lookbehind must not have one.
    #[error("{0} does not allow this within a lookbehind")]
    InLookbehind(Syntax),
    /// A character that is a letter only after a backslash.
    #[error("`{}` needs a backslash before it here", spelled(*.0, ""))]
    MustEscape(char),
    /// `[\d-z]`, where that is an error.
    #[error("a range cannot start or end with a class")]
    SetInRange,
    /// `[a&&b--c]`, where that is an error.
    #[error("a set operation needs one operand on each side, and cannot be mixed with another")]
    BadSetOperation,
    /// `[:alpha:]` without a class around it.
    #[error("a POSIX class must stand within a class, as in `[[:alpha:]]`")]
    BarePosix,
    /// `(?-u:.)` in Rust.
    #[error("without the flag `u` this could match a part of a character")]
    NeedsUnicode,
    /// `&` or `~` where the order of matches counts.
    #[error(
        "`&` and `~` try their matches in no order, so they cannot be atomic or have a first match"
    )]
    NoOrder,
    /// `{NAME}` without a definition.
    #[error("this name has no definition")]
    UndefinedName,
    /// A second `/` or `$` in a lexer's rule, or one within parentheses.
    #[error("a rule has at most one trailing context, outside all parentheses")]
    MisplacedContext,
    /// A string or a delimited pattern without its end.
    #[error("this quote or delimiter is never closed")]
    UnclosedQuote,
    /// Text that was to be a literal, and is none.
    #[error("no literal of {0} starts here")]
    NotALiteral(Syntax),
    /// Text after the end of a literal.
    #[error("the literal has ended, and this does not continue it")]
    AfterLiteral,
    /// A backslash in a string, before a character that its language gives no meaning.
    #[error("this is no escape in such a string")]
    BadStringEscape,
    /// A pattern with the delimiters of source code, which keep it from matching anything.
    #[error("this pattern accepts no string, because its quotes or delimiters are read as letters")]
    LooksLikeLiteral,
    /// `{` without `}`.
    #[error("this `{{` is never closed")]
    UnclosedSet,
    /// `}` without `{`.
    #[error("this `}}` closes nothing")]
    UnopenedSet,
    /// A LaTeX command that is no operator of a pattern.
    #[error("this LaTeX command has no meaning in a pattern")]
    UnknownCommand,
    /// `0^21` in LaTeX.
    #[error("LaTeX raises only the first of these digits")]
    UnclearPower,
    /// `...` that is not between two ends of a range.
    #[error("dots must stand between two letters or digits in order, as in `0 | 1 | ... | 9`")]
    BadEllipsis,
    /// A line among regular definitions that is none.
    #[error("this line is no definition; each has the form `name -> pattern`")]
    NotADefinition,
    /// Two definitions of one name.
    #[error("an earlier line defines the same name")]
    DefinedTwice,
    /// A name within its own definition, or an earlier one.
    #[error("a definition can use only the names of earlier lines")]
    NotYetDefined,
    /// A back-reference, call or condition whose group is missing, or comes too late for the engine.
    #[error("this refers to no group that the engine knows of here")]
    NoSuchGroup,
    /// `(?(1)a|b|c)`.
    #[error("a conditional has at most two alternatives")]
    BadConditional,
    /// `\x{100}`, or `é` in Python's `b"…"`.
    #[error("this is not a byte, and the pattern matches bytes")]
    NotAByte,
    /// `[a-c-e]`, where that is an error.
    #[error("a dash that is a member must stand first or last in its class")]
    MisplacedDash,
    /// Strings of bytes and of characters in one literal.
    #[error("a string of bytes cannot be joined to one of characters")]
    MixedStrings,
    /// A function or method around a literal that may change its meaning.
    #[error("it is not known what this call does with a pattern in {0}")]
    UnknownCall(Syntax),
    /// What stands where a call takes its flags, and is not made of their names.
    #[error("these flags cannot be read")]
    UnreadFlags,
    /// An argument that the call does not take there.
    #[error("the call takes no such argument here")]
    BadArgument,
}

/// A feature that is refused by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// `\1`, `\k<name>`, `(?P=name)`.
    BackReference,
    /// `(?R)`, `(?1)`, `(?&name)`.
    Recursion,
    /// `a*+`.
    Possessive,
    /// `(?>a)`.
    AtomicGroup,
    /// `(?(1)a|b)`.
    Conditional,
    /// `(*SKIP)`.
    Verb,
    /// An escape that only some engines know, such as `\K` or `\h`.
    Escape(char),
    /// Another form, in words.
    Named(&'static str),
}

impl SyntaxError {
    /// The error `kind` at `span`.
    pub fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span }
    }
}

impl ErrorKind {
    /// What to do about it, where that is not plain from the message.
    pub fn help(self) -> Option<&'static str> {
        Some(match self {
            Self::Stray(_, Syntax::Judge) => "it has the letters a-d, and e for the empty string",
            Self::Stray(_, Syntax::Dragon) => "put a backslash before it to make it a letter",
            Self::Stray('?' | '？', Syntax::Theory) => "for zero or one write `^?`",
            Self::Stray(..) => "its letters are letters and digits",
            Self::TwoExpressions => "put each expression on its own line, or take the space out",
            Self::DanglingPlus => "for one or more write `^+`",
            Self::UnclearPower => "put the count in braces: `0^{21}`, or `0^{2}1`",
            Self::DefinedTwice => "join the two patterns with `|`",
            Self::NotYetDefined => {
                "only a grammar that is regular in form can name itself or later rules, and that has no operator but `|`"
            }
            Self::UnclosedClass => {
                r"a `]` right after `[` or `[^` is a member; write `\[` for the character itself"
            }
            Self::UnknownFlag(_) => "the flags are i, m, s, x, u and a",
            Self::Unsupported(Feature::BackReference) => {
                "it is read only where its groups have few strings, at most 1,024; \
                 with no bound the language may not be regular"
            }
            Self::Unsupported(Feature::Recursion) => {
                "it can describe languages that are not regular, where no exact answer exists"
            }
            Self::Lacks(Syntax::JavaScript, Feature::Named("a flag within the pattern")) => {
                "in source code, flags can follow the pattern, as in `/ab/i`"
            }
            Self::MustEscape(' ' | '\t') => {
                "a space ends a lexer's pattern; write `\" \"` for the character itself"
            }
            Self::NotALiteral(syntax) if syntax.is_textbook() => {
                "a textbook's syntax has no literals"
            }
            Self::NotALiteral(_) => {
                "start with the pattern's quotes or delimiters, or with the call that takes it"
            }
            Self::BadStringEscape => "write two backslashes for each one that the pattern has",
            Self::UnknownCall(_) => {
                "give only the literal, with its flags written into the pattern"
            }
            Self::UnreadFlags => "write each flag by its name, and not as a number or a variable",
            Self::LooksLikeLiteral => "leave them out",
            _ => return None,
        })
    }

    /// This fault at these bytes of a pattern.
    pub fn at(self, range: Range<usize>) -> Error {
        SyntaxError::new(self, Span::new(range)).into()
    }
}

impl Feature {
    /// The refusal of this feature at these bytes of a pattern.
    pub fn at(self, range: Range<usize>) -> Error {
        ErrorKind::Unsupported(self).at(range)
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BackReference => "a back-reference",
            Self::Recursion => "recursion",
            Self::Possessive => "a possessive repetition",
            Self::AtomicGroup => "an atomic group",
            Self::Conditional => "a conditional",
            Self::Verb => "a backtracking verb",
            Self::Named(words) => words,
            Self::Escape(letter) => return write!(f, "the escape `\\{letter}`"),
        })
    }
}

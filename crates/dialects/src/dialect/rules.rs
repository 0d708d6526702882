//! The columns of a [`Dialect`](super::Dialect): each way in which engines differ.

use super::Definition;
use crate::flags::Flags;
use crate::{Feature, Look};

/// Forms by how they start. The first that fits counts, so a longer one goes before its prefix.
pub(crate) type Forms<T> = &'static [&'static [(&'static str, T)]];

pub(crate) struct FlagRules {
    pub(crate) initial: Flags,
    pub(crate) letters: &'static [(&'static str, Flag)],
    pub(crate) scope: FlagScope,
    pub(crate) lists: FlagLists,
    /// The characters that are skipped under `x`.
    pub(crate) spaces: Definition,
    /// The characters that end a comment under `x`.
    pub(crate) comment_ends: Definition,
}

/// What a letter in `(?…)` does.
#[derive(Clone, Copy)]
pub(crate) enum Flag {
    /// Turns these on, or after a `-` off.
    Switch(Flags),
    /// Turns these off, or after a `-` on.
    Inverse(Flags),
    /// Picks one of several modes: it turns the first on and the second off, and has no negation.
    Mode(Flags, Flags),
    Refused(Feature),
}

/// How far `(?i)` reaches. `(?i:…)` always reaches to its own `)`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FlagScope {
    /// To the end of the group around it, across `|`.
    RestOfGroup,
    /// As far, but it starts a group of its own: `a(?i)b|c` is `a(?i:b|c)`.
    NewGroup,
    /// To the end of the pattern. It must stand at the start, and can only turn flags on.
    WholePattern,
    /// It does not exist.
    Nowhere,
}

/// Which lists of flags are well formed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FlagLists {
    /// Any, also `(?)` and `(?i-)`.
    Any,
    /// Any but the empty one, also with a second `-`.
    NotEmpty,
    /// Any in which a `-` is followed by a flag.
    NoLastMinus,
    /// Those that are not empty either.
    Whole,
    /// Whole ones that turn no flag both on and off, and pick one mode.
    Consistent,
    /// Whole ones that have no letter twice.
    Distinct,
}

pub(crate) struct EscapeRules {
    /// What follows a backslash.
    pub(crate) forms: Forms<Escape>,
    /// Forms that have another meaning inside brackets. Assertions have none there.
    pub(crate) in_brackets: &'static [(&'static str, Escape)],
    /// The characters that stand for themselves after a backslash, if no form fits.
    pub(crate) plain: Definition,
    pub(crate) digits: Digits,
    pub(crate) surrogates: Surrogates,
    /// Whether an unfinished form, such as `\x4`, is read as its letter.
    pub(crate) forgives: bool,
    /// Whether `\Q…\E` is turned into escapes before anything else is read.
    pub(crate) unquotes_first: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Escape {
    Char(char),
    Class(Definition),
    NotClass(Definition),
    Assertion(Definition),
    /// `\G`: where the search began. The first search begins at the start of the text.
    SearchStart,
    /// Anything else that has a definition, such as `\R`.
    Pattern(Definition),
    /// A code point, in at least and at most so many hexadecimal digits.
    Hex(usize, usize),
    /// The same for a byte, which above 127 is only a part of a character.
    HexByte(usize, usize),
    /// Four hexadecimal digits. Two such escapes may be the halves of one character.
    HexUnit,
    /// A code point in this radix, up to a `}`.
    Braced(u32),
    /// `\cX`, for an X of this class.
    Control(Definition, ControlCode),
    /// A property's name, up to a `}`, and whether it is negated.
    Property(bool),
    /// A property's name of one letter.
    ShortProperty(bool),
    /// `\Q`: what follows is letters, up to `\E`.
    Quote,
    /// It is skipped.
    Nothing,
    /// A letter, unless the pattern has a named group anywhere. Then it is a back-reference.
    LetterUnlessNames(char),
    Reference(ReferenceForm),
    Refused(Feature),
    Invalid,
}

/// How the X of `\cX` becomes a code.
#[derive(Clone, Copy)]
pub(crate) enum ControlCode {
    LowFiveBits,
    FlipBitSix,
    UpperCaseThenFlip,
}

/// When a backslash and digits are an octal number. Otherwise they are a back-reference.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Digits {
    Never,
    /// Only `\0`, and not before a digit.
    LoneZero,
    /// After `\0`, which needs one to three more.
    AfterZero,
    /// If they start with 0, or there are two.
    Two,
    /// If they start with 0, or there are three, or within brackets.
    Three,
    /// Unless the number is below 10, or that many groups have opened. The field says whether any
    /// number that starts with 8 or 9 is a back-reference too.
    AboveGroupsSoFar {
        reserves_eight: bool,
    },
    /// Unless the whole pattern has that many groups.
    AboveAllGroups,
    Always,
    /// Never, and a back-reference has one digit. `\0` is a zero.
    Single,
}

/// What an escape for U+D800 to U+DFFF is, in an engine that reads characters.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Surrogates {
    Refused,
    /// Refused, unless it is one end of a range that has characters.
    RangeEnds,
    /// It matches nothing, since no text has one.
    Unmatched,
}

pub(crate) struct GroupRules {
    /// What follows a `(`. If none fits, `(?` starts flags, and anything else a capturing group.
    pub(crate) forms: Forms<Group>,
    /// The first character of a name, and the others.
    pub(crate) name: [Definition; 2],
    pub(crate) longest_name: usize,
    pub(crate) lookbehind: Lookbehind,
    /// How deeply groups may nest.
    pub(crate) deepest: usize,
    /// Whether `\)` is part of a `(?#…)` comment.
    pub(crate) comments_have_escapes: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Group {
    Plain,
    /// Each of its alternatives numbers its groups from the same number on.
    BranchReset,
    /// A name follows, up to this character.
    Named(char),
    Look(Look),
    /// One that may be matched again in another way. Only its groups can show that.
    NonAtomicLook(Look),
    Atomic,
    Comment,
    /// A whole form with a definition, such as `(*FAIL)`.
    Assertion(Definition),
    /// A whole form that turns these flags on, and must stand at the start.
    Setting(Flags),
    /// One by which the whole pattern is read with another row.
    Switch(&'static super::Dialect),
    Reference(ReferenceForm),
    /// A conditional whose test is the lookaround that follows.
    IfLook,
    /// A conditional whose test fails, so that its groups serve only for calls.
    Definitions,
    /// The engine has it, and we do not.
    Refused(Feature),
    /// Other engines have it, and this one does not.
    Lacking(Feature),
}

/// A form that names a group: what it does with it, how it names it, and the text that follows.
#[derive(Clone, Copy)]
pub(crate) struct ReferenceForm(pub(crate) Usage, pub(crate) Targets, pub(crate) &'static str);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Usage {
    /// A back-reference: it matches the group's text again.
    Text,
    /// It matches the group's pattern.
    Call,
    /// It opens a conditional, which asks whether the group has matched.
    Condition,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Targets {
    Names,
    /// Also `-1` for the last group that opened, and `+1` for the next.
    Numbers,
    Both,
    /// Both, but without a sign.
    Unsigned,
}

pub(crate) struct CaptureRules {
    pub(crate) referable: Referable,
    /// Whether a back-reference to a group that has not matched matches the empty string. Else it fails.
    pub(crate) unset_is_empty: bool,
    /// Whether each iteration starts with the groups within it unset.
    pub(crate) clears_each_iteration: bool,
    /// Whether plain groups stop capturing, and numbers referring, once any group has a name.
    pub(crate) names_replace_numbers: bool,
    /// Whether the groups keep what a call put in them.
    pub(crate) calls_capture: bool,
    /// Whether a lookbehind is matched from right to left.
    pub(crate) looks_backward: bool,
    /// Where a group may be left with another span than that of the path which matched.
    pub(crate) quirks: &'static [Quirk],
}

/// The groups that a back-reference may name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Referable {
    None,
    Earlier,
    /// Later ones too, by their numbers.
    EarlierNames,
    /// The same, and a number that no group has is no error.
    EarlierNamesOrAnyNumber,
    All,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Quirk {
    /// Backtracking does not undo what a lookaround, an atomic group or a loop of one length has captured.
    KeepsFailedCaptures,
    /// An iteration that reads nothing captures, or does not, by how the loop was compiled.
    EmptyIterations,
    /// Within a possessive loop, a choice that fails does not undo what it has captured.
    PossessiveLoops,
    /// A group within one that is called may keep what the call put in it.
    CalledGroups,
    /// A reference that comes before the end of its group may see what a path that failed put there.
    LaterGroups,
    /// Of the ways to make the longest match, POSIX picks one by a rule that is not built.
    Posix,
}

/// What a lookbehind may hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lookbehind {
    Anything,
    OneLength,
    /// One length for each of its alternatives.
    OneLengthEach,
    /// The same, and no lookahead, end of the text or atomic group; if negated, no capturing group.
    PlainOneLengthEach,
    /// A greatest length that is plain to see: no repeated group with a choice in it, and at most
    /// one endless repetition, of one character.
    Bounded,
}

pub(crate) struct RepetitionRules {
    /// The highest count.
    pub(crate) most: u32,
    /// Whether that also bounds the product of nested counts.
    pub(crate) bounds_product: bool,
    pub(crate) counts: Counts,
    /// Whether a `{` that starts no count is a letter.
    pub(crate) brace_is_letter: bool,
    pub(crate) lazy: Suffix,
    pub(crate) possessive: Suffix,
    /// Whether a possessive quantifier also keeps each iteration's first match.
    pub(crate) possesses_each_iteration: bool,
    /// Whether skipped text may stand between a quantifier and its `?` or `+`.
    pub(crate) suffix_may_be_apart: bool,
    pub(crate) stacking: Stacking,
    pub(crate) of_assertions: RepeatedAssertions,
    /// Whether a quantifier after `(?i)` repeats what stands before that.
    pub(crate) skips_flags: bool,
    /// Whether an empty `\Q\E` after a quantifier lets another follow.
    pub(crate) empty_quote_separates: bool,
    /// Whether an empty iteration can end a loop below its minimum count.
    pub(crate) may_stop_short: bool,
    /// Whether its compiler changes the order of choices where such loops are nested.
    pub(crate) reorders_nested_cycles: bool,
}

/// POSIX's two syntaxes. They differ in which operators have a backslash.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Posix {
    Basic,
    Extended,
}

/// How a count may be written, besides `{2}`, `{2,}` and `{2,5}`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Counts {
    Plain,
    /// Also `{,5}`.
    OpenStart,
    /// Also `{,5}` and `{,}`.
    OpenEnds,
    /// With spaces around the numbers.
    Spaced,
    /// With spaces under `x`.
    SpacedIfVerbose,
    /// Not with a leading zero.
    NoLeadingZero,
    /// Not `{0}` or `{0,}`.
    Positive,
}

/// Which quantifiers take a `?` or a `+` as a suffix. After the others it is a second quantifier.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Suffix {
    None,
    /// `*`, `+` and `?`.
    NotCounts,
    /// All but `{2}`.
    NotExactCounts,
    All,
}

/// What a quantifier on a quantifier is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stacking {
    /// It repeats the repetition.
    Repeats,
    Error,
    /// An error, except that a count with nothing to repeat is skipped.
    SkipsCounts,
}

/// Which assertions may have a quantifier.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum RepeatedAssertions {
    None,
    Lookahead,
    Lookaround,
    All,
}

pub(crate) struct ClassRules {
    /// Whether `[]` is a whole class. Otherwise a first `]` is a member.
    pub(crate) may_be_empty: bool,
    pub(crate) nesting: Nesting,
    /// Of `&&`, `--` and `~~`, the first characters of those that it has.
    pub(crate) operators: &'static str,
    pub(crate) dash_after_set: Dash,
    pub(crate) dash_before_set: Dash,
    /// The names for `[:name:]`.
    pub(crate) posix: &'static [&'static [(&'static str, Definition)]],
    pub(crate) unknown_posix: UnknownPosix,
    /// The flags under which spaces within brackets are skipped, and which.
    pub(crate) spaces: Option<(Flags, Definition)>,
    /// Whether a class may have characters outside ASCII only under the flag `u`.
    pub(crate) needs_unicode: bool,
    /// Whether a range reaches across a nested class, and ends at `&&`.
    pub(crate) ranges_span_classes: bool,
    /// Whether a `[` after a range's dash is always its end, and opens nothing.
    pub(crate) bracket_ends_range: bool,
    /// Whether `^` negates only if nothing stands before it, not even a skipped space.
    pub(crate) negates_only_first: bool,
    /// Whether a negated member such as `\S` can lose its characters above U+00FF to a later one.
    pub(crate) loses_wide_members: bool,
    /// Forms that look like a class and are two assertions, of which a quantifier takes the second.
    pub(crate) word_edges: &'static [(&'static str, [Definition; 2])],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nesting {
    /// `[` is a member.
    None,
    /// `[` opens a class, and an operator needs members on both sides.
    Free,
    /// `[` opens a class, and a missing operand is the empty set. A first `]` or `-` starts no range.
    Algebraic,
    /// As with JavaScript's flag `v`: a class is a union or one kind of operation, whose operands
    /// are single, and punctuation is escaped.
    Strict,
}

/// What a `-` beside a set is, as in `[\d-z]` and `[a-\d]`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dash {
    Member,
    /// A member, and what follows it starts no range.
    MemberWithNext,
    Error,
}

/// What `[:name:]` is for an unknown name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum UnknownPosix {
    /// The characters that it is written with.
    Characters,
    /// An error, if the name is in lower case.
    ErrorIfLowerCase,
    /// An error, if the name is letters.
    ErrorIfLetters,
    /// An error, whatever stands before the next `:]`.
    ErrorIfClosed,
    /// The engine takes it for characters in ways of its own, so it is refused.
    RefusedIfClosed,
    /// An error, as are `[.a.]`, `[=a=]`, and any of these outside a class.
    ErrorAnywhere,
}

/// One family of names for `\p{…}`.
pub(crate) struct Naming {
    /// What may stand before the name, separated by spaces.
    pub(crate) prefixes: &'static str,
    pub(crate) spelling: Spelling,
    pub(crate) names: Names,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    Exact,
    AnyCase,
    /// In any case, and with any spaces, hyphens and underscores.
    Loose,
}

#[derive(Clone, Copy)]
pub(crate) enum Names {
    /// The engine's own, separated by spaces, each group with its definition.
    Own(&'static [(&'static str, Definition)]),
    /// Names that the engine lacks, though a later family would know them.
    Excluded(&'static str),
    /// `^` and any other name, for its complement.
    Caret,
    /// For the families after this one, what stands before a `=` may be in any case.
    KeysInAnyCase,
    /// `Lu` and the like.
    ShortCategories,
    /// Also `Uppercase_Letter`.
    Categories,
    /// `Greek`, and not `Grek`.
    LongScripts,
    Scripts,
    ScriptExtensions,
    /// Both. That is more than the extensions only for `Common` and `Inherited`.
    ScriptsWithExtensions,
    Blocks,
    Binary,
    /// `6.0`: what Unicode had by then.
    Ages,
    /// Whatever the `regex` crate knows.
    Library,
}

pub(crate) struct CaseRules {
    /// Which characters are the same but for case, under each combination of flags.
    pub(crate) folding: &'static [(Flags, Folding)],
    pub(crate) named_sets: NamedCase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Folding {
    /// Only `A` to `Z`.
    Ascii,
    /// Unicode's simple folding.
    Simple,
    /// The same, but ASCII folds only with ASCII: `k` is not the Kelvin sign.
    SimpleApart,
    /// Simple folding, with `İ` and `ı` as cases of `i`.
    SimpleWithDots,
    /// Characters with the same upper case, if that is one UTF-16 unit and does not enter ASCII.
    SameUpper,
    /// A character's upper case, or the lower case of that, is what was written.
    UpperThenLower,
    /// Unicode's full folding, in which `ß` is `ss`.
    Full,
    /// Characters with the same lower case.
    SameLower,
}

/// What ignoring case does to a property or a POSIX class.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NamedCase {
    Nothing,
    /// The other cases are added before it is negated.
    BeforeNegation,
    AfterNegation,
    /// Within brackets they are added once, to the outermost class.
    WithWholeClass,
}

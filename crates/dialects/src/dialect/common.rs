//! What several rows share.

use super::*;
use crate::{Feature, Look};

pub(super) type List<T> = &'static [(&'static str, T)];

/// The end of the text, or before a last line feed.
pub(super) const NEAR_END: &str = r"(?=\n?$)";
/// The start of a line, where a last line feed starts none.
pub(super) const START_OF_SOME_LINE: &str = r"^|(?<=\n)(?!$)";
pub(super) const HORIZONTAL_SPACE: &str = r"[\t\p{Zs}\x{180e}]";
const VERTICAL_SPACE: &str = r"[\n-\r\x85\x{2028}\x{2029}]";
/// `\R` that does not give back the `\n` of `\r\n`.
pub(super) const LINE_BREAK: &str = r"\r\n|\r(?!\n)|[\n\v\f\x85\x{2028}\x{2029}]";
pub(super) const UNICODE_WORD: &str = r"[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]";
pub(super) const ANYTHING: Definition = def!(r"[\s\S]");
pub(super) const ASCII_SPACE: Definition = def!(r"[\t-\r ]");
pub(super) const DIGIT: Definition = def![UNICODE => r"\p{Nd}"; else "[0-9]"];
/// `\s` and `\w` in the rows that define none of their own.
pub(super) const SPACE: Definition = def![UNICODE => r"\p{White_Space}"; else r"[\t-\r ]"];
pub(super) const WORD: Definition = def![UNICODE => UNICODE_WORD; else "[0-9A-Z_a-z]"];

pub(super) const I: (&str, Flag) = ("i", Flag::Switch(Flags::IGNORE_CASE));
pub(super) const M: (&str, Flag) = ("m", Flag::Switch(Flags::MULTI_LINE));
pub(super) const S: (&str, Flag) = ("s", Flag::Switch(Flags::DOT_ALL));
pub(super) const X: (&str, Flag) = ("x", Flag::Switch(Flags::VERBOSE));

pub(super) const CONTROLS: List<Escape> = &[
    ("t", Escape::Char('\t')),
    ("n", Escape::Char('\n')),
    ("f", Escape::Char('\x0c')),
    ("r", Escape::Char('\r')),
];
pub(super) const BELL: (&str, Escape) = ("a", Escape::Char('\x07'));
pub(super) const BACKSPACE: (&str, Escape) = ("b", Escape::Char('\x08'));
pub(super) const VERTICAL_TAB: (&str, Escape) = ("v", Escape::Char('\x0b'));
pub(super) const ESCAPE: (&str, Escape) = ("e", Escape::Char('\x1b'));
pub(super) const TEXT_START: (&str, Escape) = assertion("A", def!("^"));
pub(super) const TEXT_END: (&str, Escape) = assertion("z", def!("$"));
pub(super) const NAMED_REFERENCE: (&str, Escape) = ("k<", escape(Usage::Text, Targets::Names, ">"));

/// The back-references and calls that `regex` and PCRE both have.
pub(super) const PERL_REFERENCES: List<Escape> = &[
    NAMED_REFERENCE,
    ("k'", escape(Usage::Text, Targets::Names, "'")),
    ("k{", escape(Usage::Text, Targets::Names, "}")),
    ("g{", escape(Usage::Text, Targets::Both, "}")),
    ("g<", escape(Usage::Call, Targets::Both, ">")),
    ("g'", escape(Usage::Call, Targets::Both, "'")),
    ("g", escape(Usage::Text, Targets::Numbers, "")),
];

pub(super) const PERL_ESCAPES: List<Escape> =
    &[BELL, ESCAPE, TEXT_START, TEXT_END, ("G", Escape::SearchStart), refused("X")];
pub(super) const DIRECTED_SPACES: List<Escape> = &[
    ("h", Escape::Class(def!(HORIZONTAL_SPACE))),
    ("H", Escape::NotClass(def!(HORIZONTAL_SPACE))),
    ("v", Escape::Class(def!(VERTICAL_SPACE))),
    ("V", Escape::NotClass(def!(VERTICAL_SPACE))),
];
pub(super) const BRACED_PROPERTIES: List<Escape> =
    &[("p{", Escape::Property(false)), ("P{", Escape::Property(true))];
pub(super) const SHORT_PROPERTIES: List<Escape> =
    &[("p", Escape::ShortProperty(false)), ("P", Escape::ShortProperty(true))];

/// `\d`, `\s` and `\w` by their definitions, and their complements.
pub(super) const fn shorthands(
    [digit, space, word]: [Definition; 3],
) -> [(&'static str, Escape); 6] {
    [
        ("d", Escape::Class(digit)),
        ("D", Escape::NotClass(digit)),
        ("s", Escape::Class(space)),
        ("S", Escape::NotClass(space)),
        ("w", Escape::Class(word)),
        ("W", Escape::NotClass(word)),
    ]
}

pub(super) const fn assertion(form: &'static str, meaning: Definition) -> (&'static str, Escape) {
    (form, Escape::Assertion(meaning))
}

/// An escape that is refused under its own letter.
pub(super) const fn refused(letter: &'static str) -> (&'static str, Escape) {
    (letter, Escape::Refused(Feature::Escape(letter.as_bytes()[0] as char)))
}

pub(super) const fn escape(usage: Usage, targets: Targets, end: &'static str) -> Escape {
    Escape::Reference(ReferenceForm(usage, targets, end))
}

pub(super) const fn group(usage: Usage, targets: Targets, end: &'static str) -> Group {
    Group::Reference(ReferenceForm(usage, targets, end))
}

pub(super) const fn look(behind: bool, negated: bool) -> Group {
    Group::Look(Look { behind, negated })
}

pub(super) const PLAIN_GROUP: (&str, Group) = ("?:", Group::Plain);
pub(super) const ATOMIC_GROUP: (&str, Group) = ("?>", Group::Atomic);
pub(super) const COMMENT: (&str, Group) = ("?#", Group::Comment);
pub(super) const PYTHON_REFERENCE: (&str, Group) = ("?P=", group(Usage::Text, Targets::Names, ")"));

pub(super) const LOOKAROUND: List<Group> = &[
    ("?=", look(false, false)),
    ("?!", look(false, true)),
    ("?<=", look(true, false)),
    ("?<!", look(true, true)),
];

/// Goes last in a row, so that what the engine lacks is named and not taken for flags.
pub(super) const FOREIGN_GROUPS: List<Group> = &[
    ("?=", Group::Lacking(Feature::Named("lookaround"))),
    ("?!", Group::Lacking(Feature::Named("lookaround"))),
    ("?<=", Group::Lacking(Feature::Named("lookaround"))),
    ("?<!", Group::Lacking(Feature::Named("lookaround"))),
    ("?>", Group::Lacking(Feature::AtomicGroup)),
    ("?(", Group::Lacking(Feature::Conditional)),
    ("?#", Group::Lacking(Feature::Named("a comment in parentheses"))),
    ("?P=", Group::Lacking(Feature::BackReference)),
    ("?P<", Group::Lacking(Feature::Named("`(?P<name>…)`"))),
    ("?<", Group::Lacking(Feature::Named("`(?<name>…)`"))),
];

pub(super) const ASCII_POSIX: List<Definition> = &[
    ("alnum", def!("[0-9A-Za-z]")),
    ("alpha", def!("[A-Za-z]")),
    ("blank", def!(r"[\t ]")),
    ("cntrl", def!(r"[\x00-\x1f\x7f]")),
    ("digit", def!("[0-9]")),
    ("graph", def!("[!-~]")),
    ("lower", def!("[a-z]")),
    ("print", def!("[ -~]")),
    ("punct", def!(r"[!-/:-@\[-`{-~]")),
    ("space", ASCII_SPACE),
    ("upper", def!("[A-Z]")),
    ("xdigit", def!("[0-9A-Fa-f]")),
];
pub(super) const MORE_POSIX: List<Definition> =
    &[("ascii", def!(r"[\x00-\x7f]")), ("word", def!("[0-9A-Z_a-z]"))];

/// Classes in which a `-` beside a set is an error.
pub(super) const STRICT_DASHES: ClassRules =
    ClassRules { dash_after_set: Dash::Error, dash_before_set: Dash::Error, ..REGEX.classes };

pub(super) const fn case(folding: &'static [(Flags, Folding)], named_sets: NamedCase) -> CaseRules {
    CaseRules { folding, named_sets }
}

pub(super) const fn naming(prefixes: &'static str, spelling: Spelling, names: Names) -> Naming {
    Naming { prefixes, spelling, names }
}

/// The groups and calls that `regex` and PCRE both have from Perl.
pub(super) const PERL_GROUPS: List<Group> = &[
    PLAIN_GROUP,
    ATOMIC_GROUP,
    COMMENT,
    ("?(?", Group::IfLook),
    ("?(DEFINE)", Group::Definitions),
    ("?(R)", RECURSIVE_CALL),
    ("?(<", group(Usage::Condition, Targets::Names, ">)")),
    ("?('", group(Usage::Condition, Targets::Names, "')")),
    ("?(", group(Usage::Condition, Targets::Both, ")")),
    ("?|", Group::BranchReset),
    ("?P<", Group::Named('>')),
    ("?<", Group::Named('>')),
    ("?'", Group::Named('\'')),
    ("?R)", RECURSIVE_CALL),
    ("?&", group(Usage::Call, Targets::Names, ")")),
    ("?P>", group(Usage::Call, Targets::Names, ")")),
    ("?", group(Usage::Call, Targets::Numbers, ")")),
    PYTHON_REFERENCE,
];

const RECURSIVE_CALL: Group = Group::Refused(Feature::Recursion);

pub(super) const CHARACTER_NAME: Feature = Feature::Named("a character given by its name");

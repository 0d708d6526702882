//! One rule of a list, and its automaton.

use nerode::automata::Nfa;
use nerode::parser::{Anchor, Node, Reading, Tree, Units};
use nerode::{
    Budget, CharSet, Construction, Diagnostic, Doubt, Error, Language, Options, Source, Syntax,
    lexer, lookaround, thompson,
};

use crate::factors::{self, Factors};
use crate::flex::{self, Conditions, FlexRule};
use crate::foreign;

/// A rule as it is written. It is read only in its turn, so that a bad one spoils no other.
#[derive(Clone, Debug)]
pub struct Rule<'a> {
    pub(crate) file: &'a str,
    pub(crate) line: usize,
    pub(crate) pattern: &'a str,
    pub(crate) kind: Kind<'a>,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind<'a> {
    Line(&'a Options),
    /// A line that is tried at one position of a text.
    Prefix(&'a Options),
    Flex(FlexRule<'a>),
}

/// A rule, read.
pub(crate) struct Built {
    pub(crate) nfa: Nfa,
    pub(crate) factors: Factors,
    /// Whether it is tried only at the start of a line.
    pub(crate) needs_line_start: bool,
    pub(crate) doubts: Vec<Doubt>,
}

impl<'a> Rule<'a> {
    /// The rules of the file `name`: those of flex if it ends in `.l`, `.ll`, `.lex` or `.flex`, or if
    /// the syntax is `lex` and it has a line `%%`; and else one for each line. A file for JFlex, ANTLR or
    /// ocamllex is an error.
    pub fn from_file(
        name: &'a str,
        text: &'a str,
        options: &'a Options,
    ) -> Result<Vec<Self>, Error> {
        let ending = name.rsplit_once('.').map(|(_, ending)| ending.to_ascii_lowercase());
        foreign::refuse(name, ending.as_deref().unwrap_or_default(), text)?;
        let has_sections =
            options.syntax() == Syntax::Lex && text.lines().any(|it| it.starts_with("%%"));
        if has_sections || matches!(ending.as_deref(), Some("l" | "ll" | "lex" | "flex")) {
            Self::flex(name, text)
        } else {
            Ok(Self::lines(name, text, options).collect())
        }
    }

    /// A rule for each line of the file `name` that is not blank.
    pub fn lines(name: &'a str, text: &'a str, options: &'a Options) -> impl Iterator<Item = Self> {
        let lines = (1..).zip(text.lines()).filter(|(_, pattern)| !pattern.trim().is_empty());
        lines.map(move |(line, pattern)| Self {
            file: name,
            line,
            pattern,
            kind: Kind::Line(options),
        })
    }

    /// The rules of a flex file, other than those for `<<EOF>>`.
    pub fn flex(name: &'a str, text: &'a str) -> Result<Vec<Self>, Error> {
        flex::read(name, text)
    }

    /// The same rule for a lexer that tries its rules in order at one position, and takes the first that
    /// matches there. `None` for a rule of flex, which takes the longest match. A list cannot mix the two.
    pub fn as_prefix(&self) -> Option<Self> {
        let (Kind::Line(options) | Kind::Prefix(options)) = self.kind else { return None };
        Some(Self { kind: Kind::Prefix(options), ..*self })
    }

    /// Whether it is a line of a list that starts with `#`.
    pub fn is_comment(&self) -> bool {
        !matches!(self.kind, Kind::Flex(_)) && self.pattern.starts_with('#')
    }

    /// A sign that its line is no pattern at all, but a comment or a route template.
    pub fn hint(&self) -> Option<Diagnostic> {
        let (hint, span) =
            foreign::hint(self.pattern).filter(|_| !matches!(self.kind, Kind::Flex(_)))?;
        Some(hint.at(self.source().place(span)))
    }

    /// The start conditions in which it keeps later rules from being tried, if it does.
    pub(crate) fn hides_in(&self) -> Option<Conditions> {
        match &self.kind {
            Kind::Flex(rule) => (!rule.rejects).then(|| rule.conditions.clone()),
            Kind::Line(_) | Kind::Prefix(_) => Some(Conditions::initial()),
        }
    }

    /// `None` if its automaton reads something other than its strings: bytes, or positions.
    pub(crate) fn language(&self, budget: Budget) -> Option<Language> {
        let Kind::Line(options) = self.kind else { return None };
        Language::from_source(self.source(), options, budget).ok()
    }

    fn source(&self) -> Source<'a> {
        Source::line(self.file, self.line, self.pattern)
    }

    pub(crate) fn build(&self, budget: Budget) -> Result<Built, Error> {
        let language = match &self.kind {
            Kind::Flex(rule) => return self.build_for_flex(rule, budget),
            Kind::Line(options) | Kind::Prefix(options) => {
                Language::from_source(self.source(), options, budget)?
            }
        };
        let factors = language.pattern().and_then(|pattern| factors::required(pattern.tree()));
        let doubts = language.doubts().to_vec();
        let nfa = match (&self.kind, language.pattern()) {
            (Kind::Prefix(options), Some(pattern)) => {
                let alphabet = options.alphabet().cloned().unwrap_or_else(CharSet::all);
                lookaround::at_a_position(pattern.tree(), &alphabet, budget)?
            }
            _ => language.into_nfa(Construction::Thompson, budget)?,
        };
        Ok(Built { nfa, factors, needs_line_start: false, doubts })
    }

    /// A scanner compares rules on bytes, and by all that they read, their trailing context included.
    fn build_for_flex(&self, rule: &FlexRule, budget: Budget) -> Result<Built, Error> {
        let written = Source::line(self.file, self.line, rule.written);
        let start = rule.written.len() - self.pattern.len();
        let expanded = rule.expanded(self.pattern, budget).map_err(|error| match error {
            Error::Invalid(diagnostic) => {
                diagnostic.at(written.place(start..rule.written.len())).into()
            }
            other => other,
        })?;
        let mut reading = Reading::from(Syntax::Lex);
        reading.ignores_case = rule.ignores_case();
        let tree = Tree::of(&expanded, reading, budget).map_err(|error| match error {
            lexer::Error::Limit(limit) => Error::from(limit),
            lexer::Error::Syntax(error) => {
                // Within a definition there is no one place to point at.
                let span = if expanded == self.pattern {
                    error.span.range()
                } else {
                    0..self.pattern.len()
                };
                let diagnostic = Source::line(self.file, self.line, &expanded).error(&error);
                diagnostic.at(written.place(start + span.start..start + span.end)).into()
            }
        })?;

        let line_start = Node::Anchor(Anchor::LineStart);
        let nodes = tree.within_units().iter().filter(|node| !matches!(node, Node::Look(_)));
        let nodes = nodes.map(|&node| if node == line_start { Node::Epsilon } else { node });
        let plain = Tree::from_postfix(nodes.collect(), tree.sets().clone()).unwrap_or_default();
        let nfa = thompson::build(&plain, budget).map_err(|error| match error {
            thompson::Error::Limit(limit) => Error::from(limit),
            other => Diagnostic::new(other).into(),
        })?;
        Ok(Built {
            nfa: nfa.restricted_to(&Units::Utf8.range(0, 0xff)),
            factors: factors::required(&plain),
            needs_line_start: tree.nodes().contains(&line_start),
            doubts: Vec::new(),
        })
    }

    /// A string of the rule's automaton, as text.
    pub(crate) fn text_of(&self, letters: String) -> String {
        let Kind::Flex(_) = self.kind else { return letters };
        let bytes = letters.chars().map(|c| Units::Utf8.unit_of(c).unwrap_or(c.into()) as u8);
        String::from_utf8_lossy(&Vec::from_iter(bytes)).into_owned()
    }
}

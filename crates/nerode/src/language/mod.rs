//! The one way from a pattern or a file to a language.

mod automata;
mod combine;
#[cfg(feature = "diff")]
mod diff;
#[cfg(feature = "formats")]
mod file;
mod first_match;
mod matching;
mod questions;
mod strings;
mod writing;

use std::sync::OnceLock;

use nerode_automata::Nfa;
use nerode_lexer::{Reading, Tokens};
use nerode_parser::{Node, Tree, parse_tokens};

pub use self::automata::Construction;
pub use self::first_match::{MatchDifference, Search};
pub use self::matching::Matcher;
pub use self::questions::Inquiry;
use crate::wording::{counted, shortened};
use crate::{Budget, Doubt, Error, Options, Source, Syntax, doubts, wrapping};

/// A regular language: a pattern or an automaton, and how it was read.
///
/// Reading takes time linear in the text. The NFA is built by the first question that needs it, and
/// kept for the next. Only a pattern that looks like a literal of source code is searched at once, since it
/// is an error if that accepts nothing.
#[derive(Clone, Debug)]
pub struct Language {
    name: String,
    form: Form,
    options: Options,
    doubts: Vec<Doubt>,
    nfa: OnceLock<Nfa>,
}

#[derive(Clone, Debug)]
enum Form {
    Pattern(Pattern),
    Automaton(Automaton),
}

/// The pattern that a [`Language`] was given as.
#[derive(Clone, Debug)]
pub struct Pattern {
    text: String,
    /// A JFLAP expression has its own syntax, whatever the language's options say.
    options: Options,
    tree: Tree,
}

/// The automaton that a [`Language`] was given as, before its alphabet or a search is applied.
#[derive(Clone, Debug)]
pub struct Automaton {
    nfa: Nfa,
    drawn_states: usize,
    drawn_starts: usize,
    is_grammar: bool,
}

/// Only the start of a reading is shown, which is not worth writing out a longer pattern for.
const LONGEST_INFIX: usize = 1 << 22;

impl Language {
    /// Reads a pattern in the `regex` syntax, over all of Unicode, as a whole match.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::from_pattern(pattern, &Options::default(), Budget::default())
    }

    /// Reads a pattern.
    pub fn from_pattern(pattern: &str, options: &Options, budget: Budget) -> Result<Self, Error> {
        Self::from_source(Source::alone("pattern", pattern), options, budget)
    }

    /// The language of an automaton.
    pub fn from_nfa(nfa: Nfa, options: &Options) -> Self {
        let automaton =
            Automaton { drawn_states: nfa.state_count(), drawn_starts: 1, is_grammar: false, nfa };
        Self::of("automaton", Form::Automaton(automaton), options)
    }

    /// Reads a pattern, and has errors and doubts say where it came from.
    pub fn from_source(source: Source, options: &Options, budget: Budget) -> Result<Self, Error> {
        let at_fault = |error| Error::within(source, error);
        let tokens = Tokens::of(source.text, options.reading(), budget).map_err(at_fault)?;
        let tree = parse_tokens(&tokens, budget).map_err(at_fault)?;
        let mut doubts = Vec::new();
        doubts::on_tokens(&tokens, source, options, &mut doubts);
        let if_empty = options.may_be_literal(source.text).then(|| wrapping::error(&tokens));
        drop(tokens);
        let language = Self { doubts, ..Self::from_tree(source, tree, options) };
        match if_empty {
            Some(error) if language.is_empty(budget)? => Err(at_fault(error)),
            _ => Ok(language),
        }
    }

    /// What messages call it: the name of its file, or `pattern`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The options that it was read with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What may not have been meant as it was read. A doubt changes no result.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// The pattern, if it was given as one.
    pub fn pattern(&self) -> Option<&Pattern> {
        match &self.form {
            Form::Pattern(pattern) => Some(pattern),
            Form::Automaton(_) => None,
        }
    }

    /// The automaton, if it was given as one.
    pub fn automaton(&self) -> Option<&Automaton> {
        match &self.form {
            Form::Pattern(_) => None,
            Form::Automaton(automaton) => Some(automaton),
        }
    }

    /// About how much memory it holds now.
    pub fn bytes(&self) -> usize {
        self.given_bytes() + self.nfa.get().map_or(0, Nfa::bytes)
    }

    /// How it was read, in one line of at most `most` characters, and as what. An engine's pattern keeps its
    /// own spelling, since our notation would mean something else there.
    #[doc(hidden)]
    pub fn reading(&self, most: usize) -> (String, String) {
        match &self.form {
            Form::Pattern(pattern) => {
                let has_infix =
                    !pattern.syntax().is_engine() && pattern.infix_bytes() < LONGEST_INFIX;
                let infix = has_infix.then(|| pattern.tree.brief_infix("·"));
                let text = shortened(infix.as_ref().unwrap_or(&pattern.text), most);
                (text, format!("{} syntax", pattern.syntax()))
            }
            Form::Automaton(automaton) => {
                let states = counted(automaton.drawn_states, "state");
                let kind = if automaton.is_grammar {
                    "a grammar, as an automaton"
                } else {
                    "an automaton"
                };
                (shortened(&self.name, most), format!("{kind} with {states}"))
            }
        }
    }

    /// The pattern, or the error that `what` needs one.
    #[doc(hidden)]
    pub fn pattern_for(&self, what: &str) -> Result<&Pattern, Error> {
        let message = || format!("{what} needs a pattern, and {} holds an automaton", self.name);
        self.pattern().ok_or_else(|| Error::invalid(message()))
    }

    /// The pattern's tokens again, with more kept than its language needs. `what` needs them.
    pub(crate) fn read_again<T>(
        &self,
        what: &str,
        keep: impl FnOnce(&mut Reading),
        then: impl FnOnce(&Tokens) -> Result<T, nerode_lexer::Error>,
        budget: Budget,
    ) -> Result<T, Error> {
        let pattern = self.pattern_for(what)?;
        let mut reading = pattern.options.reading();
        keep(&mut reading);
        let read = Tokens::of(&pattern.text, reading, budget).and_then(|it| then(&it));
        read.map_err(|error| Error::within(Source::alone(&self.name, &pattern.text), error))
    }

    pub(crate) fn from_tree(source: Source, tree: Tree, options: &Options) -> Self {
        let pattern = Pattern { text: source.text.into(), options: options.clone(), tree };
        Self::of(source.name, Form::Pattern(pattern), options)
    }

    fn of(name: &str, form: Form, options: &Options) -> Self {
        let (name, options) = (name.into(), options.clone());
        Self { name, form, options, doubts: Vec::new(), nfa: OnceLock::new() }
    }

    /// What the `terms` stage reads, if it was given as a pattern.
    fn source(&self) -> Option<nerode_terms::Source<'_>> {
        self.pattern().map(|it| it.options.source(&it.tree))
    }

    /// The memory of the pattern or automaton as it was given.
    fn given_bytes(&self) -> usize {
        match &self.form {
            Form::Pattern(pattern) => pattern.text.len() + pattern.tree.bytes(),
            Form::Automaton(automaton) => automaton.nfa.bytes(),
        }
    }
}

impl Pattern {
    /// The text as it was given.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The syntax that it was read in.
    pub fn syntax(&self) -> Syntax {
        self.options.syntax
    }

    /// Whether it is regular definitions, of which the last is the language.
    pub fn has_definitions(&self) -> bool {
        self.options.has_definitions
    }

    /// Its tree.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Its tokens. They are made anew, since they take more memory than the tree and few need them.
    pub fn tokens(&self, budget: Budget) -> Result<Tokens, Error> {
        Tokens::of(&self.text, self.options.reading(), budget)
            .map_err(|error| Error::within(Source::alone("pattern", &self.text), error))
    }

    /// A bound on the bytes of its infix form, where each `\p{L}` takes thousands.
    #[doc(hidden)]
    pub fn infix_bytes(&self) -> usize {
        // A node with its parentheses, and the longest range: `\U0010fffd-\U0010ffff`.
        const PER_NODE: usize = 8;
        const PER_RANGE: usize = 21;
        let ranges = |node: &Node| match *node {
            Node::Set(id) => self.tree.sets()[id].ranges().len(),
            _ => 0,
        };
        self.tree.nodes().iter().map(|node| PER_NODE + PER_RANGE * ranges(node)).sum()
    }
}

impl Automaton {
    /// The automaton, with its states' names.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// How many states its author drew. The NFA has more if an edge read several characters, or if
    /// there were several start states.
    pub fn drawn_states(&self) -> usize {
        self.drawn_states
    }

    /// Whether it was given as a grammar, whose nonterminals are its states.
    pub fn is_grammar(&self) -> bool {
        self.is_grammar
    }

    /// How many start states its author drew. With several, the NFA has a new one that leads to each.
    pub fn drawn_starts(&self) -> usize {
        self.drawn_starts
    }
}

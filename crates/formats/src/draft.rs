//! An automaton in the making, from a file that calls its states by name.

use nerode_alphabet::CharSet;
use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, Meter, Stage, cost};

use crate::symbols::{self, Symbol};
use crate::{Error, Position, Remark, Setting};

/// An automaton that was read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The file's states in its order. If it has several start states, a new one comes last.
    pub nfa: Nfa,
    /// How many start states the file has.
    #[doc(hidden)]
    pub starts: usize,
    /// What may have been meant otherwise than it was read.
    pub warnings: Vec<Remark>,
}

/// Whether an arrow's label only says that it marks the start.
pub(crate) fn is_start_remark(label: &str) -> bool {
    ["start", "init", "initial", "begin"].iter().any(|it| label.eq_ignore_ascii_case(it))
}

/// A place is given as a slice of the file's text.
pub(crate) struct Draft<'a> {
    pub(crate) builder: NfaBuilder,
    pub(crate) starts: Vec<NfaState>,
    pub(crate) meter: Meter,
    text: &'a str,
    /// The letters of the course, if known. They decide whether `e` is one.
    alphabet: Option<&'a CharSet>,
    /// Where the letter `e` first stands.
    first_e: Option<&'a str>,
    warnings: Vec<Remark>,
}

impl<'a> Draft<'a> {
    /// The reader keeps `bytes` of its own beside the automaton.
    pub(crate) fn new(
        text: &'a str,
        alphabet: Option<&'a CharSet>,
        bytes: usize,
        budget: Budget,
    ) -> Result<Self, Error> {
        budget.check(Stage::Parse, bytes)?;
        let (builder, meter) = (NfaBuilder::default(), budget.holding(bytes).meter(Stage::Parse));
        Ok(Self { builder, starts: vec![], meter, text, alphabet, first_e: None, warnings: vec![] })
    }

    /// What a heading or an arrow's label reads.
    pub(crate) fn symbols(&mut self, label: &str, place: &'a str) -> Result<Vec<Symbol>, Error> {
        self.meter.spend(cost::ALLOCATION + cost::LOOKUP * label.len())?;
        let symbols = symbols::list(label, self.alphabet, self.meter.budget())
            .map_err(|error| self.placed(place, error))?;
        if self.alphabet.is_none() && symbols.contains(&Symbol::Chars('e'.into())) {
            self.first_e.get_or_insert(place);
        }
        if self.alphabet.is_none()
            && label.contains('Σ')
            && symbols.contains(&Symbol::Chars(CharSet::all()))
        {
            self.remark(place, "`Σ` is any character at all", Some(Setting::Alphabet));
        }
        if label == "∈" {
            self.warn(place, "`∈` is read as a letter; the empty string is `ε` or `eps`");
        }
        Ok(symbols)
    }

    /// A new state. One without a name gets a number.
    pub(crate) fn state(&mut self, name: &str) -> Result<NfaState, Error> {
        self.meter.spend(cost::ALLOCATION)?;
        self.meter.hold(self.builder.bytes())?;
        Ok(if name.is_empty() { self.builder.state() } else { self.builder.named_state(name) })
    }

    /// An arrow of a picture, with an edge for each thing that its `label` lists.
    pub(crate) fn arrow(
        &mut self,
        [from, to]: [NfaState; 2],
        label: &str,
        place: &'a str,
    ) -> Result<(), Error> {
        let symbols = if label.is_empty() {
            self.warn(place, "an arrow without a label is read as ε");
            vec![Symbol::Epsilon]
        } else {
            self.symbols(label, place)?
        };
        symbols.iter().try_for_each(|symbol| self.edge(from, symbol, to))
    }

    pub(crate) fn edge(
        &mut self,
        from: NfaState,
        symbol: &Symbol,
        to: NfaState,
    ) -> Result<(), Error> {
        match symbol {
            Symbol::Epsilon => self.builder.epsilon(from, to),
            Symbol::Chars(set) => {
                self.meter.spend(cost::LOOKUP * set.ranges().len())?;
                self.builder.class_edge(from, set, to);
            }
        }
        self.meter.spend(cost::LOOKUP)?;
        Ok(self.meter.hold(self.builder.bytes())?)
    }

    /// Says each thing once, at its first place.
    pub(crate) fn warn(&mut self, place: &str, message: &str) {
        self.remark(place, message, None);
    }

    fn remark(&mut self, place: &str, message: &str, may_need: Option<Setting>) {
        if self.warnings.iter().all(|it| it.message != message) {
            self.warnings
                .push(Remark { may_need, ..Remark::new(message, Position::of(place, self.text)) });
        }
    }

    pub(crate) fn error(&self, place: &str, message: &str) -> Error {
        Error::invalid(message, Position::of(place, self.text))
    }

    pub(crate) fn placed(&self, place: &str, error: Error) -> Error {
        match error {
            Error::Invalid(remark) => self.error(place, &remark.message),
            limit => limit,
        }
    }

    /// Like [`finish`](Self::finish), with a warning if no state accepts. `marks` say how this kind of file
    /// marks the start and an accepting state.
    pub(crate) fn finish_marked(self, marks: [&str; 2]) -> Result<Loaded, Error> {
        let mut loaded = self.finish(&format!("no state is the start; {}", marks[0]))?;
        if loaded.nfa.accepting().is_empty() {
            loaded.warnings.push(Remark::new(&format!("no state accepts; {}", marks[1]), None));
        }
        Ok(loaded)
    }

    /// The error is `no_start` if there is no start state.
    pub(crate) fn finish(mut self, no_start: &str) -> Result<Loaded, Error> {
        self.starts.sort_unstable();
        self.starts.dedup();
        let start = match self.starts[..] {
            [] => return Err(Error::unplaced(no_start)),
            [only] => only,
            _ => {
                let start = self.builder.named_state("(start)");
                self.starts.iter().for_each(|&state| self.builder.epsilon(start, state));
                start
            }
        };
        let nfa = std::mem::take(&mut self.builder).build(start);
        // Beside `0` and `1`, or `a` and `b`, an `e` is hardly a letter.
        let usual = || "012abce".chars().collect::<CharSet>();
        let is_unusual = |set: &CharSet| set.intersection(&usual()) != *set;
        if let Some(place) = self.first_e
            && !nfa.edges().iter().any(|edge| is_unusual(&nfa.chars(edge.label)))
        {
            self.warn(place, "`e` is read as a letter; the empty string is `ε` or `eps`");
        }
        Ok(Loaded { nfa, starts: self.starts.len(), warnings: self.warnings })
    }
}

//! Many pairs of patterns, one after another in the same memory.

use nerode_automata::Nfa;
use nerode_equiv::{Effort, Goal, Sought};
use nerode_parser::Parser;
use nerode_thompson::Thompson;

use crate::auto::{Automata, Decider, Sides};
use crate::{
    Budget, CharSet, Comparison, Doubt, Engine, Error, Language, LimitReached, Options, Place,
    Side, Source, Syntax, Verdict, Witness, doubts, wrapping,
};

/// How the languages of two patterns in the `regex` syntax lie to each other, as whole matches.
pub fn compare(left: &str, right: &str) -> Result<Comparison, Error> {
    Judge::new(Syntax::Regex).compare(left, right, Budget::default())
}

/// Compares patterns, one pair after another in the same memory.
#[derive(Clone, Debug)]
pub struct Judge {
    engine: Engine,
    pair: Pair,
    decider: Decider,
}

/// The patterns at hand.
#[derive(Clone, Debug, Default)]
struct Pair {
    options: Options,
    parsers: [Parser; 2],
    thompson: Thompson,
    nfas: [Nfa; 2],
    /// How many of the NFAs are those of these patterns.
    built: usize,
}

/// A verdict, with the doubts about how its patterns were read.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Ruling {
    pub is_equal: bool,
    /// If they differ, and it was asked for.
    pub witness: Option<Witness>,
    pub doubts: Vec<Doubt>,
}

/// Buffers that have grown for more than this part of the budget are given back, since the next
/// stage or pair would not count them.
const PART_KEPT: usize = 128;

/// A token and two nodes.
const BYTES_PER_CHARACTER: usize = 48;

impl Judge {
    /// A judge that reads `syntax`, over all of Unicode, as whole matches.
    pub fn new(syntax: Syntax) -> Self {
        Options::new(syntax).into()
    }

    /// Takes the members of `alphabet` to be the only characters there are.
    #[must_use]
    pub fn with_alphabet(self, alphabet: CharSet) -> Self {
        Self::fresh(self.pair.options.with_alphabet(alphabet), self.engine)
    }

    /// Takes each pattern as an unanchored search: its language is the texts it matches somewhere in.
    #[must_use]
    pub fn searching(self) -> Self {
        Self::fresh(self.pair.options.searching(), self.engine)
    }

    /// Decides with `engine`.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self::fresh(self.pair.options, engine)
    }

    /// Whether two patterns describe the same language, and if not, a shortest string that shows it.
    pub fn check(&mut self, left: &str, right: &str, budget: Budget) -> Result<Verdict, Error> {
        let (_, witness) = self.differ(unnamed(left, right), None, Effort::Full, budget)?;
        Ok(witness.map_or(Verdict::Equal, Verdict::Different))
    }

    /// How the languages of two patterns lie to each other.
    pub fn compare(
        &mut self,
        left: &str,
        right: &str,
        budget: Budget,
    ) -> Result<Comparison, Error> {
        self.ask(unnamed(left, right), None, budget, Decider::compare)
    }

    /// Like [`check`](Self::check), with doubts. `effort` says whether the witness will be read.
    #[doc(hidden)]
    pub fn rule(
        &mut self,
        pair: [Source; 2],
        effort: Effort,
        budget: Budget,
    ) -> Result<Ruling, Error> {
        let mut doubts = Vec::new();
        let (differ, witness) = self.differ(pair, Some(&mut doubts), effort, budget)?;
        if differ {
            let doubt =
                doubts::on_unequal(pair.map(|it| it.text), self.pair.options.syntax, budget);
            doubts.extend(doubt.map(|it| it.at(Place::new(pair[0].name, Some((pair[0].line, 1))))));
        }
        Ok(Ruling {
            is_equal: !differ,
            witness: witness.filter(|_| effort != Effort::VerdictOnly),
            doubts,
        })
    }

    fn fresh(options: Options, engine: Engine) -> Self {
        Self { engine, pair: Pair { options, ..Pair::default() }, decider: Decider::new(engine) }
    }

    fn differ(
        &mut self,
        pair: [Source; 2],
        doubts: Option<&mut Vec<Doubt>>,
        effort: Effort,
        budget: Budget,
    ) -> Result<(bool, Option<Witness>), Error> {
        self.ask(pair, doubts, budget, |decider, pair, budget| {
            decider.seek(pair, Sought::Between(Goal::Differ), effort, budget)?.settled()
        })
    }

    fn ask<T>(
        &mut self,
        pair: [Source; 2],
        doubts: Option<&mut Vec<Doubt>>,
        budget: Budget,
        question: impl FnOnce(&mut Decider, &mut Pair, Budget) -> Result<T, LimitReached>,
    ) -> Result<T, Error> {
        let answer = self
            .load(pair, doubts, budget)
            .and_then(|left| Ok(question(&mut self.decider, &mut self.pair, left)?));
        let nfas = &self.pair.nfas;
        let size = nfas[0].bytes()
            + nfas[1].bytes()
            + BYTES_PER_CHARACTER * (pair[0].text.len() + pair[1].text.len());
        if size > budget.memory() / PART_KEPT || matches!(answer, Err(Error::Limit(_))) {
            *self = Self::fresh(std::mem::take(&mut self.pair.options), self.engine);
        }
        answer
    }

    /// Parses both patterns, and gives what is left of the budget.
    fn load(
        &mut self,
        pair: [Source; 2],
        mut doubts: Option<&mut Vec<Doubt>>,
        mut budget: Budget,
    ) -> Result<Budget, Error> {
        let Pair { options, parsers, built, .. } = &mut self.pair;
        *built = 0;
        for ((source, parser), side) in pair.into_iter().zip(parsers).zip([Side::Left, Side::Right])
        {
            parser
                .parse(source.text, options.reading(), budget)
                .map_err(|it| Error::on(side, it))?;
            if let Some(doubts) = &mut doubts {
                doubts::on_tokens(parser.tokens(), source, options, doubts);
            }
            if options.may_be_literal(source.text)
                && Language::from_tree(source, parser.tree().clone(), options).is_empty(budget)?
            {
                return Err(Error::on(side, wrapping::error(parser.tokens())));
            }
            if parser.tokens().bytes() > budget.memory() / PART_KEPT {
                parser.forget_tokens();
            }
            budget = budget.holding(parser.tree().bytes());
        }
        Ok(budget)
    }
}

impl Sides for Pair {
    fn sources(&self) -> Option<[nerode_terms::Source<'_>; 2]> {
        Some(self.parsers.each_ref().map(|parser| self.options.source(parser.tree())))
    }
}

impl Automata for Pair {
    fn nfas(&mut self, budget: Budget) -> Result<[&Nfa; 2], LimitReached> {
        for side in self.built..2 {
            let left = budget.holding(if side == 0 { 0 } else { self.nfas[0].bytes() });
            let outcome = self.options.build(
                self.parsers[side].tree(),
                &mut self.thompson,
                &mut self.nfas[side],
                left,
            );
            if outcome.is_err() || self.nfas[side].bytes() > budget.memory() / PART_KEPT {
                self.thompson = Thompson::default();
            }
            outcome?;
            self.built += 1;
        }
        Ok(self.nfas.each_ref())
    }
}

/// A judge that reads patterns with these options.
impl From<Options> for Judge {
    fn from(options: Options) -> Self {
        Self::fresh(options, Engine::default())
    }
}

fn unnamed<'a>(left: &'a str, right: &'a str) -> [Source<'a>; 2] {
    [Source::alone("left", left), Source::alone("right", right)]
}

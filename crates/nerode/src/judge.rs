//! Many pairs of patterns, one after another in the same memory.

use nerode_automata::Nfa;
use nerode_equiv::{Checker, Effort, Goal};
use nerode_parser::Parser;
use nerode_thompson::Thompson;

use crate::{
    Budget, CharSet, Comparison, Doubt, Engine, Error, LimitReached, Options, Place, Side, Source,
    Syntax, Verdict, doubts, wrapping,
};

/// How the languages of two patterns in the `regex` syntax lie to each other, as whole matches.
pub fn compare(left: &str, right: &str) -> Result<Comparison, Error> {
    Judge::new(Syntax::Regex).compare(left, right, Budget::default())
}

/// Compares patterns, one pair after another in the same memory.
#[derive(Clone, Debug)]
pub struct Judge {
    options: Options,
    engine: Engine,
    parser: Parser,
    thompson: Thompson,
    nfas: [Nfa; 2],
    checker: Checker,
}

/// A verdict, with the doubts about how its patterns were read.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Ruling {
    pub verdict: Verdict,
    pub doubts: Vec<Doubt>,
}

/// Buffers that have grown for more than this part of the budget are given back, since the next
/// stage or pair would not count them.
const PART_KEPT: usize = 128;

impl Judge {
    /// A judge that reads `syntax`, over all of Unicode, as whole matches.
    pub fn new(syntax: Syntax) -> Self {
        Options::new(syntax).into()
    }

    /// Takes the members of `alphabet` to be the only characters there are.
    #[must_use]
    pub fn with_alphabet(self, alphabet: CharSet) -> Self {
        Self::fresh(self.options.with_alphabet(alphabet), self.engine)
    }

    /// Takes each pattern as an unanchored search: its language is the texts it matches somewhere in.
    #[must_use]
    pub fn searching(self) -> Self {
        Self::fresh(self.options.searching(), self.engine)
    }

    /// Decides with `engine`.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self::fresh(self.options, engine)
    }

    /// Whether two patterns describe the same language, and if not, a shortest string that shows it.
    pub fn check(&mut self, left: &str, right: &str, budget: Budget) -> Result<Verdict, Error> {
        self.ask(unnamed(left, right), None, budget, Checker::check)
    }

    /// How the languages of two patterns lie to each other.
    pub fn compare(
        &mut self,
        left: &str,
        right: &str,
        budget: Budget,
    ) -> Result<Comparison, Error> {
        self.ask(unnamed(left, right), None, budget, Checker::compare)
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
        let answer =
            self.ask(pair, Some(&mut doubts), budget, |checker, left, right, budget| {
                checker.answer([left, right], Goal::Differ, effort, budget)
            })?;
        if answer.is_some() {
            let doubt = doubts::on_unequal(pair.map(|it| it.text), self.options.syntax, budget);
            doubts.extend(doubt.map(|it| it.at(Place::new(pair[0].name, Some((pair[0].line, 1))))));
        }
        Ok(Ruling { verdict: answer.map_or(Verdict::Equal, Verdict::Different), doubts })
    }

    fn fresh(options: Options, engine: Engine) -> Self {
        Self {
            options,
            engine,
            parser: Parser::default(),
            thompson: Thompson::default(),
            nfas: Default::default(),
            checker: Checker::new(engine),
        }
    }

    fn ask<T>(
        &mut self,
        pair: [Source; 2],
        doubts: Option<&mut Vec<Doubt>>,
        budget: Budget,
        question: impl FnOnce(&mut Checker, &Nfa, &Nfa, Budget) -> Result<T, LimitReached>,
    ) -> Result<T, Error> {
        let answer = self
            .load(pair, doubts, budget)
            .and_then(|()| Ok(question(&mut self.checker, &self.nfas[0], &self.nfas[1], budget)?));
        let size =
            self.nfas[0].bytes() + self.nfas[1].bytes() + pair[0].text.len() + pair[1].text.len();
        if size > budget.memory() / PART_KEPT || matches!(answer, Err(Error::Limit(_))) {
            *self = Self::fresh(std::mem::take(&mut self.options), self.engine);
        }
        answer
    }

    fn load(
        &mut self,
        pair: [Source; 2],
        mut doubts: Option<&mut Vec<Doubt>>,
        mut budget: Budget,
    ) -> Result<(), Error> {
        let sides = pair.into_iter().zip(&mut self.nfas).zip([Side::Left, Side::Right]);
        for ((source, nfa), side) in sides {
            let parser = &mut self.parser;
            parser
                .parse(source.text, self.options.reading(), budget)
                .map_err(|it| Error::on(side, it))?;
            if let Some(doubts) = &mut doubts {
                doubts::on_tokens(parser.tokens(), source, &self.options, doubts);
            }
            // The parser still has the tokens, which take about what the tree does.
            let tree = parser.tree();
            self.options.build(tree, &mut self.thompson, nfa, budget.holding(tree.bytes()))?;
            if self.options.may_be_literal(source.text) && !nfa.accepts_anything() {
                return Err(Error::on(side, wrapping::error(parser.tokens())));
            }
            if nfa.bytes() > budget.memory() / PART_KEPT {
                (self.parser, self.thompson) = Default::default();
            }
            budget = budget.holding(nfa.bytes());
        }
        Ok(())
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

//! The stages in a row: text in, verdict out.

use nerode_automata::Nfa;
use nerode_budget::Stage;
use nerode_equiv::Checker;
use nerode_parser::{Parser, Tree};
use nerode_thompson::Thompson;

use crate::{
    Budget, CharSet, Comparison, Engine, Error, LimitReached, Side, Syntax, Verdict, lookaround,
    thompson,
};

/// How the languages of two patterns in the `regex` syntax lie to each other, as whole matches.
pub fn compare(left: &str, right: &str) -> Result<Comparison, Error> {
    Judge::new(Syntax::Regex).compare(left, right, Budget::default())
}

/// Compares patterns, one pair after another in the same memory.
#[derive(Clone, Debug)]
pub struct Judge {
    settings: Settings,
    parser: Parser,
    thompson: Thompson,
    nfas: [Nfa; 2],
    checker: Checker,
}

#[derive(Clone, Debug, Default)]
struct Settings {
    syntax: Syntax,
    alphabet: Option<CharSet>,
    search: bool,
    engine: Engine,
}

/// Buffers that have grown for more than this part of the budget are given back, since the next
/// stage or pair would not count them.
const PART_KEPT: usize = 128;

impl Judge {
    /// A judge that reads `syntax`, over all of Unicode, as whole matches.
    pub fn new(syntax: Syntax) -> Self {
        Self::fresh(Settings { syntax, ..Settings::default() })
    }

    /// Takes the members of `alphabet` to be the only characters there are.
    #[must_use]
    pub fn with_alphabet(self, alphabet: CharSet) -> Self {
        Self::fresh(Settings { alphabet: Some(alphabet), ..self.settings })
    }

    /// Takes each pattern as an unanchored search: its language is the texts it matches somewhere in.
    #[must_use]
    pub fn searching(self) -> Self {
        Self::fresh(Settings { search: true, ..self.settings })
    }

    /// Decides with `engine`.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self::fresh(Settings { engine, ..self.settings })
    }

    /// Whether two patterns describe the same language, and if not, a shortest string that shows it.
    pub fn check(&mut self, left: &str, right: &str, budget: Budget) -> Result<Verdict, Error> {
        self.ask([left, right], budget, Checker::check)
    }

    /// How the languages of two patterns lie to each other.
    pub fn compare(
        &mut self,
        left: &str,
        right: &str,
        budget: Budget,
    ) -> Result<Comparison, Error> {
        self.ask([left, right], budget, Checker::compare)
    }

    fn fresh(settings: Settings) -> Self {
        let checker = Checker::new(settings.engine);
        Self {
            settings,
            parser: Parser::default(),
            thompson: Thompson::default(),
            nfas: Default::default(),
            checker,
        }
    }

    fn ask<T>(
        &mut self,
        patterns: [&str; 2],
        budget: Budget,
        question: impl FnOnce(&mut Checker, &Nfa, &Nfa, Budget) -> Result<T, LimitReached>,
    ) -> Result<T, Error> {
        let answer = self
            .load(patterns, budget)
            .and_then(|()| Ok(question(&mut self.checker, &self.nfas[0], &self.nfas[1], budget)?));
        let size =
            self.nfas[0].bytes() + self.nfas[1].bytes() + patterns[0].len() + patterns[1].len();
        if size > budget.memory() / PART_KEPT || matches!(answer, Err(Error::Limit(_))) {
            *self = Self::fresh(std::mem::take(&mut self.settings));
        }
        answer
    }

    fn load(&mut self, patterns: [&str; 2], mut budget: Budget) -> Result<(), Error> {
        for ((text, nfa), side) in
            patterns.into_iter().zip(&mut self.nfas).zip([Side::Left, Side::Right])
        {
            let tree = self
                .parser
                .parse(text, self.settings.syntax, budget)
                .map_err(|it| Error::on(side, it))?;
            // The parser still has the tokens, which take about what the tree does.
            self.settings.build(tree, &mut self.thompson, nfa, budget.holding(tree.bytes()))?;
            if nfa.bytes() > budget.memory() / PART_KEPT {
                (self.parser, self.thompson) = Default::default();
            }
            budget = budget.holding(nfa.bytes());
        }
        Ok(())
    }
}

impl Settings {
    fn build(
        &self,
        tree: &Tree,
        thompson: &mut Thompson,
        nfa: &mut Nfa,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        let searching = self.search.then(|| tree.searching());
        let tree = searching.as_ref().unwrap_or(tree);
        match thompson.build_into(tree, budget, nfa) {
            Ok(()) => {}
            Err(thompson::Error::Limit(limit)) => return Err(limit),
            Err(_) => *nfa = lookaround::build(tree, budget)?,
        }
        if let Some(alphabet) = &self.alphabet {
            budget.check(Stage::Nfa, 5 * nfa.bytes())?;
            *nfa = nfa.restricted_to(alphabet);
        }
        Ok(())
    }
}

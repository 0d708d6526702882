//! Many pairs of patterns, one after another in the same memory.

use std::borrow::Cow;
use std::fmt::Write;

use nerode_alphabet::visible;
use nerode_auto::{Decider, Goal, Sides};
use nerode_automata::{Dead, Nfa};
use nerode_parser::{Parser, Tree};

use crate::wording::append;
use crate::{
    Budget, CharSet, Comparison, Doubt, Engine, Error, Language, LimitReached, Options, Place,
    Side, Source, Syntax, Verdict, Witness, doubts, equiv, stages, wrapping,
};

/// How the languages of two patterns in the `regex` syntax lie to each other, as whole matches.
pub fn compare(left: &str, right: &str) -> Result<Comparison, Error> {
    Judge::new(Syntax::Regex).compare(left, right, Budget::default())
}

/// Compares patterns, one pair after another in the same memory.
#[derive(Clone, Debug)]
pub struct Judge {
    engine: Engine,
    tries_stages: bool,
    pair: Pair,
    decider: Decider,
    why: String,
}

/// The patterns at hand.
#[derive(Clone, Debug, Default)]
struct Pair {
    options: Options,
    parser: Parser,
    trees: [Tree; 2],
}

/// What is wanted beside a verdict.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Wanted {
    pub witness: bool,
    /// The six stages then decide, whatever the engine, so that their tables are those of the verdict.
    pub steps: bool,
    pub why: bool,
}

/// A verdict, with the doubts about how its patterns were read.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Ruling {
    pub is_equal: bool,
    /// If they differ, and it was asked for.
    pub witness: Option<Witness>,
    pub doubts: Vec<Doubt>,
    /// Each side's NFA, DFA and minimal DFA, if they were asked for.
    pub steps: String,
}

/// How far the stages go when they are only tried: some milliseconds, and DFAs of about 10,000 states.
const MOST_BYTES_OF_TABLES: usize = 2 << 20;
const MOST_WORK_OF_A_STAGE: u64 = 1 << 22;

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
    pub fn with_alphabet(mut self, alphabet: CharSet) -> Self {
        self.pair.options = self.pair.options.with_alphabet(alphabet);
        self
    }

    /// Takes each pattern as an unanchored search: its language is the texts it matches somewhere in.
    #[must_use]
    pub fn searching(mut self) -> Self {
        self.pair.options = self.pair.options.searching();
        self
    }

    /// Decides with `engine`.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Has [`check`](Self::check) take each pair through the six stages first. The engine gets only a
    /// pair whose tables outgrow 2 MiB, or take over four million steps in one stage.
    #[must_use]
    pub fn stages_first(self) -> Self {
        Self { tries_stages: true, ..self }
    }

    /// Whether two patterns describe the same language, and if not, a shortest string that shows it.
    pub fn check(&mut self, left: &str, right: &str, budget: Budget) -> Result<Verdict, Error> {
        let (pair, wanted) = (unnamed(left, right), Wanted { witness: true, ..Wanted::default() });
        let ruling = self.ask(pair, None, budget, |it, budget| it.decide(pair, wanted, budget))?;
        Ok(ruling.witness.map_or(Verdict::Equal, Verdict::Different))
    }

    /// How the languages of two patterns lie to each other.
    pub fn compare(
        &mut self,
        left: &str,
        right: &str,
        budget: Budget,
    ) -> Result<Comparison, Error> {
        self.ask(unnamed(left, right), None, budget, |it, budget| {
            if it.engine == Engine::Auto {
                return Ok(Comparison::by(&mut it.decider, &it.pair, budget)?);
            }
            let left = it.pair.nfa(0, budget)?;
            Ok(equiv::compare(
                &left,
                &*it.pair.nfa(1, budget.holding(left.bytes()))?,
                it.engine,
                budget,
            )?)
        })
    }

    /// Like [`check`](Self::check), with doubts.
    #[doc(hidden)]
    pub fn rule(
        &mut self,
        pair: [Source; 2],
        wanted: Wanted,
        budget: Budget,
    ) -> Result<Ruling, Error> {
        let mut doubts = Vec::new();
        let ruling = self
            .ask(pair, Some(&mut doubts), budget, |it, budget| it.decide(pair, wanted, budget))?;
        if !ruling.is_equal {
            let doubt =
                doubts::on_unequal(pair.map(|it| it.text), self.pair.options.syntax, budget);
            doubts.extend(doubt.map(|it| it.at(Place::new(pair[0].name, Some((pair[0].line, 1))))));
        }
        Ok(Ruling { witness: ruling.witness.filter(|_| wanted.witness), doubts, ..ruling })
    }

    /// How the last pair was decided, or how far that came, if it was wanted.
    #[doc(hidden)]
    pub fn why(&self) -> &str {
        &self.why
    }

    fn decide(
        &mut self,
        pair: [Source; 2],
        wanted: Wanted,
        mut budget: Budget,
    ) -> Result<Ruling, Error> {
        let texts = pair.map(|it| it.text);
        if wanted.steps || self.engine == Engine::Pipeline {
            return self.by_stages(texts, wanted, budget);
        }
        if self.tries_stages {
            let (room, time_left) = (budget.at_most(MOST_BYTES_OF_TABLES), budget.time_left());
            match self.by_stages(
                texts,
                wanted,
                room.without_deadline().with_work(MOST_WORK_OF_A_STAGE),
            ) {
                Err(Error::Limit(limit)) => {
                    room.attempt(Err::<(), _>(limit))?;
                    self.why.extend(
                        wanted.why.then(|| format!("too large for {}, and then ", limit.stage)),
                    );
                }
                ruling => return ruling,
            }
            // The trial is bounded by itself, and takes none of the engine's time.
            budget = time_left.map_or(budget, |it| budget.with_timeout(it));
        }
        let ruling = if wanted.witness {
            self.decider.shortest(&self.pair, Goal::Differ, budget).map(|it| Verdict::of(it).into())
        } else {
            let differ = self.decider.exists(&self.pair, Goal::Differ, budget);
            differ.map(|it| Ruling { is_equal: !it, ..Ruling::default() })
        };
        self.why.extend(wanted.why.then(|| self.decider.trace().to_string()));
        Ok(ruling?)
    }

    fn by_stages(
        &mut self,
        texts: [&str; 2],
        wanted: Wanted,
        budget: Budget,
    ) -> Result<Ruling, Error> {
        let (mut steps, mut sizes) = (String::new(), String::new());
        let verdict =
            stages::judge(texts, &self.pair.options, budget, &mut |side, nfa, dfa, minimal| {
                if wanted.why {
                    let counts =
                        [nfa.state_count(), dfa.dfa().state_count(), minimal.dfa().state_count()];
                    let _ = write!(
                        sizes,
                        "; {side:?}: NFA {}, DFA {}, minimal DFA {}",
                        counts[0], counts[1], counts[2]
                    );
                }
                if !wanted.steps {
                    return Ok(());
                }
                let budget = budget.holding(nfa.bytes() + dfa.bytes());
                let text = visible(texts[usize::from(side == Side::Right)]);
                let (nfa, dfa, minimal) =
                    (nfa.table(budget)?, dfa.table(Dead::Shown), minimal.table(Dead::Shown));
                append(
                    &mut steps,
                    format_args!("{side:?}: {text}\n\n{nfa}\n{dfa}\n{minimal}\n"),
                    budget,
                )
            })?;
        self.why.extend(wanted.why.then(|| format!("decided by the six stages{sizes}")));
        Ok(Ruling { steps, ..verdict.into() })
    }

    /// Reads both patterns, and puts `question` with what is left of the budget.
    fn ask<T>(
        &mut self,
        pair: [Source; 2],
        doubts: Option<&mut Vec<Doubt>>,
        budget: Budget,
        question: impl FnOnce(&mut Self, Budget) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.why.clear();
        let answer = self.load(pair, doubts, budget).and_then(|left| question(self, left));
        let size = BYTES_PER_CHARACTER * (pair[0].text.len() + pair[1].text.len());
        if size > budget.memory() / PART_KEPT || matches!(answer, Err(Error::Limit(_))) {
            (self.pair.parser, self.pair.trees, self.decider) = Default::default();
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
        let Pair { options, parser, trees } = &mut self.pair;
        for ((source, tree), side) in pair.into_iter().zip(trees).zip([Side::Left, Side::Right]) {
            let tokens = parser
                .parse(source.text, options.reading(), tree, budget)
                .map_err(|it| Error::on(side, it))?;
            if let Some(doubts) = &mut doubts {
                doubts::on_tokens(tokens, source, options, doubts);
            }
            if options.may_be_literal(source.text)
                && Language::from_tree(source, tree.clone(), options).is_empty(budget)?
            {
                return Err(Error::on(side, wrapping::error(tokens)));
            }
            if tokens.bytes() > budget.memory() / PART_KEPT {
                *parser = Parser::default();
            }
            budget = budget.holding(tree.bytes());
        }
        Ok(budget)
    }
}

impl Sides for Pair {
    fn nfa(&self, side: usize, budget: Budget) -> Result<Cow<'_, Nfa>, LimitReached> {
        stages::nfa(&self.trees[side], &self.options, budget).map(Cow::Owned)
    }

    fn patterns(&self) -> Option<[nerode_terms::Source<'_>; 2]> {
        Some(self.trees.each_ref().map(|tree| self.options.source(tree)))
    }
}

impl From<Verdict> for Ruling {
    fn from(verdict: Verdict) -> Self {
        Self {
            is_equal: verdict.is_equal(),
            witness: verdict.witness().cloned(),
            ..Self::default()
        }
    }
}

/// A judge that reads patterns with these options.
impl From<Options> for Judge {
    fn from(options: Options) -> Self {
        let pair = Pair { options, ..Pair::default() };
        Self {
            engine: Engine::default(),
            tries_stages: false,
            pair,
            decider: Decider::default(),
            why: String::new(),
        }
    }
}

fn unnamed<'a>(left: &'a str, right: &'a str) -> [Source<'a>; 2] {
    [Source::alone("left", left), Source::alone("right", right)]
}

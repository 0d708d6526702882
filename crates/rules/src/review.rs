//! Each rule against those before it.
//!
//! The union of all earlier rules is large, and nearly all of it has nothing to do with the rule at
//! hand. So earlier rules are brought in only as they prove to matter. Take a shortest string of the
//! rule that those brought in so far reject. If no earlier rule accepts it, it is a shortest string on
//! which the rule wins. If one does, bring that one in, and try again.

use nerode::auto::{Decider, Goal};
use nerode::automata::{Nfa, NfaBuilder, NfaState};
use nerode::budget::{Stage, cost};
use nerode::lookaround::split_position;
use nerode::subset::Matcher;
use nerode::{Budget, Error, Language, LimitReached};

use crate::factors::Index;
use crate::flex::Conditions;
use crate::rule::{Built, Kind};
use crate::{Outcome, Rule, Verdict};

/// The rules so far of one list.
#[derive(Debug, Default)]
pub struct Review {
    earlier: Vec<Earlier>,
    undecided: Vec<Undecided>,
    index: Index,
    decider: Decider,
    bytes: usize,
}

#[derive(Debug)]
struct Earlier {
    line: usize,
    nfa: Nfa,
    needs_line_start: bool,
    conditions: Conditions,
}

/// An earlier rule whose automaton reached a limit. It may hide any rule after it.
#[derive(Debug)]
struct Undecided {
    limit: LimitReached,
    /// Without it, as for a rule of flex, it may accept any string.
    language: Option<Language>,
    conditions: Conditions,
}

/// Where a rule is tried: in a start condition, and at the start of a line or not.
#[derive(Clone, Copy)]
struct Context {
    condition: usize,
    is_line_start: bool,
}

enum Contest {
    WonOn(String),
    /// To these earlier rules, by their positions.
    LostTo(Vec<usize>),
}

/// Of the rules that accept a string, this many are asked whether they hide the rule alone.
const TRIED_ALONE: usize = 8;

/// What a rule takes besides its automaton's tables: their headers, and its entries in the index.
const BYTES_PER_RULE: usize = 512;

impl Review {
    /// Finds whether `rule` can win after those that were added before it.
    ///
    /// A rule that cannot be read is taken to hide nothing, as is one whose action has `REJECT`. Below
    /// one that reached a limit, a rule is reachable only on a string that that one is shown to reject.
    pub fn add(&mut self, rule: &Rule, budget: Budget) -> Outcome {
        let (budget, mut doubts) = (budget.holding(self.bytes), Vec::new());
        let verdict = rule.build(budget).and_then(|mut built| {
            doubts = std::mem::take(&mut built.doubts);
            let verdict = self.verdict(rule, &built, budget);
            self.keep(rule, built, budget)?;
            Ok(verdict)
        });
        if let (&Err(Error::Limit(limit)), Some(conditions)) = (&verdict, rule.hides_in()) {
            let language = rule.language(budget.without_deadline());
            self.bytes += BYTES_PER_RULE + language.as_ref().map_or(0, Language::bytes);
            self.undecided.push(Undecided { limit, language, conditions });
        }
        let mut verdict = verdict.and_then(|it| it).unwrap_or_else(Verdict::Unknown);
        let mut before = String::new();
        if let (Kind::Prefix(_), Verdict::Reachable { example, .. }) = (&rule.kind, &mut verdict) {
            let (first, second) = split_position(example);
            (before, *example) = (first, second.into());
        }
        Outcome { line: rule.line, pattern: rule.pattern.into(), verdict, before, doubts }
    }

    fn keep(&mut self, rule: &Rule, built: Built, budget: Budget) -> Result<(), LimitReached> {
        let Some(conditions) = rule.hides_in() else { return Ok(()) };
        let bytes = built.nfa.bytes() + BYTES_PER_RULE;
        budget.without_deadline().check(Stage::Nfa, bytes)?;
        self.bytes += bytes;
        self.index.insert(built.factors, self.earlier.len());
        let Built { nfa, needs_line_start, .. } = built;
        self.earlier.push(Earlier { line: rule.line, nfa, needs_line_start, conditions });
        Ok(())
    }

    fn verdict(&mut self, rule: &Rule, built: &Built, budget: Budget) -> Result<Verdict, Error> {
        if built.nfa.is_empty() {
            return Ok(Verdict::Empty);
        }
        let flex = if let Kind::Flex(flex) = &rule.kind { Some(flex) } else { None };
        let (mut wins, mut by) = (Vec::new(), Vec::new());
        for condition in flex.map_or_else(Conditions::initial, |it| it.conditions.clone()).numbers()
        {
            // Away from the start of a line a rule has fewer others to beat, so that is its best chance.
            let context = Context { condition, is_line_start: built.needs_line_start };
            match self.contest(&built.nfa, context, budget)? {
                Contest::WonOn(example) => wins.push((example, condition)),
                Contest::LostTo(winners) => {
                    by.extend(winners.into_iter().map(|it| self.earlier[it].line))
                }
            }
        }
        by.sort_unstable();
        by.dedup();
        Ok(match wins.into_iter().min_by_key(|(example, _)| example.chars().count()) {
            Some((example, condition)) => Verdict::Reachable {
                example: rule.text_of(example),
                condition: flex.and_then(|it| it.condition_name(condition)).map(String::from),
            },
            None => Verdict::Shadowed { by },
        })
    }

    fn contest(
        &mut self,
        own: &Nfa,
        context: Context,
        budget: Budget,
    ) -> Result<Contest, LimitReached> {
        let mut brought_in = Vec::new();
        loop {
            let union = self.union(&brought_in, budget)?;
            let found = self.decider.shortest(&[own, &union], Goal::OnlyLeft, budget)?;
            let Some(witness) = found else {
                return Ok(Contest::LostTo(self.pruned(own, brought_in, budget)));
            };
            let accepting = self.accepting(&witness.text, context, budget)?;
            if let Some(&alone) = accepting.iter().find(|&&it| self.hides(own, &[it], budget)) {
                return Ok(Contest::LostTo(vec![alone]));
            }
            match accepting.first() {
                Some(&first) => brought_in.push(first),
                None => {
                    self.require_undecided_to_reject(&witness.text, context, budget)?;
                    return Ok(Contest::WonOn(witness.text));
                }
            }
        }
    }

    /// One string can be matched without the automaton. If a rule takes it, it is unknown what that leaves.
    fn require_undecided_to_reject(
        &self,
        text: &str,
        context: Context,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        for rule in self.undecided.iter().filter(|it| it.conditions.has(context.condition)) {
            if rule.language.as_ref().map_or(Ok(true), |it| it.accepts(text, budget))? {
                return Err(rule.limit);
            }
        }
        Ok(())
    }

    /// The first few earlier rules that accept `text` in `context`.
    fn accepting(
        &self,
        text: &str,
        context: Context,
        budget: Budget,
    ) -> Result<Vec<usize>, LimitReached> {
        let mut accepting = Vec::new();
        for position in self.index.candidates(text) {
            let rule = &self.earlier[position];
            let is_tried = rule.conditions.has(context.condition)
                && (context.is_line_start || !rule.needs_line_start);
            if is_tried
                && accepting.len() < TRIED_ALONE
                && Matcher::new(&rule.nfa).accepts(text, budget)?
            {
                accepting.push(position);
            }
        }
        budget.check(Stage::Match, 0).map(|()| accepting)
    }

    /// `rules` without those that the others make needless.
    fn pruned(&mut self, own: &Nfa, mut rules: Vec<usize>, budget: Budget) -> Vec<usize> {
        // The last was brought in for a string that all the others reject.
        for position in (0..rules.len().saturating_sub(1)).rev() {
            let others = [&rules[..position], &rules[position + 1..]].concat();
            if self.hides(own, &others, budget) {
                rules = others;
            }
        }
        rules
    }

    /// Whether a brief search shows that `rules` accept all that `own` does. It only makes the list of
    /// hiding rules shorter, so a limit is no more than a no.
    fn hides(&mut self, own: &Nfa, rules: &[usize], budget: Budget) -> bool {
        let sought = self.union(rules, budget).and_then(|union| {
            self.decider.exists(&[own, &union], Goal::OnlyLeft, budget.with_work(cost::HINT))
        });
        sought == Ok(false)
    }

    fn union(&self, rules: &[usize], budget: Budget) -> Result<Nfa, LimitReached> {
        let (mut builder, start, mut offset) = (NfaBuilder::default(), NfaState::new(0), 1);
        for nfa in rules.iter().map(|&position| &self.earlier[position].nfa) {
            let moved = |state: NfaState| NfaState::new(offset + state.index());
            builder.epsilon(start, moved(nfa.start()));
            nfa.accepting().iter().for_each(|&state| builder.accept(moved(state)));
            nfa.epsilons()
                .iter()
                .for_each(|edge| builder.epsilon(moved(edge.from), moved(edge.to)));
            nfa.edges().iter().for_each(|edge| {
                builder.edge_like(moved(edge.from), nfa, edge.label, moved(edge.to))
            });
            offset += nfa.state_count();
            budget.check(Stage::Nfa, builder.bytes())?;
        }
        Ok(builder.build(start))
    }
}

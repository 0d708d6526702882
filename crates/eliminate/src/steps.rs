//! The winning elimination, played again step by step.

use nerode_automata::NfaState;
use nerode_budget::{Budget, Stage};
use nerode_parser::PrintError;

use crate::Shortest;
use crate::expr::{Exprs, Id};
use crate::graph::Graph;
use crate::shortest::{Plan, Source};

impl Shortest {
    /// The edges at the start, and then for each state eliminated the edges that replace it.
    pub fn steps(&self, budget: Budget) -> Result<String, PrintError> {
        let Some(plan) = &self.plan else {
            return Ok(
                "State elimination grows far longer than the given pattern, and was given up.\n"
                    .into(),
            );
        };
        let mut exprs = Exprs::new(self.syntax, budget);
        let graph = Graph::new(&plan.nfa, plan.source == Source::Reversed, &mut exprs)?;
        let start = graph.start();
        let mut page = Page { plan, graph, exprs, text: String::new(), budget };

        page.text += match plan.source {
            Source::Given => "The automaton as given",
            Source::Minimal => "The minimal DFA",
            Source::Reversed => "The minimal DFA of the reversed language, turned round",
        };
        page.text += ", with a new start and end:\n";
        for from in [start].into_iter().chain(0..start) {
            page.edges(from, &Vec::from_iter([from].into_iter().chain(page.graph.targets(from))))?;
        }
        for &state in &plan.order {
            let sources = Vec::from_iter(page.graph.sources(state));
            let targets = Vec::from_iter(page.graph.targets(state));
            page.graph.eliminate(state, &mut page.exprs)?;
            page.text += &format!("Eliminate {}:\n", page.name(state));
            sources.into_iter().try_for_each(|from| page.edges(from, &targets))?;
        }
        if plan.pattern != self.pattern() {
            page.text += "The given pattern simplifies to something shorter.\n";
        }
        Ok(page.text)
    }
}

struct Page<'a> {
    plan: &'a Plan,
    graph: Graph,
    exprs: Exprs,
    text: String,
    budget: Budget,
}

impl Page<'_> {
    fn edges(&mut self, from: usize, targets: &[usize]) -> Result<(), PrintError> {
        for &to in targets {
            let label = match self.graph.label(from, to) {
                None => continue,
                Some(Id::EPSILON) => "ε".to_owned(),
                label => self.exprs.print(label, self.budget)?,
            };
            self.text += &format!("  {} → {}: {label}\n", self.name(from), self.name(to));
            let bytes = self.text.len() + self.exprs.bytes() + self.graph.bytes();
            self.budget.check(Stage::Eliminate, bytes)?;
        }
        Ok(())
    }

    fn name(&self, state: usize) -> String {
        match state.checked_sub(self.plan.nfa.state_count()) {
            None => self.plan.nfa.shown_name(NfaState::new(state)),
            Some(0) => "(start)".into(),
            Some(_) => "(end)".into(),
        }
    }
}

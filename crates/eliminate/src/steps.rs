//! The winning elimination, played again step by step.

use nerode_automata::NfaState;
use nerode_budget::{Budget, Stage};
use nerode_parser::PrintError;

use crate::Shortest;
use crate::expr::Exprs;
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
        let (mut exprs, mut meter) = (Exprs::new(self.syntax), budget.meter(Stage::Eliminate));
        let mut graph =
            Graph::new(&plan.nfa, plan.source == Source::Reversed, &mut exprs, &mut meter)?;
        let mut page = Page { plan, text: String::new(), budget };

        page.text += match plan.source {
            Source::Given => "The automaton as given",
            Source::Minimal => "The minimal DFA",
            Source::Reversed => "The minimal DFA of the reversed language, turned round",
        };
        page.text += ", with a new start and end:\n";
        for from in [graph.start()].into_iter().chain(0..graph.start()) {
            page.edges(&graph, &exprs, from, [from].into_iter().chain(graph.targets(from)))?;
        }
        for &state in &plan.order {
            let (sources, targets) =
                (Vec::from_iter(graph.sources(state)), Vec::from_iter(graph.targets(state)));
            graph.eliminate(state, &mut exprs, &mut meter)?;
            page.text += &format!("Eliminate {}:\n", page.name(state));
            for from in sources {
                page.edges(&graph, &exprs, from, targets.iter().copied())?;
            }
        }
        if plan.pattern != self.pattern() {
            page.text += "The given pattern simplifies to something shorter.\n";
        }
        Ok(page.text)
    }
}

struct Page<'a> {
    plan: &'a Plan,
    text: String,
    budget: Budget,
}

impl Page<'_> {
    fn edges(
        &mut self,
        graph: &Graph,
        exprs: &Exprs,
        from: usize,
        targets: impl Iterator<Item = usize>,
    ) -> Result<(), PrintError> {
        for to in targets {
            if let Some(label) = graph.label(from, to) {
                let label = match label {
                    crate::expr::Id::EPSILON => "ε".to_owned(),
                    _ => exprs.print(Some(label), self.budget)?,
                };
                self.text += &format!("  {} → {}: {label}\n", self.name(from), self.name(to));
                self.budget
                    .check(Stage::Eliminate, self.text.len() + exprs.bytes() + graph.bytes())?;
            }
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

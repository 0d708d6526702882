//! One language's part of the page: each stage's picture beside its table.

use nerode::automata::{Dead, Dfa, Nfa, Table};
use nerode::export::Step;
use nerode::minimize::minimize;
use nerode::parser::Tree;
use nerode::wording::counted;
use nerode::{Budget, Language, Pattern, draw, export};
use serde_json::{Value, json};

use crate::run::Run;
use crate::{Result, html, proof, walk};

/// The end of a section's id, its heading, and the step that it draws.
type Stage = (&'static str, &'static str, Step);

const NFA: Stage = ("nfa", "NFA", Step::Nfa);
const GIVEN_DFA: Stage = ("dfa", "DFA", Step::Nfa);
const DFA: Stage = ("dfa", "DFA", Step::Dfa);
const MINIMAL: Stage = ("min", "Minimal DFA", Step::Minimal);

/// A DFA that needs more is only said to be large: the page has its verdict without it.
const MOST_MEMORY_FOR_A_DFA: usize = 128 << 20;

/// A page has six automata, so each gets less than `show` allows.
const MOST_STATES_DRAWN: usize = 100;
const MOST_DFA_STATES_DRAWN: usize = 40;

/// The script gets an automaton only up to this many edges and ranges.
const LARGEST_EMBEDDED: usize = 50_000;

pub(crate) struct Side<'a> {
    role: &'a str,
    /// What its heading calls it.
    pub(crate) name: &'a str,
    budget: Budget,
    /// The pattern as it was typed, or the file's name.
    pub(crate) written: String,
    pub(crate) html: String,
    /// The automata, for the page's script.
    pub(crate) machines: Vec<Value>,
    /// The constructions, for the page's script.
    pub(crate) walks: Vec<Value>,
    /// The id of each section that has a picture, and what is drawn in it.
    pub(crate) pictures: Vec<(String, Step)>,
    /// The DFA of the subset construction, if it is small enough for a proof.
    pub(crate) subsets: Option<Dfa>,
    pub(crate) minimal: Option<Dfa>,
}

impl<'a> Side<'a> {
    /// The run of `witness` is marked on the automaton that was given, or else on the minimal DFA.
    pub(crate) fn new(
        role: &'a str,
        language: &Language,
        witness: Option<&str>,
        budget: Budget,
    ) -> Result<Self> {
        let nfa = language.nfa(budget)?;
        let inline = language.pattern().filter(|it| !it.has_definitions());
        let written = inline.map_or(language.name(), Pattern::text).to_owned();
        let name =
            if language.pattern().is_none() && role == "pattern" { "automaton" } else { role };
        let html = format!("<section class=\"side\">\n<h2>{name}: {}</h2>\n", html::code(&written));
        let (machines, walks, pictures, subsets, minimal) = Default::default();
        let mut side =
            Self { role, name, budget, written, html, machines, walks, pictures, subsets, minimal };
        if let Some(pattern) = language.pattern() {
            let (reading, kind) = language.reading(2000);
            side.html += &match pattern.syntax().is_engine() {
                true => format!("<p>Read in the {kind}.</p>\n"),
                false => format!("<p>Read in the {kind} as {}</p>\n", html::code(&reading)),
            };
            side.tokens_and_tree(pattern)?;
            side.automaton(NFA, &nfa.table(budget)?, Some(nfa), Some(pattern.tree()), None)?;
        } else {
            let (stage, kind) =
                if nfa.is_deterministic() { (GIVEN_DFA, "a DFA") } else { (NFA, "an NFA") };
            let states = counted(nfa.state_count(), "state");
            side.html += &format!("<p>Read as {kind} with {states}.</p>\n");
            side.automaton(stage, &nfa.plainest_table(budget)?, Some(nfa), None, witness)?;
        }
        side.minimal = side.dfas(language, witness)?;
        side.html += "</section>\n";
        Ok(side)
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * self.html.len() + self.minimal.as_ref().map_or(0, Dfa::bytes)
    }

    fn tokens_and_tree(&mut self, pattern: &Pattern) -> Result<()> {
        let (tokens, tree) = (pattern.tokens(self.budget)?, pattern.tree());
        let id = format!("{}-tree", self.role);
        let (picture, outline) = match draw::tree_svg(tree) {
            Ok(svg) => {
                self.pictures.push((id.clone(), Step::Tree));
                (html::figure(&svg), html::preformatted(&tree.to_string()))
            }
            Err(error) => (html::note(format_args!("Not drawn: {error}.")), String::new()),
        };
        let count = counted(tokens.as_slice().len(), "token");
        if tokens.as_slice().len() <= 400 {
            self.html += &format!(
                "<details><summary>{count}</summary>{}</details>\n",
                html::preformatted(&tokens.to_string())
            );
        }
        let summary = format!("{}, from {count}", counted(tree.nodes().len(), "node"));
        self.html += &html::stage(&id, "Tree", &summary, &picture, &outline);
        Ok(())
    }

    /// Of an automaton that was given, only the stages that change it are shown.
    fn dfas(&mut self, language: &Language, witness: Option<&str>) -> Result<Option<Dfa>> {
        let room = self.budget.at_most(MOST_MEMORY_FOR_A_DFA);
        let subsets = language.subsets(room);
        let subsets = if room == self.budget { Some(subsets?) } else { room.attempt(subsets)? };
        let Some(subsets) = subsets else {
            let summary = format!(
                "Too large to build for a page: it needs over {} MiB.",
                MOST_MEMORY_FOR_A_DFA >> 20
            );
            let id = format!("{}-dfa", self.role);
            self.html += &html::stage(&id, "DFA and minimal DFA", &summary, "", "");
            return Ok(None);
        };
        let minimal = minimize(subsets.dfa(), self.budget.holding(subsets.bytes()))?;
        let budget = self.budget;
        let drawable = |dfa: &Dfa| {
            (dfa.state_count() <= MOST_DFA_STATES_DRAWN)
                .then(|| dfa.to_nfa(Dead::Shown, budget))
                .transpose()
        };
        let given = language.automaton().and(Some(language.nfa(budget)?));
        let given_dfa = given.filter(|it| it.is_deterministic());
        let [nfa_id, dfa_id, minimal_id] =
            [NFA, DFA, MINIMAL].map(|it| format!("{}-{}", self.role, it.0));
        let is_small = subsets.dfa().state_count() <= MOST_DFA_STATES_DRAWN
            && language.nfa(budget)?.state_count() <= MOST_STATES_DRAWN;
        self.subsets =
            (subsets.dfa().state_count() <= proof::MOST_PAIRS).then(|| subsets.dfa().clone());
        if given_dfa.is_none() {
            let drawn = drawable(subsets.dfa())?;
            self.walks
                .extend(is_small.then(|| walk::subsets([&nfa_id, &dfa_id], &subsets)).flatten());
            self.automaton(DFA, &subsets.table(Dead::Shown), drawn.as_ref(), None, None)?;
        }
        // A dead state that was only left out is no change.
        let is_added =
            |dead| minimal.block(dead).iter().all(|&it| subsets.nfa_states(it).is_empty());
        let unchanged = match given_dfa {
            Some(dfa) => {
                dfa.state_count() + usize::from(minimal.dfa().dead().is_some_and(is_added))
            }
            None => subsets.dfa().state_count(),
        };
        if given.is_some() && minimal.dfa().state_count() == unchanged {
            self.html += &html::note("This DFA is minimal.");
        } else {
            let (drawn, witness) = (drawable(minimal.dfa())?, witness.filter(|_| given.is_none()));
            self.automaton(MINIMAL, &minimal.table(Dead::Shown), drawn.as_ref(), None, witness)?;
            let as_drawn = |state| match given_dfa {
                Some(_) => subsets.nfa_states(state).iter().map(|it| it.index()).collect(),
                None => vec![state.index()],
            };
            let walk = || walk::minimization([&dfa_id, &minimal_id], subsets.dfa(), as_drawn);
            self.walks.extend(is_small.then(walk).flatten());
        }
        Ok(Some(minimal.into_dfa()))
    }

    /// `nfa` is the automaton of `table`, unless that is too large.
    fn automaton(
        &mut self,
        (key, title, step): Stage,
        table: &Table,
        nfa: Option<&Nfa>,
        tree: Option<&Tree>,
        witness: Option<&str>,
    ) -> Result<()> {
        let id = format!("{}-{key}", self.role);
        let mut summary =
            table.caption().split_once(": ").map_or("", |(_, facts)| facts).to_owned();
        let drawn = nfa.filter(|it| it.state_count() <= MOST_STATES_DRAWN);
        let picture = match drawn.map(|it| (it, export::picture(it, tree, self.budget))) {
            Some((nfa, Ok(picture))) => {
                self.pictures.push((id.clone(), step));
                let run = witness.map(|it| Run::of(nfa, it, self.budget)).transpose()?;
                summary.extend(run.as_ref().map(|run| format!(". {}", run.sentence)));
                html::figure(&picture.svg_with_path(run.as_ref().map_or(&[], |run| &run.path)))
            }
            Some((_, Err(draw::Error::Limit(limit)))) => return Err(limit.into()),
            _ => html::note("Too large for a drawing to help."),
        };
        self.html += &html::stage(&id, title, &summary, &picture, &html::table(table));
        self.machines.extend(nfa.and_then(|nfa| machine(&id, nfa)));
        Ok(())
    }
}

/// An automaton for the script: each edge is `[from, to, ranges]`, with `null` for ε.
fn machine(id: &str, nfa: &Nfa) -> Option<Value> {
    let ranges: usize = nfa.edges().iter().map(|edge| nfa.chars(edge.label).ranges().len()).sum();
    if ranges + nfa.epsilons().len() > LARGEST_EMBEDDED {
        return None;
    }
    let epsilons =
        nfa.epsilons().iter().map(|edge| json!([edge.from.index(), edge.to.index(), null]));
    let edges = nfa.edges().iter().map(|edge| {
        let ranges: Vec<[u32; 2]> =
            nfa.chars(edge.label).ranges().iter().map(|it| [it.0.into(), it.1.into()]).collect();
        json!([edge.from.index(), edge.to.index(), ranges])
    });
    let accept: Vec<_> = nfa.accepting().iter().map(|state| state.index()).collect();
    Some(
        json!({ "id": id, "start": nfa.start().index(), "accept": accept, "edges": Vec::from_iter(epsilons.chain(edges)) }),
    )
}

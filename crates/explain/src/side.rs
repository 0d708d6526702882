//! One language's part of the page: each stage's picture beside its table.

use nerode::automata::{Dead, Dfa, Nfa, NfaState, Table};
use nerode::draw::{self, Picture};
use nerode::minimize::minimize;
use nerode::subset::determinize;
use nerode::{Budget, Language, Pattern};
use serde_json::{Value, json};

use crate::Result;
use crate::html;

use nerode::wording::{counted, example};

/// A DFA that needs more is only said to be large: the page has its verdict without it.
const MOST_MEMORY_FOR_A_DFA: usize = 128 << 20;

/// A page has six automata, so each gets less than `show` allows.
const MOST_STATES_DRAWN: usize = 100;
const MOST_DFA_STATES_DRAWN: usize = 40;

/// The script gets an automaton only up to this many edges and ranges.
const LARGEST_EMBEDDED: usize = 50_000;

pub(crate) struct Side {
    /// The pattern as it was typed, or the file's name.
    pub(crate) written: String,
    pub(crate) html: String,
    /// The automata, for the page's script.
    pub(crate) data: Value,
    pub(crate) minimal: Option<Dfa>,
}

impl Side {
    /// The run of `witness` is marked on the minimal DFA.
    pub(crate) fn new(
        role: &str,
        language: &Language,
        witness: Option<&str>,
        budget: Budget,
    ) -> Result<Self> {
        let nfa = language.nfa(budget)?;
        let written = language.pattern().map_or(language.name(), Pattern::text).to_owned();
        let (reading, kind) = language.reading(2000);
        let name =
            if language.pattern().is_none() && role == "pattern" { "automaton" } else { role };
        let mut part = Part { role, budget, html: String::new(), machines: Vec::new() };
        part.html +=
            &format!("<section class=\"side\">\n<h2>{name}: {}</h2>\n", html::code(&written));
        part.html += &match language.pattern() {
            Some(_) => format!("<p>Read in the {kind} as {}</p>\n", html::code(&reading)),
            None => format!("<p>Read as {kind}.</p>\n"),
        };
        if let Some(pattern) = language.pattern() {
            part.tokens_and_tree(pattern)?;
        }
        part.automaton("nfa", "NFA", &nfa.table(budget)?, Some(nfa), &[], "")?;
        let minimal = part.dfas(nfa, witness)?;
        let data = json!({ "name": name, "machines": part.machines });
        Ok(Self { written, html: part.html + "</section>\n", data, minimal })
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * self.html.len() + self.minimal.as_ref().map_or(0, Dfa::bytes)
    }
}

struct Part<'a> {
    role: &'a str,
    budget: Budget,
    html: String,
    machines: Vec<Value>,
}

impl Part<'_> {
    fn tokens_and_tree(&mut self, pattern: &Pattern) -> Result<()> {
        let (tokens, tree) = (pattern.tokens(self.budget)?, pattern.tree());
        let (picture, outline) = match draw::tree_svg(tree) {
            Ok(svg) => (html::figure(&svg), html::preformatted(&tree.to_string())),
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
        self.html +=
            &html::stage(&format!("{}-tree", self.role), "Tree", &summary, &picture, &outline);
        Ok(())
    }

    fn dfas(&mut self, nfa: &Nfa, witness: Option<&str>) -> Result<Option<Dfa>> {
        let room = self.budget.at_most(MOST_MEMORY_FOR_A_DFA);
        let subsets = determinize(nfa, room);
        let subsets =
            if room == self.budget { Some(subsets?) } else { room.unless_memory(subsets)? };
        let Some(subsets) = subsets else {
            let summary = format!(
                "Too large to build for a page: it needs over {} MiB.",
                MOST_MEMORY_FOR_A_DFA >> 20
            );
            self.html += &html::stage(
                &format!("{}-dfa", self.role),
                "DFA and minimal DFA",
                &summary,
                "",
                "",
            );
            return Ok(None);
        };
        let minimal = minimize(subsets.dfa(), self.budget.holding(subsets.bytes()))?;
        let budget = self.budget;
        let drawable = |dfa: &Dfa| {
            (dfa.state_count() <= MOST_DFA_STATES_DRAWN)
                .then(|| dfa.to_nfa(Dead::Shown, budget))
                .transpose()
        };
        self.automaton(
            "dfa",
            "DFA",
            &subsets.table(Dead::Shown),
            drawable(subsets.dfa())?.as_ref(),
            &[],
            "",
        )?;

        let drawn = drawable(minimal.dfa())?;
        let (path, remark) = witness
            .filter(|_| drawn.is_some())
            .map(|it| run(minimal.dfa(), it))
            .unwrap_or_default();
        self.automaton(
            "min",
            "Minimal DFA",
            &minimal.table(Dead::Shown),
            drawn.as_ref(),
            &path,
            &remark,
        )?;
        Ok(Some(minimal.into_dfa()))
    }

    fn automaton(
        &mut self,
        key: &str,
        title: &str,
        table: &Table,
        nfa: Option<&Nfa>,
        path: &[NfaState],
        remark: &str,
    ) -> Result<()> {
        let id = format!("{}-{key}", self.role);
        let picture = match nfa
            .filter(|it| it.state_count() <= MOST_STATES_DRAWN)
            .map(|it| Picture::of(it, self.budget))
        {
            Some(Ok(picture)) => html::figure(&picture.svg_with_path(path)),
            Some(Err(draw::Error::Limit(limit))) => return Err(limit.into()),
            _ => html::note("Too large for a drawing to help."),
        };
        let caption = table.caption().split_once(": ").map_or("", |(_, facts)| facts);
        self.html +=
            &html::stage(&id, title, &format!("{caption}{remark}"), &picture, &html::table(table));
        self.machines.extend(nfa.and_then(|nfa| machine(&id, nfa)));
        Ok(())
    }
}

/// The states that `witness` passes through, and a sentence on how it ends.
fn run(dfa: &Dfa, witness: &str) -> (Vec<NfaState>, String) {
    let mut path = vec![dfa.start()];
    let stuck = witness
        .chars()
        .find(|&c| dfa.step(path[path.len() - 1], c).map(|next| path.push(next)).is_none());
    let last = path[path.len() - 1];
    let end = match stuck {
        Some(c) => format!(
            "stops in {}, which has no edge for {}: rejected",
            dfa.name(last),
            example(&c.to_string())
        ),
        None if dfa.is_accepting(last) => format!("ends in {}: accepted", dfa.name(last)),
        None => format!("ends in {}: rejected", dfa.name(last)),
    };
    let path = path.into_iter().map(|state| NfaState::new(state.index())).collect();
    (path, format!(". The marked path of {} {end}.", example(witness)))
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

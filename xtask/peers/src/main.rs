//! `peers LIBRARY < pairs`: what another library answers for each two lines.

use std::collections::HashSet;
use std::error::Error;
use std::io::{self, BufWriter, Write};

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input, MatchKind};

type Answer<T = bool> = Result<T, Box<dyn Error>>;

/// These libraries recurse over patterns.
const STACK: usize = 1 << 30;

fn main() -> Answer<()> {
    let decide = match std::env::args().nth(1).unwrap_or_default().as_str() {
        "regex-automata" => by_regex_automata,
        "regexsolver" => by_regexsolver,
        "resharp" => by_resharp,
        other => return Err(format!("no library is called `{other}`").into()),
    };
    let worker = std::thread::Builder::new().stack_size(STACK).spawn(move || answer_all(decide))?;
    Ok(worker.join().or(Err("the library panicked"))??)
}

fn answer_all(decide: fn([&str; 2]) -> Answer) -> io::Result<()> {
    let (mut lines, mut output) = (io::stdin().lines(), BufWriter::new(io::stdout()));
    while let (Some(left), Some(right)) = (lines.next(), lines.next()) {
        output.write_all(match decide([&left?, &right?]) {
            Ok(true) => b"YES\n",
            Ok(false) => b"NO\n",
            Err(_) => b"ERROR\n",
        })?;
    }
    output.flush()
}

/// It builds DFAs but cannot compare them, so they are walked here. The workloads use `a` to `d` only.
fn by_regex_automata([left, right]: [&str; 2]) -> Answer {
    let sides = [whole_match_dfa(left)?, whole_match_dfa(right)?];
    let mut stack = vec![sides.each_ref().map(|(_, start)| *start)];
    let mut seen: HashSet<_> = stack.iter().copied().collect();
    while let Some(pair) = stack.pop() {
        let accepts =
            |side: usize| sides[side].0.is_match_state(sides[side].0.next_eoi_state(pair[side]));
        if accepts(0) != accepts(1) {
            return Ok(false);
        }
        for letter in b'a'..=b'd' {
            let next = [0, 1].map(|side| sides[side].0.next_state(pair[side], letter));
            if seen.insert(next) {
                stack.push(next);
            }
        }
    }
    Ok(true)
}

fn whole_match_dfa(pattern: &str) -> Answer<(dense::DFA<Vec<u32>>, StateID)> {
    let mut builder = dense::Builder::new();
    builder.syntax(regex_automata::util::syntax::Config::new().nest_limit(u32::MAX));
    builder.configure(
        dense::DFA::config()
            .start_kind(StartKind::Anchored)
            .match_kind(MatchKind::All)
            .accelerate(false),
    );
    let dfa = builder.build(pattern)?;
    let start = dfa.start_state_forward(&Input::new("").anchored(Anchored::Yes))?;
    Ok((dfa, start))
}

fn by_regexsolver(patterns: [&str; 2]) -> Answer {
    let [left, right] = patterns.map(regexsolver::Term::from_pattern);
    Ok(left?.equivalent(&right?)?)
}

/// Inclusion both ways: this version's own test of equivalence misses some equal pairs.
fn by_resharp(patterns: [&str; 2]) -> Answer {
    let mut algebra = resharp_algebra::RegexBuilder::new();
    let [left, right] =
        patterns.map(|it| resharp_parser::parse_ast(&mut algebra, it).or(Err("not read")));
    for (outer, inner) in [(left?, right?), (right?, left?)] {
        if !algebra.subsumes(outer, inner).ok_or("gave up")? {
            return Ok(false);
        }
    }
    Ok(true)
}

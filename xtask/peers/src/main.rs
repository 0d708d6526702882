//! `peers LIBRARY < pairs`: what another library answers for each two lines.

use std::collections::{HashSet, VecDeque};
use std::error::Error;
use std::io::{self, BufWriter, Write};

use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};

type Answer<T = bool> = Result<T, Box<dyn Error>>;

/// These libraries recurse over patterns.
const STACK: usize = 1 << 30;

const CACHE: usize = 2 << 30;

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

/// It has DFAs but cannot compare them, so its lazy ones are walked here, over one byte of each class.
fn by_regex_automata([left, right]: [&str; 2]) -> Answer {
    let dfas = [whole_match_dfa(left)?, whole_match_dfa(right)?];
    let mut caches = dfas.each_ref().map(DFA::create_cache);
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.dedup_by_key(|&mut byte| dfas.each_ref().map(|dfa| dfa.byte_classes().get(byte)));

    let ([left, right], [left_cache, right_cache]) = (&dfas, &mut caches);
    let input = Input::new("").anchored(Anchored::Yes);
    let start = (
        left.start_state_forward(left_cache, &input)?,
        right.start_state_forward(right_cache, &input)?,
    );
    let (mut queue, mut seen) = (VecDeque::from([start]), HashSet::from([start]));
    while let Some((x, y)) = queue.pop_front() {
        if left.next_eoi_state(left_cache, x)?.is_match()
            != right.next_eoi_state(right_cache, y)?.is_match()
        {
            return Ok(false);
        }
        for &byte in &bytes {
            let next =
                (left.next_state(left_cache, x, byte)?, right.next_state(right_cache, y, byte)?);
            if !(next.0.is_dead() && next.1.is_dead()) && seen.insert(next) {
                queue.push_back(next);
            }
        }
    }
    Ok(true)
}

fn whole_match_dfa(pattern: &str) -> Answer<DFA> {
    // Clearing the cache would renumber the states that the walk holds, so that is an error instead.
    let config = DFA::config()
        .match_kind(MatchKind::All)
        .cache_capacity(CACHE)
        .minimum_cache_clear_count(Some(0));
    let syntax = regex_automata::util::syntax::Config::new().nest_limit(u32::MAX);
    Ok(DFA::builder().syntax(syntax).configure(config).build(pattern)?)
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

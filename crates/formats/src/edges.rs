//! The edge listing that `Nfa::edge_list` writes: a state on each line, and then its edges.
//!
//! A last line such as `# start D0, accepting {D1,D2}` names the start and the accepting states. The
//! listing of a classroom construction implies them, and needs none.

use std::collections::HashMap;

use nerode_automata::NfaState;
use nerode_budget::{Budget, cost};

use crate::draft::Draft;
use crate::symbols::{self, Symbol};
use crate::table::state::{members, name};
use crate::{Error, Loaded};

const ENDS: &str = "# start ";

/// Reads a listing.
pub fn read(text: &str, budget: Budget) -> Result<Loaded, Error> {
    let mut draft = Draft::new(text, None, 24 * text.len(), budget)?;
    let mut lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let ends = lines.pop_if(|line| line.starts_with(ENDS));

    let mut states = HashMap::new();
    for own in lines.iter().filter_map(|line| line.split_whitespace().next()) {
        draft.meter.spend(cost::ALLOCATION)?;
        if states.insert(own, draft.builder.named_state(name(own))).is_some() {
            return Err(draft.error(own, &format!("{own} has two lines")));
        }
    }
    let state = |draft: &Draft, name: &str| {
        let unknown = || draft.error(name, &format!("the state {name} has no line"));
        states.get(name).copied().ok_or_else(unknown)
    };
    for (index, line) in lines.iter().enumerate() {
        let mut words = line.split_whitespace();
        let own = words.next().unwrap_or_default();
        for word in words {
            let malformed =
                || draft.error(word, &format!("expected an edge such as {own}-a->{own}"));
            let (label, to) = edge(word, own).ok_or_else(malformed)?;
            let symbol = match label {
                "~" => Symbol::Epsilon,
                _ => Symbol::Chars(
                    symbols::characters(label, budget).map_err(|it| draft.placed(label, it))?,
                ),
            };
            draft.edge(NfaState::new(index), &symbol, state(&draft, to)?)?;
        }
    }

    if let Some(line) = ends {
        let malformed = || draft.error(line, "expected `# start p, accepting {q,r}`");
        let (start, accepting) =
            line[ENDS.len()..].split_once(", accepting ").ok_or_else(malformed)?;
        draft.starts.push(state(&draft, start)?);
        for name in members(accepting) {
            draft.builder.accept(state(&draft, name)?);
        }
    } else if let Some((start, end)) = draft.builder.clone().build(NfaState::new(0)).implied_ends()
    {
        draft.starts.push(start);
        draft.builder.accept(end);
    }
    draft.finish("the listing does not say where it starts and accepts; end it with a line such as `# start p, accepting {q,r}`")
}

/// Whether `text` has the look of a listing.
pub fn is_likely(text: &str) -> bool {
    let has_edge = |line: &str| {
        let mut words = line.split_whitespace();
        words.next().zip(words.next()).is_some_and(|(own, word)| edge(word, own).is_some())
    };
    text.lines().any(|line| has_edge(line) || line.starts_with(ENDS))
        || text.split_whitespace().eq(["X", "Y"])
}

/// The label and the target of `own-label->target`.
fn edge<'a>(word: &'a str, own: &str) -> Option<(&'a str, &'a str)> {
    let rest = word.strip_prefix(own)?.strip_prefix('-')?;
    // The label itself may have a `->` in it, or be the `-`.
    let skipped = symbols::class_length(rest).or(rest.chars().next().map(char::len_utf8))?;
    let end = skipped + rest[skipped..].find("->")?;
    Some((&rest[..end], &rest[end + 2..]))
}

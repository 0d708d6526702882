//! Why two sides are equal, in a table that can be checked by hand against their DFAs.

use indexmap::IndexMap;
use nerode::Budget;
use nerode::automata::{Alphabet, Dfa, DfaState, Table};
use nerode::wording::example;

use crate::side::Side;
use crate::{Result, html};

pub(crate) const MOST_PAIRS: usize = 160;

const NOWHERE: &str = "–";
const GAP: &str = " A letter that a side has no column for leads to –, which rejects.";

/// A side is `None` after a letter that its DFA has no column for.
type Pair = [Option<DfaState>; 2];

/// The pairs are of subset states, so that minimization is not taken on trust, unless there are too many.
pub(crate) fn section([left, right]: [&Side; 2], budget: Budget) -> Result<String> {
    let stages = [
        ("subset DFAs", [&left.subsets, &right.subsets]),
        ("minimal DFAs", [&left.minimal, &right.minimal]),
    ];
    for (name, dfas) in stages {
        let [Some(left), Some(right)] = dfas else { continue };
        let Some(table) = pairs([left, right], budget)? else { continue };
        let gap = if table.contains(NOWHERE) { GAP } else { "" };
        let why = format!(
            "Each row is a pair of states, one from each of the two {name} below, that one string leads to. \
             The first is the pair of start states. Every letter leads from a row to a row, and in every row \
             both accept or both reject. So no string tells the two apart.{gap}"
        );
        return Ok(format!(
            "<section id=\"proof\">\n<h3>Proof</h3>\n{}{table}</section>\n",
            html::note(why)
        ));
    }
    Ok(html::note("The DFAs are too large to list the pairs of states that prove this."))
}

fn pairs(dfas: [&Dfa; 2], budget: Budget) -> Result<Option<String>> {
    let classes = dfas.iter().flat_map(|it| it.alphabet().ids().map(|id| it.alphabet().class(id)));
    let alphabet = Alphabet::partition([], classes, budget)?;
    let letters = Vec::from_iter(alphabet.ids().map(|class| alphabet.example(class)));
    let after = |pair: Pair, letter| [0, 1].map(|side| dfas[side].step(pair[side]?, letter));

    let mut rows = IndexMap::from([(dfas.map(|it| Some(it.start())), String::new())]);
    let mut done = 0;
    while let Some((pair, text)) = rows.get_index(done).map(|it| (*it.0, it.1.clone())) {
        for &letter in &letters {
            rows.entry(after(pair, letter)).or_insert_with(|| format!("{text}{letter}"));
        }
        if rows.len() > MOST_PAIRS {
            return Ok(None);
        }
        done += 1;
    }

    let named = |pair: Pair| {
        let name =
            |side: usize| pair[side].map_or(NOWHERE.into(), |it| dfas[side].name(it).to_string());
        format!("({}, {})", name(0), name(1))
    };
    let labels = alphabet.ids().map(|class| format!("on {}", alphabet.class(class).label()));
    let headings =
        ["(left, right)", "after reading", "both"].map(String::from).into_iter().chain(labels);
    let rows = Vec::from_iter(rows);
    let table = Table::new(String::new(), headings.collect(), rows.len(), |row, column, cell| {
        let (pair, text) = &rows[row];
        *cell += &match column {
            0 => named(*pair),
            1 => example(text),
            2 if pair[0].is_some_and(|it| dfas[0].is_accepting(it)) => "accept".into(),
            2 => "reject".into(),
            _ => named(after(*pair, letters[column - 3])),
        };
    });
    Ok(Some(html::table(&table)))
}

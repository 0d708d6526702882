//! The head of the page: the verdict, its witnesses, and for equal sides the proof.

use nerode::automata::Table;
use nerode::equiv::matching_states;
use nerode::{Budget, Findings, Region};

use crate::html;
use crate::side::Side;

use crate::Result;
use nerode::wording::{self, counted, example};

const MOST_STATES_IN_A_PROOF: usize = 160;

pub(crate) fn section(findings: &Findings, sides: &[Side], budget: Budget) -> Result<String> {
    let row = |name: &str, value: String| format!("<dt>{name}</dt><dd>{value}</dd>\n");
    let shown = |region: &Region| wording::region(region, |text| html::code(&example(text)));
    let [left, right] = sides else {
        let size = sides[0]
            .minimal
            .as_ref()
            .map(|dfa| row("minimal DFA", counted(dfa.state_count(), "state")));
        let facts = row("shortest string", shown(&findings.both)) + &size.unwrap_or_default();
        return Ok(format!(
            "<header class=\"verdict\">\n<h1>{}</h1>\n<dl>\n{facts}</dl>\n</header>\n",
            html::code(&sides[0].written)
        ));
    };

    let mut facts =
        row("left", html::code(&left.written)) + &row("right", html::code(&right.written));
    facts.extend(findings.regions().map(|(name, region)| row(name, shown(region))));
    let (class, proof) = if findings.is_equal() {
        ("yes", proof([left, right], budget)?)
    } else {
        ("no", String::new())
    };
    let (heading, meaning) = (findings.heading(), findings.meaning());
    Ok(format!(
        "<header class=\"verdict {class}\">\n<h1>{heading}</h1>\n<p class=\"meaning\">{meaning}.</p>\n<dl>\n{facts}</dl>\n{proof}</header>\n"
    ))
}

pub(crate) fn proof(sides: [&Side; 2], budget: Budget) -> Result<String> {
    let [Some(left), Some(right)] = sides
        .map(|side| side.minimal.as_ref().filter(|it| it.state_count() <= MOST_STATES_IN_A_PROOF))
    else {
        return Ok(html::note("The minimal DFAs are too large to list which state matches which."));
    };
    let pairs = matching_states(left, right, budget)?.unwrap_or_default();
    let headings = ["left", "right", "after reading", "both"].map(String::from).to_vec();
    let table = Table::new(String::new(), headings, pairs.len(), |row, column, text| {
        let pair = &pairs[row];
        *text += &match column {
            0 => left.name(pair.left).to_string(),
            1 => right.name(pair.right).to_string(),
            2 => example(&pair.after),
            _ => if left.is_accepting(pair.left) { "accept" } else { "reject" }.to_owned(),
        };
    });
    let why = "The states of the two minimal DFAs match as below. The start states match, matching states \
               agree on accepting, and each character leads from matching states to matching states, or \
               is rejected by both. So no string tells the two apart.";
    Ok(format!(
        "<section id=\"proof\">\n<h3>Proof</h3>\n{}{}</section>\n",
        html::note(why),
        html::table(&table)
    ))
}

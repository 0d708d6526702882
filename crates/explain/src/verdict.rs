//! The head of the page: the verdict, its witnesses, and for equal sides the proof.

use nerode::wording::{self, counted, example};
use nerode::{Budget, Findings, Region};

use crate::side::Side;
use crate::{Result, html, proof};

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
        ("yes", proof::section([left, right], budget)?)
    } else {
        ("no", String::new())
    };
    let (heading, meaning) = (findings.heading(), findings.meaning());
    Ok(format!(
        "<header class=\"verdict {class}\">\n<h1>{heading}</h1>\n<p class=\"meaning\">{meaning}.</p>\n<dl>\n{facts}</dl>\n{proof}</header>\n"
    ))
}

//! A verdict and the whole construction, as one web page that works offline.
//!
//! ```
//! use nerode::{Budget, Language};
//!
//! let (left, right) = (Language::new("(ab)*a")?, Language::new("a(ba)*")?);
//! let page = nerode_explain::comparison(&left, &right, Budget::default())?;
//! assert!(page.html.contains("<h1>Equal</h1>"));
//! # Ok::<(), nerode::Error>(())
//! ```

mod html;
mod run;
mod side;
mod verdict;

pub use nerode;
use nerode::draw::escaped;
use nerode::wording::shortened;
use nerode::{Budget, Doubt, Error, Findings, Language, LimitReached};

use crate::side::Side;

type Result<T> = std::result::Result<T, Error>;

/// A longer witness is not put in the box that steps through a string.
const LONGEST_SAMPLE: usize = 1000;

/// A page, and what its maker should be told.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// The whole document.
    pub html: String,
    /// Doubts that arise from the verdict. Each language has its own besides.
    pub doubts: Vec<Doubt>,
    /// The limit that left a region unknown, if one did. The page still has the verdict.
    pub limit: Option<LimitReached>,
}

/// The page for one language: each stage's picture beside its table.
pub fn construction(language: &Language, budget: Budget) -> Result<Page> {
    // A language compared with itself gives its shortest string.
    page(&[("pattern", language)], [language, language], budget)
}

/// The page for two languages: the verdict, its witnesses or its proof, and then each side's stages.
pub fn comparison(left: &Language, right: &Language, budget: Budget) -> Result<Page> {
    page(&[("left", left), ("right", right)], [left, right], budget)
}

fn page(
    roles: &[(&str, &Language)],
    [left, right]: [&Language; 2],
    budget: Budget,
) -> Result<Page> {
    let mut findings = left.survey(right, budget)?;
    let doubts = left.doubts_beside(right, &findings, budget);
    let witness = shortest_witness(&findings).map(String::from);

    let languages = roles.iter().map(|(_, language)| language.bytes()).sum();
    let (mut sides, mut budget) = (Vec::new(), budget);
    for (role, language) in roles {
        let side = Side::new(role, language, witness.as_deref(), budget.holding(languages))?;
        budget = budget.holding(side.bytes());
        sides.push(side);
    }
    // The hard regions come last, so that a limit in them costs the page nothing else.
    let limit = left.finish_survey(right, &mut findings, budget).err();
    let verdict = verdict::section(&findings, &sides, budget.without_deadline())?;
    let sample = witness.as_deref().or(findings.both.example()).unwrap_or_default();
    Ok(Page { html: document(&sides, &verdict, sample), doubts, limit })
}

fn shortest_witness(findings: &Findings) -> Option<&str> {
    let witnesses = [findings.only_left.example(), findings.only_right.example()];
    witnesses.into_iter().flatten().min_by_key(|text| text.chars().count())
}

fn document(sides: &[Side], verdict: &str, sample: &str) -> String {
    let title: Vec<_> = sides.iter().map(|side| shortened(&side.written, 40)).collect();
    let sections: String = sides.iter().map(|side| side.html.as_str()).collect();
    let sample = if sample.len() <= LONGEST_SAMPLE { sample } else { "" };
    let data = serde_json::json!({ "sample": sample, "sides": sides.iter().map(|it| &it.data).collect::<Vec<_>>() });
    format!(
        include_str!("page.html"),
        title = escaped(&title.join(" and ")),
        style = include_str!("page.css"),
        verdict = verdict,
        sides = sections,
        data = html::script_data(&data),
        script = include_str!("page.js"),
    )
}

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
mod proof;
mod run;
mod side;
mod verdict;
mod walk;

pub use nerode;
use nerode::draw::escaped;
use nerode::export::Step;
use nerode::wording::shortened;
use nerode::{Budget, Doubt, Error, Findings, Language, LimitReached};
use serde_json::{Value, json};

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
    let (sides, budget) = sides(roles, shortest_witness(&findings), budget)?;
    let early_witness = shortest_witness(&findings).map(String::from);
    // The hard regions come last, so that a limit in them costs the page nothing else.
    let limit = left.finish_survey(right, &mut findings, budget).err();
    let verdict = verdict::section(&findings, &sides, budget.without_deadline())?;
    let sample = early_witness.as_deref().or(findings.both.example());
    Ok(Page { html: document(&sides, &verdict, sample), doubts, limit })
}

/// What the page has below its verdict, for a front that has a page of its own.
#[doc(hidden)]
pub struct Stages {
    /// The proof, if the sides are equal, and each side's stages.
    pub html: String,
    /// What `stepper.js` loads.
    pub data: Value,
    /// For each side, the id of each section that has a picture, and the step that is drawn in it.
    pub pictures: Vec<Vec<(String, Step)>>,
}

/// The stages of one language or two, each with its role. `sample` is the string that is marked on them.
#[doc(hidden)]
pub fn stages(
    roles: &[(&str, &Language)],
    sample: Option<&str>,
    are_equal: bool,
    budget: Budget,
) -> Result<Stages> {
    let (sides, budget) = sides(roles, sample.filter(|_| !are_equal), budget)?;
    let mut html = match &sides[..] {
        [left, right] if are_equal => proof::section([left, right], budget)?,
        _ => String::new(),
    };
    html.extend(sides.iter().map(|side| side.html.as_str()));
    let data = stepper_data(&sides, sample);
    Ok(Stages { html, data, pictures: sides.into_iter().map(|it| it.pictures).collect() })
}

/// Each side's part, and the budget that is left while they are held.
fn sides<'a>(
    roles: &[(&'a str, &Language)],
    witness: Option<&str>,
    mut budget: Budget,
) -> Result<(Vec<Side<'a>>, Budget)> {
    let languages = roles.iter().map(|(_, language)| language.bytes()).sum();
    let mut sides = Vec::new();
    for (role, language) in roles {
        let side = Side::new(role, language, witness, budget.holding(languages))?;
        budget = budget.holding(side.bytes());
        sides.push(side);
    }
    Ok((sides, budget))
}

/// The shorter of the strings that only one side accepts.
#[doc(hidden)]
pub fn shortest_witness(findings: &Findings) -> Option<&str> {
    let witnesses = [findings.only_left.example(), findings.only_right.example()];
    witnesses.into_iter().flatten().min_by_key(|text| text.chars().count())
}

fn stepper_data(sides: &[Side], sample: Option<&str>) -> Value {
    let sample = sample.filter(|it| it.len() <= LONGEST_SAMPLE).unwrap_or_default();
    let sides = sides
        .iter()
        .map(|it| json!({ "name": it.name, "machines": it.machines, "walks": it.walks }));
    json!({ "sample": sample, "sides": Vec::from_iter(sides) })
}

fn document(sides: &[Side], verdict: &str, sample: Option<&str>) -> String {
    let title: Vec<_> = sides.iter().map(|side| shortened(&side.written, 40)).collect();
    let sections: String = sides.iter().map(|side| side.html.as_str()).collect();
    format!(
        include_str!("page.html"),
        title = escaped(&title.join(" and ")),
        style = include_str!("page.css"),
        verdict = verdict,
        stepper = include_str!("stepper.html"),
        sides = sections,
        data = html::script_data(&stepper_data(sides, sample)),
        script = concat!(include_str!("walk.js"), include_str!("stepper.js")),
    )
}

//! Reading a language, and all that concerns one.

use nerode::export::Step;
use nerode::formats::jflap::Labels;
use nerode::text::{Decoding, decode};
use nerode::{Budget, Diagnostic, Doubt, Error, LimitReached, Options, Place, Source, Syntax};
use pyo3::prelude::*;

use crate::errors::{Remark, remarks};
use crate::work::{Limits, run};

#[pyclass(frozen, module = "nerode._native")]
pub(crate) struct Language(pub(crate) nerode::Language);

/// The fields of `Reading` in `_reading.py`.
#[derive(FromPyObject)]
pub(crate) struct Reading {
    syntax: String,
    alphabet: Option<String>,
    search: bool,
    literal: bool,
    labels: String,
}

/// The least and the most characters.
type Lengths = Option<(usize, usize)>;

#[pymethods]
impl Language {
    #[staticmethod]
    fn from_pattern(
        py: Python<'_>,
        name: &str,
        text: &str,
        reading: Reading,
        limits: Limits,
    ) -> PyResult<(Self, Vec<Remark>)> {
        let source = Source::alone(name, text);
        let read = |budget| nerode::Language::from_source(source, &reading.options()?, budget);
        Ok(reading.with_doubts(run(py, limits, read)?))
    }

    #[staticmethod]
    fn from_file(
        py: Python<'_>,
        name: &str,
        bytes: &[u8],
        encoding: Option<&str>,
        reading: Reading,
        limits: Limits,
    ) -> PyResult<(Self, Vec<Remark>)> {
        let language = run(py, limits, |budget| {
            let decoding =
                encoding.map_or(Ok(Decoding::Unicode), |it| it.parse().map(Decoding::Always))?;
            let text = decode(name, bytes, decoding, budget)?;
            nerode::Language::from_file(name, &text, &reading.options()?, budget).map_err(|error| {
                match error {
                    Error::Blank => Diagnostic::new(error).at(Place::new(name, None)).into(),
                    other => other,
                }
            })
        })?;
        Ok(reading.with_doubts(language))
    }

    /// What a comparison would raise, for a language that stands alone.
    fn doubts_alone(&self) -> Vec<Remark> {
        remarks(&self.0.if_plus_looks_like_union())
    }

    fn is_automaton(&self) -> bool {
        self.0.automaton().is_some()
    }

    fn accepts(&self, py: Python<'_>, text: &str, limits: Limits) -> PyResult<bool> {
        run(py, limits, |budget| self.0.accepts(text, budget))
    }

    fn is_empty(&self, py: Python<'_>, limits: Limits) -> PyResult<bool> {
        run(py, limits, |budget| self.0.is_empty(budget))
    }

    fn shortest(&self, py: Python<'_>, limits: Limits) -> PyResult<Option<String>> {
        run(py, limits, |budget| self.0.shortest_string(budget))
    }

    fn equals(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<bool> {
        run(py, limits, |budget| self.0.equals(&other.0, budget))
    }

    fn is_subset_of(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<bool> {
        run(py, limits, |budget| self.0.is_subset_of(&other.0, budget))
    }

    fn overlaps(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<bool> {
        run(py, limits, |budget| self.0.overlaps(&other.0, budget))
    }

    /// An operation of `nerode combine`. One that has one operand does not look at `other`.
    fn combine(
        &self,
        py: Python<'_>,
        operation: &str,
        other: &Self,
        limits: Limits,
    ) -> PyResult<Self> {
        let (left, right) = (&self.0, &other.0);
        run(py, limits, |budget| -> Result<_, Error> {
            Ok(Self(match operation {
                "union" => left.union(right, budget)?,
                "intersection" => left.intersection(right, budget)?,
                "difference" => left.difference(right, budget)?,
                "xor" => left.xor(right, budget)?,
                "concat" => left.concat(right, budget)?,
                "star" => left.star(budget)?,
                "complement" => left.complement(budget)?,
                "reverse" => left.reverse(budget)?,
                _ => Err(Diagnostic::new("there is no such operation"))?,
            }))
        })
    }

    fn strings(
        &self,
        py: Python<'_>,
        count: usize,
        lengths: Lengths,
        limits: Limits,
    ) -> PyResult<Vec<String>> {
        let (least, most) = lengths.unwrap_or((0, usize::MAX));
        run(py, limits, |budget| {
            gathered(self.0.strings(budget)?.with_lengths(least..=most).take(count), budget)
        })
    }

    fn sample(
        &self,
        py: Python<'_>,
        count: usize,
        lengths: Lengths,
        seed: u64,
        unicode: Option<&str>,
        limits: Limits,
    ) -> PyResult<Vec<String>> {
        run(py, limits, |budget| -> Result<_, Error> {
            let known = unicode.map(|it| known_to(it, &self.0, budget)).transpose()?;
            let language =
                known.as_ref().filter(|it| it.is_empty(budget) == Ok(false)).unwrap_or(&self.0);
            let sample =
                language.sample(lengths.map(|(least, most)| least..=most), seed, budget)?;
            Ok(gathered(sample.take(count).map(Ok), budget)?)
        })
    }

    fn is_finite(&self, py: Python<'_>, limits: Limits) -> PyResult<bool> {
        run(py, limits, |budget| self.0.is_finite(budget))
    }

    fn state_count(&self, py: Python<'_>, limits: Limits) -> PyResult<usize> {
        run(py, limits, |budget| self.0.minimal_dfa(budget).map(|it| it.state_count()))
    }

    /// As bytes, the least first: Python refuses to parse a very long number.
    fn count(&self, py: Python<'_>, length: u64, limits: Limits) -> PyResult<Vec<u8>> {
        run(py, limits, |budget| self.0.count_strings(length, budget).map(|it| it.to_bytes_le()))
    }

    fn pattern(&self, py: Python<'_>, syntax: &str, limits: Limits) -> PyResult<String> {
        run(py, limits, |budget| {
            self.0.to_pattern(named(syntax)?, budget).map(|it| it.pattern().into())
        })
    }

    fn export(
        &self,
        py: Python<'_>,
        stage: &str,
        format: &str,
        limits: Limits,
    ) -> PyResult<String> {
        run(py, limits, |budget| stage.parse::<Step>()?.write(&self.0, format.parse()?, budget))
    }
}

impl Reading {
    fn options(&self) -> Result<Options, Error> {
        let mut options =
            Options::new(named(&self.syntax)?).with_labels(match self.labels.as_str() {
                "strings" => Labels::Strings,
                "lists" => Labels::Lists,
                _ => Err(Diagnostic::new(r#"labels is "strings" or "lists""#))?,
            });
        if let Some(letters) = &self.alphabet {
            options = options.with_alphabet(letters.chars().collect());
        }
        if self.search {
            options = options.searching();
        }
        Ok(if self.literal { options.literal() } else { options })
    }

    fn with_doubts(&self, language: nerode::Language) -> (Language, Vec<Remark>) {
        let on_alphabet = self.alphabet.as_deref().and_then(Doubt::on_alphabet);
        let doubts = remarks(on_alphabet.iter().chain(language.doubts()));
        (Language(language), doubts)
    }
}

/// `language` without the characters that this version of Unicode may class otherwise than ours does. Those
/// that it names one by one stay.
fn known_to(
    version: &str,
    language: &nerode::Language,
    budget: Budget,
) -> Result<nerode::Language, Error> {
    let class = |pattern: &str| {
        let tree = nerode::parser::parse(pattern, Syntax::Regex, budget).ok()?;
        tree.sets().iter().next().cloned()
    };
    let unassigned = class(r"\p{Cn}").unwrap_or_default();
    // A later version than ours has given some of those a meaning.
    let known = class(&format!(r"\p{{Age={version}}}"))
        .map_or(unassigned.complement(), |it| it.union(&unassigned));
    let nfa = language.nfa(budget)?;
    let named = nfa.edges().iter().filter_map(|edge| nfa.chars(edge.label).single()).collect();
    Ok(nerode::Language::from_nfa(nfa.restricted_to(&known.union(&named)), &Options::default()))
}

fn named(syntax: &str) -> Result<Syntax, Error> {
    syntax.parse().map_err(|known| {
        Diagnostic::new(format_args!("there is no syntax `{syntax}`")).help(known).into()
    })
}

/// The list itself counts against the budget, since its length is the caller's to choose.
fn gathered(
    strings: impl Iterator<Item = Result<String, LimitReached>>,
    budget: Budget,
) -> Result<Vec<String>, LimitReached> {
    // Each string is held here and then by Python, with a header in both.
    const HEADERS: usize = 128;
    let mut bytes = 0;
    let mut counted = |text: String| {
        bytes += HEADERS + 2 * text.len();
        budget.check(nerode::budget::Stage::Strings, bytes).and(Ok(text))
    };
    strings.map(|text| text.and_then(&mut counted)).collect()
}

//! What a student is told: sentences that they can act on, with no flag in them and no reference.

use nerode::automata::{Dead, Dfa, Nfa};
use nerode::budget::cost;
use nerode::combine::{Rule, product};
use nerode::strings::Strings;
use nerode::subset::Matcher;
use nerode::wording::shortened;
use nerode::{Budget, Diagnostic, Error, LimitReached, Region};

use crate::mark::sentence;
use crate::question::{ALL_RIGHT, Examined, named};

/// For each kind of mistake.
const STRINGS_SHOWN: usize = 3;

/// `dfas` are those of the answer and the reference, if both are small.
pub(crate) fn on_answer(
    examined: &Examined,
    dfas: Option<(&Dfa, &Dfa)>,
    budget: Budget,
) -> Result<String, LimitReached> {
    let (findings, drawn) = (&examined.findings, examined.answer.automaton().map(|it| it.nfa()));
    let shown = |region: &Region, dfas: Option<(&Dfa, &Dfa)>| {
        let dfas = dfas.filter(|_| *region != Region::Empty);
        let more = dfas.map(|(has, lacks)| budget.attempt(first_strings(has, lacks, budget)));
        let witness = || Vec::from_iter(region.example().map(String::from));
        let texts = more.transpose()?.flatten().unwrap_or_else(witness);
        let shown = texts.iter().map(|text| match drawn {
            Some(nfa) => Ok(format!("{} ({})", named(text), ending(nfa, text, budget)?)),
            None => Ok(named(text)),
        });
        shown.collect::<Result<Vec<_>, LimitReached>>()
    };
    let accepted = shown(&findings.only_left, dfas)?;
    let rejected = shown(&findings.only_right, dfas.map(|(x, y)| (y, x)))?;
    let mut sentences = examined.complaints([accepted, rejected]);
    if sentences.is_empty() {
        return Ok(ALL_RIGHT.into());
    }
    sentences.extend(examined.answer.doubts().first().map(|doubt| for_students(&doubt.diagnostic)));
    Ok(sentences.join(" "))
}

pub(crate) fn on_error(error: &Error) -> String {
    match error {
        Error::Limit(_) => {
            "This was too hard to check automatically, and is left for the teacher.".into()
        }
        Error::Blank => "No answer was given.".into(),
        other => for_students(&other.clone().into()),
    }
}

fn first_strings(has: &Dfa, lacks: &Dfa, budget: Budget) -> Result<Vec<String>, LimitReached> {
    let difference = product(has, lacks, Rule::OnlyLeft, budget)?;
    // One readable character for each class, or the three would be the same mistake with `\0`, `\1` and `\2`.
    let letters = difference.alphabet().ids().map(|id| difference.alphabet().example(id)).collect();
    let nfa = difference.to_nfa(Dead::Hidden, budget)?.restricted_to(&letters);
    Strings::of(&nfa, budget)?.take(STRINGS_SHOWN).collect()
}

/// Where the student's own automaton is after `text`.
fn ending(nfa: &Nfa, text: &str, budget: Budget) -> Result<String, LimitReached> {
    let (mut matcher, mut meter) = (Matcher::new(nfa), budget.meter(nerode::budget::Stage::Match));
    let names = |matcher: &Matcher| match matcher.states().iter().collect::<Vec<_>>()[..] {
        [only] => shortened(&nfa.name(only), 60),
        ref several => shortened(&nfa.braced(several.iter().copied()), 60),
    };
    for c in text.chars() {
        let before = names(&matcher);
        meter.spend(cost::LOOKUP * nfa.state_count())?;
        matcher.read(c);
        if matcher.states().is_empty() {
            return Ok(format!(
                "stops in {before}, which has no edge on {}",
                named(&c.to_string())
            ));
        }
    }
    Ok(format!("ends in {}", names(&matcher)))
}

/// A student has no say in how the question is put, and so is told of no fix.
fn for_students(diagnostic: &Diagnostic) -> String {
    sentence(&diagnostic.clone().worded(|_| None))
}

//! The questions that are put to Nerode and to an engine.

use nerode::lexer::ErrorKind;
use nerode::{Error, Language, Options, Syntax};

use crate::engine::{self, Case, Outcome, Reply};
use crate::generate::Generator;
use crate::ours::{self, budget};
use crate::tally::Tally;
use crate::{Result, faults};

/// Both take or refuse each pattern, and agree on each text: whole, as a search, and on its first match.
pub fn matching(engine: Syntax, mut cases: Vec<Case>, generator: &mut Generator) -> Result<Tally> {
    for case in cases.iter_mut().filter(|case| case.texts.is_empty()) {
        let language = ours::language(engine, case, false).ok();
        case.texts = generator.texts(language.as_ref().and_then(|it| it.nfa(budget()).ok()));
    }
    let mut tally = Tally::default();
    for (case, reply) in cases.iter().zip(engine::run(engine, &cases)?) {
        if let Some(outcomes) = taken_by_both(engine, case, reply, &mut tally) {
            match compare_outcomes(engine, case, &outcomes) {
                Ok(Finding::Agrees) => tally.agreed += 1,
                Ok(Finding::Excused(fault)) => {
                    tally.leave_out(format_args!("the engine's fault: {fault}"))
                }
                Ok(Finding::Differs(how)) => tally.differ(format!("{case}: {how}")),
                Err(Error::Invalid(refusal)) => tally.leave_out(refusal.message),
                Err(error) => tally.leave_out(error),
            }
        }
    }
    Ok(tally)
}

/// The engine takes what `to-regex` writes for it, with the language of the pattern given.
pub fn writing(engine: Syntax, count: usize, seed: u64) -> Result<Tally> {
    // Most of the classes that `regex` has are too large to list for grep.
    let from = if engine.is_grep() { Syntax::Ere } else { Syntax::Regex };
    let (mut generator, mut tally) = (Generator::new(from, seed), Tally::default());
    let (mut sources, mut cases) = (Vec::new(), Vec::new());
    while cases.len() < count {
        let given = generator.any().pattern
            + ["", "", "", "", "", "", "a{1001}", "(b{40}){30}"][generator.rng.usize(..8)];
        let Ok(language) = Language::from_pattern(&given, &Options::new(from), budget()) else {
            continue;
        };
        match language.to_pattern(engine, budget()) {
            Ok(written) => {
                let mut texts = generator.texts(language.nfa(budget()).ok());
                texts.extend(language.shortest_string(budget())?.filter(|it| it.is_ascii()));
                cases.push(Case { pattern: written.pattern().into(), flags: "", texts });
                sources.push((given, language));
            }
            Err(error) => tally.leave_out(error),
        }
    }
    for ((case, (given, language)), reply) in
        cases.iter().zip(&sources).zip(engine::run(engine, &cases)?)
    {
        let Some(outcomes) = reply else {
            tally.differ(format!("{given:?} was written {case}, which the engine refuses"));
            continue;
        };
        let differs = |(text, theirs): &(&String, Option<Outcome>)| {
            theirs
                .as_ref()
                .is_some_and(|it| Ok(it.whole.is_some()) != language.accepts(text, budget()))
        };
        match case.texts.iter().zip(outcomes).find(differs) {
            Some((text, _)) => {
                tally.differ(format!("{given:?} was written {case}, which differs on {text:?}"))
            }
            None => tally.agreed += 1,
        }
    }
    Ok(tally)
}

/// Each pattern is read, and the engine confirms the witnesses between it and a copy with a slip.
pub fn witnesses(engine: Syntax, patterns: &[String], generator: &mut Generator) -> Result<Tally> {
    let case = |pattern: &str, texts| Case { pattern: pattern.into(), flags: "", texts };
    let (mut tally, mut cases, mut expected) = (Tally::default(), Vec::new(), Vec::new());
    let originals = Vec::from_iter(patterns.iter().map(|it| case(it, Vec::new())));
    for (original, reply) in originals.iter().zip(engine::run(engine, &originals)?) {
        if taken_by_both(engine, original, reply, &mut tally).is_none() {
            continue;
        }
        let compared = ours::language(engine, original, false).and_then(|left| {
            let mut copies =
                (0..MOST_SLIPS).map(|_| case(&generator.slip(&original.pattern), Vec::new()));
            let read =
                copies.find_map(|copy| Some((ours::language(engine, &copy, false).ok()?, copy)));
            let (right, copy) = read.unwrap_or((left.clone(), original.clone()));
            Ok((left.survey(&right, budget())?, copy))
        });
        match compared {
            Ok((findings, copy)) => {
                let regions = findings.regions().into_iter().zip([
                    [true, false],
                    [false, true],
                    [true, true],
                ]);
                let (texts, accepts): (Vec<_>, Vec<_>) = regions
                    .filter_map(|((_, it), accepts)| Some((it.example()?.to_owned(), accepts)))
                    .unzip();
                cases.extend([case(&original.pattern, texts.clone()), case(&copy.pattern, texts)]);
                expected.push(accepts);
            }
            Err(Error::Invalid(refusal)) => tally.leave_out(refusal.message),
            Err(error) => tally.leave_out(error),
        }
    }
    let replies = engine::run(engine, &cases)?;
    for ((pair, replies), expected) in cases.chunks(2).zip(replies.chunks(2)).zip(expected) {
        if has_given_up(replies) {
            tally.leave_out("the engine gave up");
            continue;
        }
        let confirms = |side: usize| {
            let agrees = |(theirs, ours): (&Option<Outcome>, &[bool; 2])| {
                theirs.as_ref().is_some_and(|it| it.whole.is_some() == ours[side])
            };
            replies[side]
                .as_ref()
                .is_some_and(|outcomes| outcomes.iter().zip(&expected).all(agrees))
        };
        if confirms(0) && confirms(1) {
            tally.agreed += 1;
        } else {
            tally.differ(format!("{} and {} on {:?}", pair[0], pair[1], pair[0].texts));
        }
    }
    Ok(tally)
}

/// How many copies are tried for one that can be read.
const MOST_SLIPS: usize = 20;

enum Finding {
    Agrees,
    Excused(&'static str),
    Differs(String),
}

/// The engine's outcomes if both take the pattern. Otherwise `tally` says what came of it.
pub fn taken_by_both(engine: Syntax, case: &Case, reply: Reply, tally: &mut Tally) -> Reply {
    match (ours::fault(engine, case), &reply) {
        (None, Some(_)) => return reply,
        (Some(_), None) => tally.both_refused += 1,
        (Some(refusal @ (ErrorKind::Unsupported(_) | ErrorKind::LookbehindLength(_))), Some(_)) => {
            tally.leave_out(refusal)
        }
        (Some(error), Some(_)) => {
            tally.differ(format!("{case}: the engine takes it, and we say: {error}"))
        }
        (None, None) => tally.differ(format!("{case}: the engine refuses it")),
    }
    None
}

fn compare_outcomes(
    engine: Syntax,
    case: &Case,
    outcomes: &[Option<Outcome>],
) -> std::result::Result<Finding, Error> {
    let (whole, somewhere) =
        (ours::language(engine, case, false)?, ours::language(engine, case, true)?);
    // A first match may be refused where the language is not.
    let (search, mut finding) = (somewhere.search(budget()), Finding::Agrees);
    for (text, theirs) in
        case.texts.iter().zip(outcomes).filter_map(|(text, it)| Some((text, it.as_ref()?)))
    {
        let first =
            search.as_ref().map_or(Ok(theirs.first()), |search| ours::first_match(search, text))?;
        // grep does not say where an empty match is.
        let is_unseen = engine.is_grep() && first.is_some_and(|[start, end]| start == end);
        let first = if is_unseen { theirs.first().or(first) } else { first };
        let (ours, real) =
            ((whole.accepts(text, budget())?, first), (theirs.whole.is_some(), theirs.first()));
        if ours == real && somewhere.accepts(text, budget())? == first.is_some() {
            continue;
        }
        match faults::known(engine, case, &whole, text, theirs) {
            Some(fault) => finding = Finding::Excused(fault),
            None => {
                return Ok(Finding::Differs(format!(
                    "on {text:?}, whole and first, we give {ours:?} and the engine {real:?}"
                )));
            }
        }
    }
    search.map(|_| finding)
}

pub fn has_given_up(replies: &[Reply]) -> bool {
    replies.iter().flatten().flatten().any(Option::is_none)
}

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
                Ok(Finding::Differs(how)) => tally.differ(format!("{}: {how}", shown(case))),
                Err(Error::Invalid(refusal)) => tally.leave_out(refusal.message),
                Err(error) => tally.leave_out(error),
            }
        }
    }
    Ok(tally)
}

/// The engine takes what `to-regex` writes for it, with the language of the `regex` pattern given.
pub fn writing(engine: Syntax, count: usize, seed: u64) -> Result<Tally> {
    let (mut generator, mut tally) = (Generator::new(Syntax::Regex, seed), Tally::default());
    let (mut sources, mut cases) = (Vec::new(), Vec::new());
    while cases.len() < count {
        let given = generator.any().pattern
            + ["", "", "", "", "", "", "a{1001}", "(b{40}){30}"][generator.rng.usize(..8)];
        let Ok(language) = Language::from_pattern(&given, &Options::default(), budget()) else {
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
            tally
                .differ(format!("{given:?} was written {}, which the engine refuses", shown(case)));
            continue;
        };
        let differs = |(text, theirs): &(&String, Option<Outcome>)| {
            theirs.is_some_and(|it| Ok(it.is_whole) != language.accepts(text, budget()))
        };
        match case.texts.iter().zip(outcomes).find(differs) {
            Some((text, _)) => tally.differ(format!(
                "{given:?} was written {}, which differs on {text:?}",
                shown(case)
            )),
            None => tally.agreed += 1,
        }
    }
    Ok(tally)
}

/// Where `compare --matches` gives a text, the engine finds the same on each side of it, and no
/// shorter text differs. Where it says `same`, no short text does.
pub fn first_matches(engine: Syntax, count: usize, generator: &mut Generator) -> Result<Tally> {
    let (mut tally, mut cases, mut differences) = (Tally::default(), Vec::new(), Vec::new());
    while differences.len() < count {
        let left = generator.ordered();
        let right = Case { pattern: generator.reordered(&left.pattern), ..left.clone() };
        let read = |case| ours::language(engine, case, true);
        let Ok(difference) =
            read(&left).and_then(|it| it.first_match_difference(&read(&right)?, budget()))
        else {
            continue;
        };
        let texts =
            Vec::from_iter(short_texts().chain(difference.iter().map(|it| it.text.clone())));
        cases.extend([Case { texts: texts.clone(), ..left }, Case { texts, ..right }]);
        differences.push(difference);
    }
    let replies = engine::run(engine, &cases)?;
    for ((pair, replies), difference) in cases.chunks(2).zip(replies.chunks(2)).zip(differences) {
        if has_given_up(replies) {
            tally.leave_out("the engine gave up");
            continue;
        }
        let first = |side: usize, text: usize| {
            replies[side].as_ref().and_then(|it| it[text]).map(|it| it.first)
        };
        let texts = &pair[0].texts;
        let shortest = (0..texts.len()).find(|&text| first(0, text) != first(1, text));
        let is_right = match &difference {
            None => shortest.is_none(),
            Some(it) => {
                let spans = [it.left, it.right].map(|span| Some(ours::in_bytes(&it.text, span)));
                spans == [0, 1].map(|side| first(side, texts.len() - 1))
                    && shortest
                        .is_some_and(|text| texts[text].chars().count() >= it.text.chars().count())
            }
        };
        if is_right {
            tally.agreed += 1;
        } else {
            let (left, right, text) =
                (shown(&pair[0]), shown(&pair[1]), shortest.map(|it| &texts[it]));
            tally
                .differ(format!("{left} and {right}: we give {difference:?}, the engine {text:?}"));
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
                theirs.is_some_and(|it| it.is_whole == ours[side])
            };
            replies[side]
                .as_ref()
                .is_some_and(|outcomes| outcomes.iter().zip(&expected).all(agrees))
        };
        if confirms(0) && confirms(1) {
            tally.agreed += 1;
        } else {
            tally.differ(format!(
                "{} and {} on {:?}",
                shown(&pair[0]),
                shown(&pair[1]),
                pair[0].texts
            ));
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
fn taken_by_both(engine: Syntax, case: &Case, reply: Reply, tally: &mut Tally) -> Reply {
    match (ours::fault(engine, case), &reply) {
        (None, Some(_)) => return reply,
        (Some(_), None) => tally.both_refused += 1,
        (Some(refusal @ (ErrorKind::Unsupported(_) | ErrorKind::LookbehindLength(_))), Some(_)) => {
            tally.leave_out(refusal)
        }
        (Some(error), Some(_)) => {
            tally.differ(format!("{}: the engine takes it, and we say: {error}", shown(case)))
        }
        (None, None) => tally.differ(format!("{}: the engine refuses it", shown(case))),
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
    for (text, &theirs) in
        case.texts.iter().zip(outcomes).filter_map(|(text, it)| Some((text, it.as_ref()?)))
    {
        let first =
            search.as_ref().map_or(Ok(theirs.first), |search| ours::first_match(search, text))?;
        let outcome = Outcome { is_whole: whole.accepts(text, budget())?, first };
        if outcome == theirs && somewhere.accepts(text, budget())? == first.is_some() {
            continue;
        }
        match faults::known(engine, case, &whole, text, theirs) {
            Some(fault) => finding = Finding::Excused(fault),
            None => {
                return Ok(Finding::Differs(format!(
                    "on {text:?} we give {outcome}, the engine {theirs}"
                )));
            }
        }
    }
    search.map(|_| finding)
}

/// Every text of up to four of `a`, `b` and a space, shortest first.
fn short_texts() -> impl Iterator<Item = String> {
    let spelled = |length: u32, number: u32| {
        (0..length).map(|place| ['a', 'b', ' '][(number / 3_u32.pow(place) % 3) as usize]).collect()
    };
    (0..=4)
        .flat_map(move |length| (0..3_u32.pow(length)).map(move |number| spelled(length, number)))
}

fn has_given_up(replies: &[Reply]) -> bool {
    replies.iter().flatten().flatten().any(Option::is_none)
}

fn shown(case: &Case) -> String {
    format!("/{}/{}", nerode::alphabet::visible(&case.pattern.replace('\n', "␤")), case.flags)
}

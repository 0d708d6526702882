//! An answer's share of the points, and feedback for its author.

use nerode::automata::Dfa;
use nerode::budget::cost;
use nerode::wording::listed;
use nerode::{Budget, CharSet, Error, Language, Syntax};

use crate::mark::{Slip, sentence};
use crate::question::{Examined, named};
use crate::reading::Reading;
use crate::{Mark, Question, Verdict, feedback};

/// What one answer earns, for a gradebook.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Assessment {
    /// The verdict and its witnesses. Its message is for the teacher, and may name a flag.
    pub mark: Mark,
    /// From 0 to 1, and 1 only if it is correct. `None` if it was left for the teacher to mark.
    pub share: Option<f64>,
    /// Whole sentences for the student, with a few strings for each kind of mistake.
    pub feedback: String,
    is_prose: bool,
    /// Why a person should look at it, unless it is right or plainly wrong.
    pub(crate) doubt: Option<String>,
    /// With a doubt: the start of the answer as it was typed.
    pub(crate) typed: String,
}

/// More strings for the feedback are sought only in a DFA that is built within this. Else it has the
/// mark's own witnesses.
const MOST_MEMORY_FOR_EXAMPLES: usize = 1 << 20;

/// Fewer letters that the question lacks may be a slip.
const FEWEST_LETTERS_OF_PROSE: usize = 3;

/// So many characters of a doubtful answer are kept for the teacher.
const LONGEST_KEPT: usize = 1000;

impl Assessment {
    /// Whether it tries to answer the question, as a note to the teacher does not.
    pub(crate) fn is_an_answer(&self) -> bool {
        !self.is_prose && !matches!(self.mark.verdict, Verdict::Invalid | Verdict::Blank)
    }
}

impl Question {
    /// Like [`mark_file`](Self::mark_file), with a share of the points and fuller feedback.
    pub fn assess(&self, name: &str, text: &str, budget: Budget) -> Assessment {
        let Reading { answer, typed, account, doubt } = self.read(name, text, budget);
        let examined = answer.and_then(|it| self.examine(it, budget));
        let mut assessed =
            examined.and_then(|it| self.weigh(it, budget)).unwrap_or_else(Assessment::from);
        if assessed.mark.wrong_language.is_some() {
            assessed.doubt = assessed.doubt.or(doubt.map(String::from));
        }
        if let Some(doubt) = &mut assessed.doubt {
            *doubt += &account;
            assessed.typed = typed.trim().chars().take(LONGEST_KEPT).collect();
        }
        assessed.mark.message += &account;
        assessed.feedback += &account;
        assessed
    }

    fn weigh(&self, examined: Examined, budget: Budget) -> Result<Assessment, Error> {
        let (is_wrong, room) =
            (!examined.findings.is_equal(), budget.at_most(MOST_MEMORY_FOR_EXAMPLES));
        let small = |it: &Language| -> Result<Option<Dfa>, Error> {
            Ok(if is_wrong { room.attempt(it.minimal_dfa(room))? } else { None })
        };
        let answer = small(&examined.answer)?;
        let share = match (&self.credit, &answer) {
            _ if examined.verdict == Verdict::Correct => 1.0,
            _ if examined.flaw.is_some() => 0.0,
            (Some(credit), Some(answer)) => credit.share(answer, budget)?,
            (Some(credit), None) => credit.share(&examined.answer.minimal_dfa(budget)?, budget)?,
            (None, _) => 0.0,
        };
        let reference = small(&self.reference)?;
        let feedback =
            feedback::on_answer(&examined, answer.as_ref().zip(reference.as_ref()), room)?;
        let foreign = self.foreign_letters(&examined.answer);
        // `see attached` is a pattern too, but of letters that the question lacks.
        let is_prose = is_wrong
            && foreign.len() >= FEWEST_LETTERS_OF_PROSE
            && room
                .attempt(examined.answer.nfa(room))?
                .is_some_and(|it| it.restricted_to(&self.letters).is_empty());
        let doubt = is_wrong.then(|| self.doubt(&examined, &foreign, room)).flatten();
        let (share, typed) = (Some(share), String::new());
        Ok(Assessment { mark: examined.into_mark(), share, feedback, is_prose, doubt, typed })
    }

    /// Why a wrong language may be our reading of the answer, and not what its author meant.
    fn doubt(&self, examined: &Examined, foreign: &CharSet, budget: Budget) -> Option<String> {
        let answer = &examined.answer;
        let is_right_as = |reading: fn(&str) -> Option<&str>, syntax| {
            let Some(text) = answer.pattern().and_then(|it| reading(it.text())) else {
                return false;
            };
            let other =
                Language::from_pattern(text, &self.options.clone().with_syntax(syntax), budget);
            let brief = budget.with_work(cost::BRIEF_SEARCH);
            other.is_ok_and(|it| it.equals(&self.reference, brief) == Ok(true))
        };
        let syntax = self.options.syntax();
        if !foreign.is_empty() {
            let letters = Vec::from_iter(foreign.chars().take(6).map(|c| named(&c.to_string())));
            Some(format!("It has letters that the question lacks, such as {}.", listed(&letters)))
        } else if examined.slip == Some(Slip::Syntax) {
            Some("It is right if `+` is union.".into())
        } else if syntax == Syntax::Theory && is_right_as(with_plus, Syntax::Dragon) {
            Some("It is right if `+` is \"one or more\".".into())
        } else if is_right_as(after_label, syntax) {
            Some("It is right if it starts with a label.".into())
        } else {
            answer.doubts().first().map(|doubt| sentence(&doubt.diagnostic))
        }
    }
}

/// `pattern`, if it has a `+` and that could be "one or more", as it cannot in `(a+b)`.
fn with_plus(pattern: &str) -> Option<&str> {
    let mut innermost = pattern.split('(').skip(1).filter_map(|it| Some(it.split_once(')')?.0));
    let is_union = |inside: &str| {
        inside.split('+').count() > 1 && inside.split('+').all(|it| it.trim().chars().count() == 1)
    };
    Some(pattern).filter(|it| it.contains('+') && !innermost.any(is_union))
}

/// The rest of `pattern`, if its first letter stands apart as a label does: `1 …`, `(a) …` or `a. …`.
fn after_label(pattern: &str) -> Option<&str> {
    let (first, rest) = pattern.trim_start().split_once(char::is_whitespace)?;
    let label = first.trim_matches(['(', ')', '[', ']', '.']);
    (label.len() == 1 && label.chars().all(char::is_alphanumeric)).then_some(rest)
}

/// For an answer that could not be read or decided.
impl From<Error> for Assessment {
    fn from(error: Error) -> Self {
        let feedback = feedback::on_error(&error);
        let mark = Mark::from(error);
        Self {
            share: (mark.verdict != Verdict::Limit).then_some(0.0),
            doubt: (mark.verdict != Verdict::Blank).then(|| mark.message.clone()),
            mark,
            feedback,
            is_prose: false,
            typed: String::new(),
        }
    }
}

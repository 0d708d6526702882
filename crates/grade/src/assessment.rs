//! An answer's share of the points, and feedback for its author.

use nerode::automata::Dfa;
use nerode::parser::Node;
use nerode::{Budget, CharSet, Error, Language, LimitReached};

use crate::question::Examined;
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
}

/// More strings for the feedback are sought only in a DFA that is built within this. Else it has the
/// mark's own witnesses.
const MOST_MEMORY_FOR_EXAMPLES: usize = 1 << 20;

/// Fewer letters that the question lacks may be a slip.
const FEWEST_LETTERS_OF_PROSE: usize = 3;

impl Assessment {
    /// Whether it tries to answer the question, as a note to the teacher does not.
    pub(crate) fn is_an_answer(&self) -> bool {
        !self.is_prose && !matches!(self.mark.verdict, Verdict::Invalid | Verdict::Blank)
    }
}

impl Question {
    /// Like [`mark_file`](Self::mark_file), with a share of the points and fuller feedback.
    pub fn assess(&self, name: &str, text: &str, budget: Budget) -> Assessment {
        let examined = self.examine(name, text, budget);
        examined.and_then(|it| self.weigh(it, budget)).unwrap_or_else(Assessment::from)
    }

    fn weigh(&self, examined: Examined, budget: Budget) -> Result<Assessment, Error> {
        let (is_wrong, room) =
            (!examined.findings.is_equal(), budget.at_most(MOST_MEMORY_FOR_EXAMPLES));
        let small = |it: &Language| -> Result<Option<Dfa>, Error> {
            Ok(if is_wrong { room.attempt(it.minimal_dfa(room))? } else { None })
        };
        let answer = small(&examined.answer)?;
        // Where a share depends on it, it must be known. Else it only ranks one file below another.
        let is_prose = match self.credit {
            _ if !is_wrong => false,
            Some(_) => self.is_prose(&examined.answer, budget)?,
            None => room.attempt(self.is_prose(&examined.answer, room))?.unwrap_or(false),
        };
        let share = match (&self.credit, &answer) {
            _ if examined.verdict == Verdict::Correct => 1.0,
            _ if examined.flaw.is_some() || is_prose => 0.0,
            (Some(credit), Some(answer)) => credit.share(answer, budget)?,
            (Some(credit), None) => credit.share(&examined.answer.minimal_dfa(budget)?, budget)?,
            (None, _) => 0.0,
        };
        let reference = small(&self.reference)?;
        let feedback =
            feedback::on_answer(&examined, answer.as_ref().zip(reference.as_ref()), room)?;
        Ok(Assessment { mark: examined.into_mark(), share: Some(share), feedback, is_prose })
    }

    /// `see attached` is a pattern too, but of letters that the question lacks. It accepts none of the
    /// question's strings, and by the measure alone it would earn what `∅` does.
    fn is_prose(&self, answer: &Language, budget: Budget) -> Result<bool, LimitReached> {
        let nodes = answer.pattern().map_or(&[][..], |it| it.tree().nodes());
        let others = nodes.iter().filter_map(|node| match *node {
            Node::Char(c) if !self.letters.contains(c) => Some(c),
            _ => None,
        });
        Ok(others.collect::<CharSet>().len() >= FEWEST_LETTERS_OF_PROSE
            && answer.nfa(budget)?.restricted_to(&self.letters).is_empty())
    }
}

/// For an answer that could not be read or decided.
impl From<Error> for Assessment {
    fn from(error: Error) -> Self {
        let feedback = feedback::on_error(&error);
        let mark = Mark::from(error);
        Self {
            share: (mark.verdict != Verdict::Limit).then_some(0.0),
            mark,
            feedback,
            is_prose: false,
        }
    }
}

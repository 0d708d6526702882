//! One answer against the reference.

use nerode::alphabet::quoted;
use nerode::equiv::Goal;
use nerode::wording::shortened;
use nerode::{Budget, Error, Findings, Language, LimitReached, Region, Side};

use crate::form::{self, Requirement};
use crate::groups::WrongLanguage;
use crate::mark::{Mark, Verdict, sentence};

/// The right answer, and what else is asked. Answers are read with the reference's options.
#[derive(Clone, Debug)]
pub struct Question {
    reference: Language,
    requirement: Option<Requirement>,
}

impl Question {
    /// A question whose right answer is `reference`.
    ///
    /// Its automaton is built here, so that a reference that is too large is no student's fault.
    pub fn new(reference: Language, budget: Budget) -> Result<Self, LimitReached> {
        reference.nfa(budget)?;
        Ok(Self { reference, requirement: None })
    }

    /// Also asks for an automaton of this form.
    #[must_use]
    pub fn requiring(self, requirement: Requirement) -> Self {
        Self { requirement: Some(requirement), ..self }
    }

    /// Marks a pattern, or the text of an automaton's file.
    pub fn mark(&self, answer: &str, budget: Budget) -> Mark {
        self.mark_file("answer", answer, budget)
    }

    /// Marks the text of a file. The ending of `name` helps to tell its format.
    pub fn mark_file(&self, name: &str, text: &str, budget: Budget) -> Mark {
        Language::from_file(name, text, self.reference.options(), budget)
            .and_then(|answer| self.mark_language(answer, budget))
            .unwrap_or_else(Mark::from)
    }

    fn mark_language(&self, answer: Language, budget: Budget) -> Result<Mark, Error> {
        let findings = self.witnesses(&answer, budget)?;
        let is_right = findings.is_equal();
        let (accepted, rejected) = (findings.only_left.example(), findings.only_right.example());

        let mut sentences = Vec::new();
        sentences.extend(
            accepted.map(|it| format!("It accepts {}, which it should reject.", named(it))),
        );
        sentences.extend(
            rejected.map(|it| format!("It rejects {}, which it should accept.", named(it))),
        );
        let flaw = self.requirement.map(|it| form::flaw(&answer, it, is_right, budget));
        if let Some(flaw) = flaw.transpose()?.flatten() {
            let opening = if is_right { "The language is right, but" } else { "Also," };
            sentences.push(format!("{opening} {flaw}."));
        }
        let verdict = if sentences.is_empty() { Verdict::Correct } else { Verdict::Wrong };
        if sentences.is_empty() {
            sentences.push("It accepts exactly the right strings.".into());
        }
        sentences.extend(answer.doubts().first().map(|doubt| sentence(&doubt.diagnostic)));

        let shortest = accepted.into_iter().chain(rejected).map(|it| it.chars().count()).min();
        Ok(Mark {
            wrongly_accepted: accepted.map(String::from),
            wrongly_rejected: rejected.map(String::from),
            is_right_as_theory: !is_right
                && answer.if_equal_as_theory(&self.reference, budget).is_some(),
            wrong_language: shortest.map(|length| Box::new(WrongLanguage::new(answer, length))),
            ..Mark::plain(verdict, sentences.join(" "))
        })
    }

    /// The verdict comes first. A mistake of the other kind may be far harder to find, and the mark
    /// does not depend on it, so that gets only a brief search.
    fn witnesses(&self, answer: &Language, budget: Budget) -> Result<Findings, LimitReached> {
        let mut findings = Findings::from(answer.check(&self.reference, budget)?);
        let regions =
            [(&mut findings.only_left, Side::Left), (&mut findings.only_right, Side::Right)];
        for (region, side) in regions.into_iter().filter(|it| *it.0 == Region::Unknown) {
            *region = answer.glance(&self.reference, Goal::Only(side), budget)?;
        }
        Ok(findings)
    }
}

fn named(text: &str) -> String {
    if text.is_empty() {
        "the empty string".into()
    } else {
        shortened(&quoted(text).to_string(), 200)
    }
}

//! One answer against the reference.

use nerode::alphabet::quoted;
use nerode::automata::Nfa;
use nerode::budget::cost;
use nerode::wording::{example, listed, shortened};
use nerode::{
    Budget, CharSet, Diagnostic, DoubtKind, Error, Findings, Language, LimitReached, Options,
    Region,
};

use crate::credit::Credit;
use crate::form::{Form, Requirement};
use crate::groups::WrongLanguage;
use crate::mark::{Mark, Slip, Verdict, sentence};
use crate::reading::Reading;

/// The right answer, and what else is asked. Answers are read with the reference's options.
///
/// If those state no alphabet, the reference's letters say whether an answer's `e` or `U` is one.
#[derive(Clone, Debug)]
pub struct Question {
    pub(crate) reference: Language,
    pub(crate) form: Form,
    pub(crate) credit: Option<Credit>,
    /// The stated alphabet, or else the letters that the reference has.
    pub(crate) letters: CharSet,
    pub(crate) options: Options,
    /// What students call it in a homework, such as `2`.
    pub(crate) number: Option<String>,
}

/// An answer that has been read and compared with the reference.
pub(crate) struct Examined {
    pub(crate) answer: Language,
    /// The answer is on the left.
    pub(crate) findings: Findings,
    /// What is wrong with its form, as a sentence.
    pub(crate) flaw: Option<String>,
    pub(crate) verdict: Verdict,
    pub(crate) slip: Option<Slip>,
}

impl Question {
    /// A question whose right answer is `reference`.
    ///
    /// Its automaton is built here, so that a reference that is too large is no student's fault.
    pub fn new(reference: Language, budget: Budget) -> Result<Self, LimitReached> {
        let classes = reference.nfa(budget)?.alphabet(budget)?;
        let letters = classes.union_of(classes.ids());
        let options = reference.options().clone().with_letters(letters.clone());
        Ok(Self { reference, form: Form::default(), credit: None, letters, options, number: None })
    }

    /// Also asks for an answer of this form.
    #[must_use]
    pub fn requiring(self, requirement: Requirement) -> Self {
        Self { form: Form { requirement: Some(requirement), ..self.form }, ..self }
    }

    /// Also asks for an automaton of at most this many states.
    #[must_use]
    pub fn with_max_states(self, most: usize) -> Self {
        Self { form: Form { most_states: Some(most), ..self.form }, ..self }
    }

    /// Lets [`assess`](Self::assess) give a wrong language a share of the points. That needs the
    /// reference's minimal DFA.
    pub fn with_partial_credit(self, budget: Budget) -> Result<Self, Error> {
        Ok(Self { credit: Some(Credit::new(&self.reference, budget)?), ..self })
    }

    /// Marks a pattern, or the text of an automaton's file.
    pub fn mark(&self, answer: &str, budget: Budget) -> Mark {
        self.mark_file("answer", answer, budget)
    }

    /// Marks the text of a file. The ending of `name` helps to tell its format.
    pub fn mark_file(&self, name: &str, text: &str, budget: Budget) -> Mark {
        let Reading { answer, account, .. } = self.read(name, text, budget);
        let examined = answer.and_then(|it| self.examine(it, budget));
        let mut mark = examined.map_or_else(Mark::from, Examined::into_mark);
        mark.message += &account;
        mark
    }

    pub(crate) fn examine(&self, answer: Language, budget: Budget) -> Result<Examined, Error> {
        let is_bounded = answer.options().alphabet() != self.options.alphabet();
        let mut slip = is_bounded.then_some(Slip::Alphabet);
        let findings = self.witnesses(&answer, budget)?;
        let is_right = findings.is_equal();
        let opening = if is_right { "The language is right, but" } else { "Also," };
        let flaw = self.form.flaw(&answer, &self.letters, is_right, budget)?;
        let flaw = flaw.map(|flaw| format!("{opening} {flaw}."));
        let verdict = if is_right && flaw.is_none() { Verdict::Correct } else { Verdict::Wrong };
        if verdict == Verdict::Correct {
            refuse_foreign_letters(&answer)?;
        }
        if !is_right && answer.if_equal_as_theory(&self.reference, budget).is_some() {
            slip = Some(Slip::Syntax);
        }
        Ok(Examined { answer, findings, flaw, verdict, slip })
    }

    /// The verdict comes first. A mistake of the other kind may be far harder to find, and the mark
    /// does not depend on it, so that gets only a brief search.
    fn witnesses(&self, answer: &Language, budget: Budget) -> Result<Findings, LimitReached> {
        let mut findings = Findings::from(answer.check(&self.reference, budget)?);
        let brief = budget.without_deadline().with_work(cost::BRIEF_SEARCH);
        let regions = [
            (&mut findings.only_left, answer, &self.reference),
            (&mut findings.only_right, &self.reference, answer),
        ];
        for (region, has, lacks) in regions.into_iter().filter(|it| *it.0 == Region::Unknown) {
            let found = brief.attempt(has.shortest_not_in(lacks, brief))?;
            *region = found.map_or(Region::Unknown, |it| it.map_or(Region::Empty, Region::Has));
        }
        Ok(findings)
    }
}

impl Examined {
    /// A sentence on the strings that are wrongly accepted, on those wrongly rejected, and on the form.
    pub(crate) fn complaints(&self, [accepted, rejected]: [Vec<String>; 2]) -> Vec<String> {
        let kinds = [("accepts", accepted, "reject"), ("rejects", rejected, "accept")];
        let mistakes = kinds.iter().filter(|it| !it.1.is_empty()).map(|(does, shown, should)| {
            format!("It {does} {}, which it should {should}.", listed(shown))
        });
        mistakes.chain(self.flaw.clone()).collect()
    }

    pub(crate) fn into_mark(self) -> Mark {
        let (accepted, rejected) =
            (self.findings.only_left.example(), self.findings.only_right.example());
        let shown = [accepted, rejected].map(|it| Vec::from_iter(it.map(named)));
        let mut sentences = self.complaints(shown);
        if sentences.is_empty() {
            sentences.push(ALL_RIGHT.into());
        }
        sentences.extend(self.answer.doubts().first().map(|doubt| sentence(&doubt.diagnostic)));

        let shortest = accepted.into_iter().chain(rejected).map(|it| it.chars().count()).min();
        Mark {
            wrongly_accepted: accepted.map(String::from),
            wrongly_rejected: rejected.map(String::from),
            slip: self.slip,
            wrong_language: shortest
                .map(|length| Box::new(WrongLanguage::new(self.answer, length))),
            ..Mark::plain(self.verdict, sentences.join(" "))
        }
    }
}

pub(crate) const ALL_RIGHT: &str = "It accepts exactly the right strings.";

/// A letter outside the alphabet matches nothing. If an answer is right only for that, its author
/// meant something else by the letter, and nobody can say what.
fn refuse_foreign_letters(answer: &Language) -> Result<(), Error> {
    let Some(alphabet) = answer.options().alphabet() else { return Ok(()) };
    if let Some(doubt) = answer.doubts().iter().find(|it| it.kind == DoubtKind::Alphabet) {
        return Err(doubt.diagnostic.clone().into());
    }
    let on_an_edge = |nfa: Nfa| {
        let mut labels = nfa.edges().iter().map(|edge| nfa.chars(edge.label));
        labels.find(|set| set.intersection(alphabet).is_empty())?.example()
    };
    let foreign = answer.automaton().and_then(|it| on_an_edge(it.nfa().trimmed()));
    let Some(letter) = foreign.map(|c| example(&c.to_string())) else { return Ok(()) };
    Err(Diagnostic::new(format!("an edge reads {letter}, which is not in the alphabet")).into())
}

pub(crate) fn named(text: &str) -> String {
    if text.is_empty() {
        "the empty string".into()
    } else {
        shortened(&quoted(text).to_string(), 200)
    }
}

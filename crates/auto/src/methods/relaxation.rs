//! The search through derivatives, with constraints left out until a string breaks one.
//!
//! Without some of its conjuncts a term has more strings, and far fewer states. If even then it has no
//! string, the term has none. If its shortest string meets the others too, that is a shortest one of the
//! term. Otherwise one conjunct that it breaks is put back. This is abstraction refinement, guided by
//! counterexamples (Clarke, Grumberg, Jha, Lu and Veith, 2000). `(.*a.*){99}&(.*b.*){99}&.{0,90}` is empty
//! by its first and last conjunct alone.
//!
//! It wins when few of many constraints matter.

use nerode_budget::{Budget, Meter, Stop};
use nerode_derivatives::Relaxed;
use nerode_derivatives::terms::Term;

use super::{Method, Progress, Started};
use crate::question::Question;

/// The search, and the term whose string it seeks.
struct Relaxation(Relaxed, Term);

pub(super) fn start(question: &mut Question, _: Budget) -> Started {
    let goal = question.goal;
    let patterns = question.patterns()?;
    let target = patterns.target(goal)?;
    let search = Relaxed::new(target, &mut patterns.tables.derivatives).ok_or(Stop::GaveUp)?;
    Ok(Box::new(Relaxation(search, target)))
}

impl Method for Relaxation {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop> {
        if self.0.is_spent() {
            return Err(Stop::GaveUp);
        }
        let found = self.0.advance(&mut question.patterns()?.tables.derivatives, meter, share)?;
        question.progress(self.1, found, meter)
    }
}

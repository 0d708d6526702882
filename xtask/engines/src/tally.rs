//! What one check found.

use std::collections::BTreeMap;
use std::fmt;

/// At most this share of the patterns that an engine takes may be refused, skipped or excused. The
/// random patterns have far more corner cases than real ones.
const MOST_PERCENT_LEFT_OUT: usize = 15;
const DIFFERENCES_SHOWN: usize = 25;

#[derive(Default)]
pub struct Tally {
    pub agreed: usize,
    pub both_refused: usize,
    /// By the reason.
    left_out: BTreeMap<String, usize>,
    differences: Vec<String>,
}

impl Tally {
    pub fn leave_out(&mut self, reason: impl fmt::Display) {
        *self.left_out.entry(reason.to_string()).or_default() += 1;
    }

    pub fn differ(&mut self, how: String) {
        self.differences.push(how);
    }

    /// The same, unless a `fault` of the engine explains it.
    pub fn differ_unless(&mut self, fault: Option<&str>, how: String) {
        match fault {
            Some(fault) => self.leave_out(format_args!("the engine's fault: {fault}")),
            None => self.differ(how),
        }
    }

    pub fn passes(&self) -> bool {
        let left_out: usize = self.left_out.values().sum();
        self.differences.is_empty()
            && 100 * left_out <= MOST_PERCENT_LEFT_OUT * self.agreed
            && self.agreed > 0
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { agreed, both_refused, left_out, differences } = self;
        writeln!(
            f,
            "{agreed} agree, {both_refused} refused by both, {} differ",
            differences.len()
        )?;
        left_out
            .iter()
            .try_for_each(|(reason, count)| writeln!(f, "    {count} left out: {reason}"))?;
        let mut shortest = Vec::from_iter(differences);
        shortest.sort_by_key(|how| how.len());
        shortest.iter().take(DIFFERENCES_SHOWN).try_for_each(|how| writeln!(f, "    DIFFERS {how}"))
    }
}

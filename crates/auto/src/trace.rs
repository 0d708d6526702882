//! How a question was answered, for `--why`.

use std::fmt;

use crate::methods::METHODS;

/// Which method answered a question, and the work of each. A unit of work is a few nanoseconds, and the
/// counts are the same on every run.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub(crate) winner: Option<usize>,
    pub(crate) spent: [u64; METHODS.len()],
}

impl Trace {
    /// The name of the method that answered, unless a limit came first.
    pub fn winner(&self) -> Option<&'static str> {
        self.winner.map(|it| METHODS[it].name)
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.winner() {
            Some(name) => write!(f, "decided by {name}")?,
            None => f.write_str("not decided")?,
        }
        let mut separator = "; work: ";
        for (method, spent) in METHODS.iter().zip(self.spent).filter(|it| it.1 > 0) {
            write!(f, "{separator}{} {spent}", method.name)?;
            separator = ", ";
        }
        Ok(())
    }
}

//! The time and peak memory of one process.
//!
//! A fresh copy of this program starts each one, since the system reports the peak of all children together,
//! and a child starts out with the peak of its parent.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use xtask::Result;

pub const TASK: &str = "measure-one-process";

const CPU_SECONDS: u64 = 15;
const MEMORY: u64 = 8 << 30;

/// The best of this many runs counts, but a slow run is not repeated.
const RUNS: usize = 5;
const SLOW_SECONDS: f64 = 3.0;

pub enum Outcome {
    Done { seconds: f64, mebibytes: f64, printed: String },
    Failed(String),
}

pub fn measure(program: &Path, args: &[&str], input: &Path) -> Result<Outcome> {
    let mut best = once(program, args, input)?;
    for _ in 1..RUNS {
        let Some(seconds) = best.seconds().filter(|&seconds| seconds < SLOW_SECONDS) else { break };
        let next = once(program, args, input)?;
        if next.seconds().is_none_or(|next| next < seconds) {
            best = next;
        }
    }
    Ok(best)
}

/// The task itself: runs a command, and reports on standard error.
#[cfg(unix)]
pub fn run(command: &[OsString]) -> Result {
    use nix::sys::resource::{Resource, UsageWho, getrusage, setrlimit};

    let (program, args) = command.split_first().ok_or("no command to measure")?;
    setrlimit(Resource::RLIMIT_CPU, CPU_SECONDS, CPU_SECONDS)?;
    setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
    // Not every system has this limit, and the time limit ends a runaway as well.
    setrlimit(Resource::RLIMIT_DATA, MEMORY, MEMORY).unwrap_or_default();
    let start = Instant::now();
    Command::new(program).args(args).stderr(Stdio::null()).status()?;
    let seconds = start.elapsed().as_secs_f64();
    let unit = if cfg!(target_os = "macos") { 1 << 20 } else { 1 << 10 };
    eprint!(
        "{seconds} {}",
        getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss() as f64 / f64::from(unit)
    );
    Ok(())
}

#[cfg(not(unix))]
pub fn run(_: &[OsString]) -> Result {
    Err("the benchmark needs Unix".into())
}

fn once(program: &Path, args: &[&str], input: &Path) -> Result<Outcome> {
    let output = Command::new(std::env::current_exe()?)
        .arg(TASK)
        .arg(program)
        .args(args)
        .stdin(File::open(input)?)
        .output()?;
    let report = String::from_utf8(output.stderr)?;
    let (seconds, mebibytes) =
        report.split_once(' ').filter(|_| output.status.success()).ok_or(report.clone())?;
    let (seconds, mebibytes) = (seconds.parse()?, mebibytes.parse()?);
    if seconds >= CPU_SECONDS as f64 * 0.98 {
        return Ok(Outcome::Failed(format!("over {CPU_SECONDS} s")));
    }
    Ok(Outcome::Done { seconds, mebibytes, printed: String::from_utf8(output.stdout)? })
}

/// What a line of `judge` or of `rules --json` says.
fn answer(line: &str) -> Option<bool> {
    match line.split(r#""verdict": ""#).last()?.split('"').next()? {
        "YES" | "reachable" => Some(true),
        "NO" | "shadowed" => Some(false),
        _ => None,
    }
}

impl Outcome {
    pub fn seconds(&self) -> Option<f64> {
        match self {
            Self::Done { seconds, .. } => Some(*seconds),
            Self::Failed(_) => None,
        }
    }

    pub fn printed(&self) -> &str {
        match self {
            Self::Done { printed, .. } => printed,
            Self::Failed(_) => "",
        }
    }

    pub fn answers(&self) -> Vec<Option<bool>> {
        self.printed().lines().filter(|it| !["[", "]"].contains(it)).map(answer).collect()
    }

    /// A time counts only with an answer to every pair, and none against `expected`.
    pub fn checked(self, expected: &[Option<bool>]) -> Self {
        let Self::Done { .. } = self else { return self };
        let answers = self.answers();
        let missing = expected.len().saturating_sub(answers.iter().flatten().count());
        if answers
            .iter()
            .zip(expected)
            .any(|(answer, right)| answer.zip(*right).is_some_and(|(x, y)| x != y))
        {
            Self::Failed("wrong".into())
        } else if missing > 0 {
            Self::Failed(format!("gave up on {missing}"))
        } else {
            self
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Done { seconds, mebibytes, .. } => {
                write!(f, "{:.1} ms, {mebibytes:.0} MiB", seconds * 1000.0)
            }
            Self::Failed(why) => f.write_str(why),
        }
    }
}

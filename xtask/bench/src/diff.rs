//! `diff` on rewritten patterns, a process for each pair, beside `compare`, which asks only about their languages.

use std::process::Command;
use std::time::Instant;

use fastrand::Rng;
use xtask::Result;

use super::practical::validators;
use super::{Bench, ratio};

pub const NAME: &str = "diff";

const PAIRS: usize = 300;

/// Names a file of more pairs, in Python's syntax, with a pattern on each line.
const OWN_PAIRS: &str = "NERODE_BENCH_PAIRS";

pub(super) fn print_table(bench: &Bench) -> Result {
    let rng = &mut Rng::with_seed(1);
    let mut workloads = vec![
        (
            "validators".into(),
            Vec::from_iter((0..PAIRS).map(|_| validators(rng)).map(|it| [it.0, it.1])),
        ),
        ("user agents".into(), (0..PAIRS).map(|_| user_agent(rng)).collect()),
    ];
    if let Ok(path) = std::env::var(OWN_PAIRS) {
        let lines = Vec::from_iter(std::fs::read_to_string(&path)?.lines().map(String::from));
        workloads.push((path, lines.as_chunks().0.to_vec()));
    }
    println!(
        "| workload | pairs | median | 99th percentile | with a row unknown | median of `compare` | ratio |"
    );
    println!("|{}", "---|".repeat(7));
    for (name, pairs) in workloads.iter().filter(|it| !it.1.is_empty()) {
        let ((seconds, unknown), (beside, _)) =
            (timed(bench, "diff", pairs)?, timed(bench, "compare", pairs)?);
        let [median, slow, other] = [(&seconds, 50), (&seconds, 99), (&beside, 50)]
            .map(|(all, percent)| 1000.0 * all[all.len() * percent / 100]);
        let (count, ratio) = (pairs.len(), ratio(Some(other), Some(median)));
        println!(
            "| {name} | {count} | {median:.1} ms | {slow:.0} ms | {unknown} | {other:.1} ms | {ratio} |"
        );
    }
    Ok(())
}

/// The seconds for each pair, sorted, and for how many something is unknown.
fn timed(bench: &Bench, command: &str, pairs: &[[String; 2]]) -> Result<(Vec<f64>, usize)> {
    let (mut seconds, mut unknown) = (Vec::new(), 0);
    for pair in pairs {
        let flags = [command, "--syntax", "python", "--json", "--timeout", "2", "--"];
        let start = Instant::now();
        let output = Command::new(&bench.nerode).args(flags).args(pair).output()?;
        seconds.push(start.elapsed().as_secs_f64());
        let printed = String::from_utf8(output.stdout)?;
        unknown += usize::from(printed.is_empty() || printed.contains(r#"{"unknown": "#));
    }
    seconds.sort_by(f64::total_cmp);
    Ok((seconds, unknown))
}

/// Names with long counts between them and a version at the end, and the same with one part changed.
fn user_agent(rng: &mut Rng) -> [String; 2] {
    const GAPS: [[&str; 2]; 4] = [
        [".{0,200}", ".{0,201}"],
        [".{1,100}?", ".{1,100}"],
        ["([^;]{1,50})", "(.{1,50})"],
        ["; {0,2}", "; ?"],
    ];
    let mut parts = Vec::new();
    for index in 0..rng.u8(1..=3) {
        parts.extend((index > 0).then(|| GAPS[rng.usize(..GAPS.len())].map(String::from)));
        let name = String::from_iter((0..rng.u8(4..9)).map(|_| rng.lowercase()));
        parts.push([format!("({name})"), format!("({name}?)")]);
    }
    parts.push([r"/(\d+)\.(\d+)", r"/(\d+)\.?(\d+)"].map(String::from));
    let changed = rng.usize(..parts.len());
    [false, true].map(|is_new| {
        (0..parts.len()).map(|at| &parts[at][usize::from(is_new && at == changed)][..]).collect()
    })
}

//! `cargo xtask bench`: whole processes on seeded workloads, beside other libraries in the same run.

mod diff;
mod homework;
mod measure;
mod pattern;
mod practical;
mod python;
mod rules;
mod workloads;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use self::measure::{Outcome, measure};
use self::workloads::{WORKLOADS, Workload};
use xtask::Result;
use xtask::{cargo, root, scratch, succeed};

const PEERS: [&str; 3] = ["regex-automata", "regexsolver", "resharp"];

/// The one whose patterns have `&` and `~`.
const BOOLEAN_PEER: &str = "resharp";

/// The workloads that have a table of their own.
const TABLES: [(&str, PrintTable); 4] = [
    (diff::NAME, diff::print_table),
    (rules::NAME, rules::print_table),
    (homework::NAME, homework::print_table),
    (python::NAME, python::print_table),
];

type PrintTable = fn(&Bench) -> Result;

fn main() -> ExitCode {
    let args = Vec::from_iter(std::env::args_os().skip(1));
    let words = Vec::from_iter(args.iter().map(|arg| arg.to_str().unwrap_or_default()));
    xtask::exit_code(if words.first() == Some(&measure::TASK) {
        measure::run(&args[1..])
    } else {
        run(&words)
    })
}

fn run(names: &[&str]) -> Result {
    let known: Vec<_> = WORKLOADS.iter().map(|it| it.name).chain(TABLES.map(|it| it.0)).collect();
    if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
        return Err(
            format!("there is no workload `{unknown}`; there are {}", known.join(", ")).into()
        );
    }
    let (target, folder) = (root().join("target"), scratch("bench")?);
    succeed(cargo("build --release --package nerode-cli").env("CARGO_TARGET_DIR", &target))?;
    let bench = Bench {
        nerode: target.join("release/nerode"),
        peers: folder.join("release/peers"),
        folder,
    };

    let is_chosen = |name| names.is_empty() || names.contains(&name);
    let chosen: Vec<_> = WORKLOADS.iter().filter(|it| is_chosen(it.name)).collect();
    if !chosen.is_empty() {
        succeed(
            cargo("build --release --locked --manifest-path xtask/peers/Cargo.toml")
                .env("CARGO_TARGET_DIR", &bench.folder),
        )?;
        println!(
            "| workload | nerode | {} | lead | at 10x the size | `--jobs 2` |",
            PEERS.join(" | ")
        );
        println!("|{}", "---|".repeat(5 + PEERS.len()));
    }
    for workload in chosen {
        println!("| {} | {} |", workload.name, bench.row(workload)?.join(" | "));
    }
    for (_, print_table) in TABLES.iter().filter(|it| is_chosen(it.0)) {
        println!();
        print_table(&bench)?;
    }
    Ok(())
}

fn ratio(x: Option<f64>, y: Option<f64>) -> String {
    x.zip(y).map_or("-".into(), |(x, y)| format!("{:.1}x", x / y))
}

struct Bench {
    nerode: PathBuf,
    peers: PathBuf,
    folder: PathBuf,
}

impl Bench {
    fn row(&self, workload: &Workload) -> Result<Vec<String>> {
        let (input, known) = self.write(workload, 1)?;
        let ours = self.judge(workload, &input, "1", &known)?;
        let mut cells = vec![ours.to_string()];
        let mut fastest = None::<f64>;
        for peer in PEERS {
            if workload.syntax == "extended" && peer != BOOLEAN_PEER {
                cells.push("has no `&`".into());
                continue;
            }
            // Where no answer is known beforehand, a peer must agree with us.
            let theirs = measure(&self.peers, &[peer], &input)?.checked(&ours.answers());
            fastest = theirs.seconds().into_iter().chain(fastest).reduce(f64::min);
            cells.push(theirs.to_string());
        }
        cells.push(ratio(fastest, ours.seconds()));

        let (input, known) = self.write(workload, 10)?;
        let (large, parallel) = (
            self.judge(workload, &input, "1", &known)?,
            self.judge(workload, &input, "2", &known)?,
        );
        cells.extend([large.to_string(), ratio(large.seconds(), parallel.seconds())]);
        Ok(cells)
    }

    fn judge(
        &self,
        workload: &Workload,
        input: &Path,
        jobs: &str,
        known: &[Option<bool>],
    ) -> Result<Outcome> {
        Ok(measure(&self.nerode, &["judge", "--syntax", workload.syntax, "--jobs", jobs], input)?
            .checked(known))
    }

    /// The input file, and the answers that are known from how the pairs were made.
    fn write(&self, workload: &Workload, scale: usize) -> Result<(PathBuf, Vec<Option<bool>>)> {
        let pairs = (workload.make)(&mut fastrand::Rng::with_seed(1), scale);
        let path = self.folder.join(format!("{}-{scale}.in", workload.name));
        fs::write(
            &path,
            pairs.iter().map(|(left, right, _)| format!("{left}\n{right}\n")).collect::<String>(),
        )?;
        Ok((path, pairs.into_iter().map(|(.., is_equal)| is_equal).collect()))
    }
}

//! The Python module beside greenery and interegular, and an environment that has the Python peers.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::Bench;
use super::workloads::WORKLOADS;
use xtask::Result;
use xtask::{root, scratch, succeed};

pub const NAME: &str = "python";

/// The first pairs of these are taken. The peers need minutes even for so few.
const CHOSEN: [&str; 2] = ["validators", "contest"];
const PAIRS: usize = 200;

pub(super) fn print_table(bench: &Bench) -> Result {
    let python = interpreter()?;
    succeed(pip_install(&python).arg(root().join("crates/python")))?;
    let mut race = Command::new(python);
    race.arg(file("pairs.py"));
    for workload in WORKLOADS.iter().filter(|it| CHOSEN.contains(&it.name)) {
        // The peers take no anchors, which at the two ends change no whole match, and no bare `-` in a class.
        let plain = |pattern: &str| {
            pattern.trim_start_matches('^').trim_end_matches('$').replace("[-", r"[\-")
        };
        let pairs = (workload.make)(&mut fastrand::Rng::with_seed(1), 1);
        let lines = pairs
            .iter()
            .take(PAIRS)
            .map(|(left, right, _)| format!("{}\n{}\n", plain(left), plain(right)));
        let path = bench.folder.join(format!("{NAME}-{}.in", workload.name));
        std::fs::write(&path, lines.collect::<String>())?;
        race.arg(format!("{}={}", workload.name, path.display()));
    }
    succeed(&mut race)
}

/// The interpreter of an environment that has the peers.
pub fn interpreter() -> Result<PathBuf> {
    let folder = scratch("bench")?.join("python");
    let python = folder.join("bin/python");
    if !python.exists() {
        succeed(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
    }
    succeed(pip_install(&python).arg("--requirement").arg(file("requirements.txt")))?;
    Ok(python)
}

pub fn file(name: &str) -> PathBuf {
    root().join("xtask/peers/python").join(name)
}

fn pip_install(python: &Path) -> Command {
    let mut command = Command::new(python);
    command.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
    command
}

//! `cargo xtask COMMAND`: builds `nerode` and runs it.
//!
//! It is a process of its own, and xtask depends on no stage, so an edit never rebuilds xtask.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::IsTerminal;
use std::process::Command;

use xtask::{Result, cargo, root};

/// `judge` alone, and the whole command.
const JUDGE: &str = "nerode-judge";
const WHOLE: &str = "nerode-cli";

/// Runs it in the caller's folder, with the caller's streams, and ends with its exit code.
pub fn run(args: &[OsString]) -> Result {
    std::process::exit(command(args).current_dir(".").status()?.code().unwrap_or(2))
}

fn command(args: &[OsString]) -> Command {
    let is_judge = args.first().is_some_and(|it| it == "judge");
    let (package, binary) = if is_judge { (JUDGE, JUDGE) } else { (WHOLE, "nerode") };
    let mut command = cargo(&format!("run --profile quick --package {package} --manifest-path"));
    command.arg(root().join("Cargo.toml"));
    // A first build takes a minute or so, and a silent minute looks like a hang.
    let built =
        root().join("target/quick").join(binary).with_extension(std::env::consts::EXE_EXTENSION);
    if built.exists() || !std::io::stderr().is_terminal() {
        command.arg("--quiet");
    }
    // In a checkout the stages are what is being worked on, so it is they that decide.
    command.arg("--").args(args).env("NERODE_ENGINE", "stages");
    command
}

/// Cargo builds a crate anew for each set of its features, and then all that depends on it. So the
/// whole command must ask no more of the crates that `judge` has built, but for the two on top.
pub fn check_shared_build() -> Result {
    let units = |package: &str| -> Result<BTreeSet<String>> {
        let tree =
            format!("tree --locked --edges no-dev --prefix none --package {package} --format");
        let output = cargo(&tree).arg("{p} with [{f}]").output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(String::from_utf8(output.stdout)?.lines().map(|it| it.replace(" (*)", "")).collect())
    };
    let (judge, whole) = (units(JUDGE)?, units(WHOLE)?);
    let is_on_top =
        |unit: &str| [JUDGE, WHOLE, "nerode"].iter().any(|&it| unit.split(' ').next() == Some(it));
    let twice =
        Vec::from_iter(judge.difference(&whole).map(String::as_str).filter(|it| !is_on_top(it)));
    if twice.is_empty() {
        return Ok(());
    }
    Err(format!("the whole command needs other features than `judge` of:\n{}", twice.join("\n"))
        .into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn judge_is_built_alone_and_decided_by_the_stages() {
        for (line, package) in
            [("judge --witness", super::JUDGE), ("--syntax regex judge", super::WHOLE)]
        {
            let command = super::command(&Vec::from_iter(line.split(' ').map(Into::into)));
            assert!(command.get_args().any(|it| it == package));
            assert!(command.get_envs().eq([("NERODE_ENGINE".as_ref(), Some("stages".as_ref()))]));
        }
    }
}

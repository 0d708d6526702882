//! `cargo xtask`: the maintainers' tasks, and every command of `nerode` straight from the checkout.

mod architecture;
mod check;
mod nerode;
mod snapshots;
mod web;

use std::ffi::OsString;
use std::process::ExitCode;

use xtask::{cargo, succeed};

const TASKS: &str = "\
Tasks of cargo xtask:
  judge < FILE                   YES or NO for each pair of lines, decided by the six stages
  check                          Formatting, lints, docs, the architecture page and all tests
  snapshots [--accept|--reject]  Say whether a language changed, and review each snapshot
  engines [SYNTAX]...            Hold each syntax to its real engine, which must be installed
  bench [WORKLOAD]...            Time and memory beside other libraries (Unix only)
  web                            Build the playground, target/web/nerode.html
Anything else is a command of nerode, built with optimization.
";

fn main() -> ExitCode {
    let args: Vec<OsString> = std::env::args_os().skip(1).collect();
    let words: Vec<&str> = args.iter().map(|arg| arg.to_str().unwrap_or_default()).collect();
    let done = match words[..] {
        ["check"] => check::run(),
        [task @ ("engines" | "bench"), ref flags @ ..] => succeed(
            cargo(&format!("run --quiet --profile quick --package nerode-{task} --")).args(flags),
        ),
        ["web"] => web::run(),
        ["snapshots", ref flags @ ..] => snapshots::run(flags),
        [] | ["help" | "--help" | "-h"] => {
            println!("{TASKS}");
            nerode::run(&["--help".into()])
        }
        _ => nerode::run(&args),
    };
    xtask::exit_code(done)
}

//! `cargo xtask`: the maintainers' tasks, and every command of `nerode` straight from the checkout.

mod architecture;
#[cfg(unix)]
mod bench;
mod cargo;
mod check;
mod snapshots;
mod web;

use std::ffi::OsString;
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const TASKS: &str = "\
Tasks of cargo xtask:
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
        ["engines", ref flags @ ..] => cargo::succeed(
            cargo::cargo("run --quiet --profile quick --package nerode-engines --").args(flags),
        ),
        ["web"] => web::run(),
        ["snapshots", ref flags @ ..] => snapshots::run(flags),
        #[cfg(unix)]
        ["bench", ref names @ ..] => bench::run(names),
        #[cfg(unix)]
        [bench::measure::TASK, ..] => bench::measure::run(&args[1..]),
        [] | ["help" | "--help" | "-h"] => {
            println!("{TASKS}");
            cargo::become_nerode(&["--help".into()])
        }
        _ => cargo::become_nerode(&args),
    };
    done.map(|()| ExitCode::SUCCESS).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

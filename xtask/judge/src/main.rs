//! What `cargo xtask judge` builds and runs. The stages are wired in `crates/nerode/src/stages.rs`.
//!
//! It is a binary of its own, so that it and the whole command never replace each other in `target/`.

fn main() -> std::process::ExitCode {
    let line = ["nerode".into()].into_iter().chain(std::env::args_os().skip(1));
    nerode_cli::run(&Vec::from_iter(line)).into()
}

//! The `nerode` binary.

fn main() -> std::process::ExitCode {
    nerode_cli::run(&Vec::from_iter(std::env::args_os())).into()
}

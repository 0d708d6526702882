//! `nerode completions`.

use crate::context::Context;
use crate::failure::Result;
use crate::output::Output;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  nerode completions bash > ~/.local/share/bash-completion/completions/nerode"
)]
pub(crate) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: &Args, mut grammar: clap::Command, context: &Context) -> Result<()> {
    // Into memory first: the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut grammar, "nerode", &mut script);
    Output::deliver(context, context.budget(), String::from_utf8_lossy(&script))
}

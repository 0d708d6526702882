//! `nerode match`.

use std::io::IsTerminal;

use nerode::alphabet::quoted;
use nerode::automata::Nfa;
use nerode::budget::Stage;
use nerode::text::Lines;
use nerode::{Diagnostic, Language, Matcher, Options, subset};

use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::{Context, Status};
use crate::failure::{Failure, Result};
use crate::flags::Construction;
use crate::message::{Level, print};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode match '(a|b)*abb' aabb abab
  nerode match --prefix '((a|b)(c|d))*' bdabc
  nerode match --trace -f homework.jff < strings.txt

The exit code is 0 if all are accepted, and 1 if not.")]
pub(crate) struct Args {
    #[command(flatten)]
    operand: operand::One,
    /// The strings [default: the lines of standard input]
    #[arg(value_name = "STRING", allow_negative_numbers = true)]
    rest: Vec<String>,
    /// Accept a string if the pattern matches somewhere in it
    #[arg(long, conflicts_with = "prefix")]
    search: bool,
    /// Print the longest prefix that is accepted
    #[arg(long)]
    prefix: bool,
    /// Print the NFA's set of states after each character
    #[arg(long)]
    trace: bool,
    /// How the NFA is built
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    construction: Construction,
}

pub(crate) fn run(args: &Args, mut given: Vec<Given>, context: &Context) -> Result<()> {
    let miscount = operand::miscount(given.len(), "match A [STRING]...");
    if given.is_empty() || given.iter().filter(|it| matches!(it, Given::File(_))).count() > 1 {
        return Err(miscount);
    }
    let operand =
        given.remove(given.iter().position(|it| matches!(it, Given::File(_))).unwrap_or(0));
    if given.is_empty() && operand.is_stdin() {
        return Err(Failure::invalid(
            "standard input holds the pattern, so the strings must be given as arguments",
        ));
    }
    let budget = context.budget();
    let language = load::alone(&operand, &context.options_for(args.search), context, budget)?;
    let progress = Progress::start("matching", None);
    // A trace and a named construction are about the NFA itself.
    let construction = args.construction.into();
    let language = if args.trace || construction != nerode::Construction::default() {
        Language::from_nfa(language.into_nfa(construction, budget)?, &Options::default())
    } else {
        language
    };
    let mut run = Run {
        args,
        context,
        traced: args.trace.then(|| language.nfa(budget)).transpose()?,
        matcher: language.matcher(budget)?,
        output: Output::open(context, budget)?,
    };
    for text in &given {
        if let Given::Word(text) = text {
            run.string(text)?;
        }
    }
    if given.is_empty() {
        let _progress = (!std::io::stdin().is_terminal()).then_some(progress);
        let mut lines = Lines::new(std::io::stdin(), "<stdin>", context.encoding).with_nul();
        while lines.fill()? {
            while let Some(line) = lines.next_ready() {
                // Time spent waiting for a line is not ours.
                run.output.budget = context.budget();
                line.text
                    .map_err(Failure::from)
                    .and_then(|text| run.string(text))
                    .or_else(|failure| run.output.flush().and(Err(failure)))?;
            }
            run.output.flush()?;
        }
    }
    run.output.finish()
}

struct Run<'a> {
    args: &'a Args,
    context: &'a Context,
    /// The NFA whose states are to be printed.
    traced: Option<&'a Nfa>,
    matcher: Matcher<'a>,
    output: Output,
}

impl Run<'_> {
    fn string(&mut self, text: &str) -> Result<()> {
        if let Some(nfa) = self.traced {
            self.trace(nfa, text)?;
        }
        let prefix = self.matcher.longest_prefix(text, self.output.budget)?;
        match prefix.filter(|prefix| self.args.prefix || prefix.len() == text.len()) {
            Some(accepted) => self.output.write(format_args!("accept {}\n", quoted(accepted))),
            None => {
                self.context.raise(Status::No);
                if matches!(text, "ε" | "λ") && self.context.options.syntax().is_textbook() {
                    let hint = format!(
                        "the string `{text}` is one character; the empty string is given as ''"
                    );
                    print(&Diagnostic::new(hint), Level::Hint);
                }
                self.output.write(format_args!("reject {}\n", quoted(text)))
            }
        }
    }

    fn trace(&mut self, nfa: &Nfa, text: &str) -> Result<()> {
        let (mut meter, mut matcher) =
            (self.output.budget.meter(Stage::Match), subset::Matcher::new(nfa));
        let mut line = |step: &str, matcher: &subset::Matcher| {
            let states = nfa.braced(matcher.states().iter());
            let mark = if matcher.is_accepting() { " accepting" } else { "" };
            self.output.write(format_args!("  {step:5}  {states}{mark}\n"))
        };
        line("start", &matcher)?;
        for c in text.chars() {
            meter.spend(nfa.state_count())?;
            matcher.read(c);
            line(&quoted(&c.to_string()).to_string(), &matcher)?;
        }
        Ok(())
    }
}

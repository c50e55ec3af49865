//! The command line. It does its work through `api`, and is the only module that writes files or
//! touches the terminal.

mod check;
mod compare;
mod completions;
mod cut;
mod decks;
mod draw;
mod drawings;
mod files;
mod import;
mod interrupt;
mod load;
mod new;
mod output;
mod plan;
mod rules;
mod schema;
#[cfg(feature = "web")]
mod serve;
mod table;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// Plans and checks layups of tongue-and-groove timber decking.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "\
To start:
  deckplan new roof.toml
  deckplan plan roof.toml
or work in a browser with `deckplan serve`.

Exit status: 0 all is well; 1 a rule or the load fails, or there is no plan; 2 the input cannot be used."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Trace the search on standard error; twice for each solve
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    New(new::Args),
    Decks(decks::Args),
    Import(import::Args),
    Plan(plan::Args),
    Check(check::Args),
    Load(load::Args),
    Compare(compare::Args),
    Draw(draw::Args),
    Cut(cut::Args),
    Table(table::Args),
    Rules(rules::Args),
    Schema(schema::Args),
    #[cfg(feature = "web")]
    Serve(serve::Args),
    Completions(completions::Args),
}

/// How a command ended, when its input could be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Passed,
    /// A rule or the load check fails, or there is no plan.
    Failed,
}

impl Status {
    fn of(passes: bool) -> Self {
        if passes { Self::Passed } else { Self::Failed }
    }
}

/// An error is input that cannot be used, or output that cannot be written.
type Outcome = Result<Status, Box<dyn std::error::Error>>;

fn trace(verbosity: u8) {
    let level = match verbosity {
        0 => return,
        1 => tracing::Level::INFO,
        _ => tracing::Level::DEBUG,
    };
    let format = tracing_subscriber::fmt().with_timer(tracing_subscriber::fmt::time::uptime());
    format.with_target(false).with_max_level(level).with_writer(std::io::stderr).init();
}

/// Runs the command line. Not part of the library's stable interface.
pub fn main() -> ExitCode {
    #[cfg(unix)]
    interrupt::defer_termination();
    crate::guard::hide_caught_panics();
    let Cli { command, verbose } = Cli::parse();
    trace(verbose);
    let outcome = match command {
        Command::New(args) => new::run(&args),
        Command::Decks(args) => decks::run(&args),
        Command::Import(args) => import::run(&args),
        Command::Plan(args) => plan::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Load(args) => load::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Draw(args) => draw::run(&args),
        Command::Cut(args) => cut::run(&args),
        Command::Table(args) => table::run(args),
        Command::Rules(args) => rules::run(&args),
        Command::Schema(args) => schema::run(&args),
        #[cfg(feature = "web")]
        Command::Serve(args) => serve::run(&args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
    };
    match outcome {
        Ok(Status::Passed) => ExitCode::SUCCESS,
        Ok(Status::Failed) => ExitCode::from(1),
        Err(error) => {
            terminal::note(&error);
            ExitCode::from(2)
        }
    }
}

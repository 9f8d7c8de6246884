//! The `sigbasis` command.
//!
//! It is a library only so that the Python package can depend on it, and has no stable interface.

#[expect(unsafe_code, reason = "an allocator")]
mod allocator;
mod arguments;
mod basis_command;
mod commands;
mod failure;
mod list_command;
mod monitor;
mod output;
mod progress;
mod records;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use allocator::Allocator;

const EXAMPLES: &str = "\
Examples:
  sigbasis solve system.ms                      the reduced basis of a file's system
  echo 'x^2 + y^2 = 1, x = y' | sigbasis solve - --order lex
  sigbasis solve katsura-10 --algorithm ssg --stats stats.json
  echo 'x^2 + y^2 = 1, y = x^3' | sigbasis roots -
  sigbasis components system.ms                 the pieces of an infinite set of solutions
  sigbasis eliminate system.ms s,t              the equations in the other variables
  sigbasis verify system.ms basis.ms            prove a basis right, or show its flaw
  sigbasis bench                                compare the algorithms

Exit status:
  0  done
  1  a verification failed, or a regression was found
  2  bad input or usage, or a file could not be written
  3  --timeout or --max-memory was reached, or memory ran out";

/// Gröbner bases over prime fields and the rationals, and a workbench that compares their algorithms
#[derive(Parser)]
#[command(name = "sigbasis", version, propagate_version = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Solve(commands::solve::Solve),
    Roots(commands::roots::RootsCommand),
    Eliminate(commands::eliminate::Eliminate),
    Saturate(commands::saturate::Saturate),
    Components(commands::components::Components),
    Radical(commands::radical::Radical),
    Intersect(commands::intersect::Intersect),
    Quotient(commands::quotient::Quotient),
    SingularLocus(commands::singular_locus::SingularLocus),
    Cases(commands::cases::Cases),
    Factor(commands::factor::Factor),
    Verify(commands::verify::Verify),
    Reduce(commands::reduce::Reduce),
    Prove(commands::prove::Prove),
    Syzygies(commands::syzygies::Syzygies),
    Info(commands::info::Info),
    Generate(commands::generate::Generate),
    Bench(commands::bench::Bench),
    Report(commands::report::Report),
    Compare(commands::compare::Compare),
    Completions(commands::completions::Completions),
    Man(commands::man::Man),
    #[command(name = sigbasis_bench_harness::LAUNCHER_SUBCOMMAND, hide = true)]
    Launcher,
}

/// Does what the arguments of the process say.
pub fn run() -> ExitCode {
    let outcome = match Cli::parse_from(commands::reduce::shield_signs(std::env::args_os())).command {
        Command::Solve(command) => command.run(),
        Command::Roots(command) => command.run(),
        Command::Eliminate(command) => command.run(),
        Command::Saturate(command) => command.run(),
        Command::Components(command) => command.run(),
        Command::Radical(command) => command.run(),
        Command::Intersect(command) => command.run(),
        Command::Quotient(command) => command.run(),
        Command::SingularLocus(command) => command.run(),
        Command::Cases(command) => command.run(),
        Command::Factor(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Reduce(command) => command.run(),
        Command::Prove(command) => command.run(),
        Command::Syzygies(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Bench(command) => command.run(),
        Command::Report(command) => command.run(),
        Command::Compare(command) => command.run(),
        Command::Completions(command) => command.run(Cli::command()),
        Command::Man(command) => command.run(Cli::command()),
        Command::Launcher => commands::bench::serve_launches(),
    };
    outcome.unwrap_or_else(|failure| failure.report()).into()
}

//! `fgcalc`: the command line of fg. It holds arguments, files, signals and batches; the ops are in `fg-ops`.

mod batch;
mod command;
mod console;
mod failure;
mod fields;
mod files;
mod limits;
mod machine;
mod progress;
mod requests;

use std::process::ExitCode;

use clap::ArgMatches;
use fg_ops::{Format, Op, Request};

use crate::console::{print, tell};
use crate::failure::{Failure, Kind, Result};
use crate::limits::Limits;
use crate::progress::Spinner;

/// Fresh memory costs half of a fold under the system's allocator. This one reuses it, and takes huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let mut command = command::fgcalc();
    let matches = command.get_matches_mut();
    let outcome = match matches.subcommand() {
        Some(("completions", matches)) => command::completions(matches).and_then(|script| print(&script)),
        Some(("batch", matches)) => Limits::new(matches).and_then(|limits| batch::run(matches, limits)),
        Some((name, matches)) => run(name, matches),
        None => print(command.render_help().to_string().as_bytes()),
    };
    match outcome {
        Ok(()) | Err(Failure { kind: Kind::ClosedPipe, .. }) => ExitCode::SUCCESS,
        Err(failure) => {
            tell(&format!("error: {}", failure.message));
            ExitCode::from(failure.kind.exit_code())
        }
    }
}

fn run(name: &str, matches: &ArgMatches) -> Result<()> {
    let op = Op::find(name)?;
    let limits = Limits::new(matches)?;
    let values = fields::values(op, matches, &limits.budget())?;
    let format = command::format(matches);
    let writes_requests = requests::is_source(op) && format == Format::Text;

    let spinner = Spinner::new();
    let budget = if writes_requests { limits.budget() } else { spinner.watch(limits.budget()) };
    let mut request = Request::new(op, if writes_requests { Format::Json } else { format }, &budget);
    for (field, value) in values {
        request.set(field, value)?;
    }
    if writes_requests {
        return requests::write(&request, matches);
    }

    let text = request.answer().and_then(|answer| request.render(&answer));
    drop(spinner);
    for note in request.notes() {
        tell(&format!("note: {note}"));
    }
    print((text? + "\n").as_bytes())
}

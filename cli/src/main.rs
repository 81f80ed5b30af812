//! The `rootbound` command: a client of the Rust API. See docs/command.md.

mod answer;
mod arguments;
mod failure;
mod input;
mod numerals;
mod plot;
mod progress;
mod rows;
mod solve;
mod stream;
mod table;

use arguments::Arguments;
use failure::Failure;
use input::Input;
use progress::Progress;
use solve::Job;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::process::ExitCode;

/// The reader refuses a text of more, so an endless input ends.
const MOST_BYTES: u64 = 1 << 30;

fn one(input: Input, arguments: &Arguments, progress: &Progress) -> Result<u8, Failure> {
    let named = |failure: Failure| {
        if input.is_file {
            failure.at(&input.name)
        } else {
            failure
        }
    };
    let mut text = Vec::new();
    let read = input.reader.take(MOST_BYTES + 1).read_to_end(&mut text);
    read.map_err(|error| named(error.into()))?;
    let job = Job::new(arguments, progress);
    let p = job.read(&text).map_err(|error| named(error.into()))?;
    drop(text);
    let points = arguments
        .plot
        .as_ref()
        .map(|_| job.points(&p))
        .transpose()?;
    let answer = job.answer(&p, points.as_deref())?;
    progress.clear();
    let mut out = BufWriter::new(io::stdout().lock());
    if let (Some(path), Some(points)) = (&arguments.plot, &points) {
        let svg = plot::svg(points, arguments.complex, &input.name);
        if path.as_os_str() == "-" {
            out.write_all(svg.as_bytes())?;
            return Ok(out.flush().map(|()| 0)?);
        }
        std::fs::write(path, svg).map_err(|error| Failure::new(error).at(path.display()))?;
    }
    match arguments.json {
        true => writeln!(out, "{{{}}}", answer.json())?,
        false => answer
            .lines()
            .try_for_each(|line| writeln!(out, "{line}"))?,
    }
    Ok(out.flush().map(|()| 0)?)
}

fn run(arguments: &Arguments, progress: &Progress) -> Result<u8, Failure> {
    let input = input::open(arguments.input.as_deref())?;
    let name = input.name.clone();
    let same = |path: &std::path::Path| {
        path.canonicalize()
            .ok()
            .is_some_and(|path| std::fs::canonicalize(&name).is_ok_and(|read| read == path))
    };
    match &arguments.table {
        _ if arguments.plot.as_deref().is_some_and(same) => {
            Err(Failure::new("the plot would replace the input"))
        }
        Some(table) => {
            table::run(input, arguments, table, progress).map_err(|failure| failure.at(name))
        }
        None => one(input, arguments, progress),
    }
}

fn main() -> ExitCode {
    // A closed pipe ends it in silence, as it does any filter. Rust ignores that signal.
    // SAFETY: the default action, set before any thread starts.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
    let arguments = arguments::parse();
    // Rows that stream to the terminal show the progress themselves.
    let is_streaming = arguments.table.is_some() && io::stdout().is_terminal();
    let progress = Progress::new(arguments.progress && !is_streaming);
    let outcome = run(&arguments, &progress);
    progress.clear();
    ExitCode::from(outcome.unwrap_or_else(|failure| {
        failure.print();
        failure.status
    }))
}

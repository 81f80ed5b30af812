//! A CSV of polynomials, a row at a time.

use crate::answer::{Answer, json_string};
use crate::arguments::{Arguments, Table};
use crate::failure::Failure;
use crate::input::Input;
use crate::progress::Progress;
use crate::rows::Rows;
use crate::solve::Job;
use crate::stream::{self, Watched};
use std::cell::{Cell, RefCell};
use std::io::{self, BufWriter, Write};

/// A spreadsheet takes a cell that starts as a formula does for one, even in quotes.
fn inert(label: &str) -> String {
    let is_formula = label.starts_with(['=', '+', '-', '@']) && label.parse::<f64>().is_err();

    let label = if is_formula {
        format!("'{label}")
    } else {
        label.into()
    };
    match label.contains([',', ';', '"', '\n']) {
        true => format!("\"{}\"", label.replace('"', "\"\"")),
        false => label,
    }
}

/// With its line's end. A row that failed has no answer.
fn render(
    json: bool,
    line: u64,
    label: Option<&str>,
    answer: Option<&Answer>,
    room: usize,
) -> String {
    if json {
        let label = label.map_or_else(String::new, |label| {
            format!(",\"label\":{}", json_string(label))
        });
        let answer = answer.map_or_else(|| "\"error\":true".into(), Answer::json);
        return format!("{{\"line\":{line}{label},{answer}}}\n");
    }
    let label = label.map(inert);
    let cells = answer.map_or_else(Vec::new, |answer| answer.cells(room));
    let row = label
        .as_deref()
        .into_iter()
        .chain(cells)
        .collect::<Vec<_>>()
        .join(",");
    // Readers skip a line that is empty.
    if row.is_empty() {
        "\"\"\n".into()
    } else {
        row + "\n"
    }
}

fn solve(cells: &[&str], label: &[&str], rows: &mut Rows, job: &Job) -> Result<Answer, Failure> {
    if label.iter().any(|label| label.contains('\u{fffd}')) {
        return Err(Failure::new(
            "the label is in an unknown encoding: save the file as UTF-8",
        ));
    }
    let text = rows.text(cells)?;
    let p = job
        .read(text.as_bytes())
        .map_err(|error| match error.position() {
            Some((_, column)) => {
                let before = text.chars().take(column - 1).filter(|&c| c == ';').count();
                Failure::of(&error, error.message())
                    .at(format!("cell {}", label.len() + before + 1))
            }
            None => error.into(),
        })?;
    Ok(job.answer(&p, None)?)
}

/// Returns the exit status, which tells of rows that were left out.
pub fn run(
    input: Input,
    arguments: &Arguments,
    table: &Table,
    progress: &Progress,
) -> Result<u8, Failure> {
    // Only whole rows are written, so that Ctrl-C leaves none in part.
    let (out, done) = (
        RefCell::new(BufWriter::with_capacity(1 << 16, io::stdout())),
        Cell::new(0),
    );
    let share = Cell::new(None);
    let waiting = |bytes: u64| {
        share.set(input.size.map(|size| bytes as f64 / size as f64));
        out.borrow_mut().flush()
    };
    let mut reader = stream::open(Watched(input.reader, 0, waiting))?;
    let (mut rows, mut record) = (Rows::new(table, &arguments.options), csv::ByteRecord::new());
    let (hidden, mut status) = (Progress::new(false), 0);
    while reader.read_byte_record(&mut record).map_err(Failure::new)? {
        let line = reader.position().line() - 1;
        let owned: Vec<_> = record.iter().map(String::from_utf8_lossy).collect();
        let mut cells: Vec<_> = owned.iter().map(|cell| cell.trim()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let place = || format!("line {line}");
        if !rows.holds_polynomial(&cells)? {
            continue;
        }
        let (label, cells) = cells.split_at(usize::from(table.labels));
        let answer = match solve(cells, label, &mut rows, &Job::new(arguments, &hidden)) {
            Ok(answer) => Some(answer),
            Err(failure) if table.keep_going => {
                status = status.max(failure.status);
                progress.aside(|| failure.at(place()).at(&input.name).print());
                None
            }
            Err(failure) => return Err(failure.at(place())),
        };
        let room = cells.len().saturating_sub(1);
        let row = render(
            arguments.json,
            line,
            label.first().copied(),
            answer.as_ref(),
            room,
        );
        out.borrow_mut().write_all(row.as_bytes())?;
        done.set(done.get() + 1);
        if done.get() % 256 == 0 || cells.len() > 20 {
            progress.show(share.get(), || format!("{} rows", done.get()));
        }
    }
    out.borrow_mut().flush()?;
    match done.get() {
        0 => Err(Failure::new("no row holds a polynomial")),
        _ => Ok(status),
    }
}

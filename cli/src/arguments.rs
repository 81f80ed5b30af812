//! The command line.

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::error::ErrorKind::{UnknownArgument, ValueValidation};
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, value_parser};
use rootbound::rug::Rational;
use rootbound::{Method, Options, Polynomial};
use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  rootbound 'x^3 - 7x + 7'                    the real roots, one a line
  rootbound --complex --digits 50 p.pol       every root, as its real and imaginary part
  rootbound --descending list.txt             a list with its leading coefficient first
  rootbound --count --range 0 2 'x^5 = x + 1'
  rootbound --bounds --method lq '7 -7 0 1'
  rootbound --csv --json < rows.csv
  rootbound --complex --plot roots.svg 'x^40 - 2(5x - 1)^2'

Exit status: 0 with a result, even of no roots; 1 for bad input or a failure to read or write;
2 for bad arguments; 3 at a limit of time or memory.";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Roots,
    Intervals,
    Count,
    Bounds,
}

pub struct Arguments {
    pub input: Option<OsString>,
    pub question: Question,
    pub complex: bool,
    pub digits: Option<usize>,
    pub json: bool,
    pub plot: Option<PathBuf>,
    pub table: Option<Table>,
    pub time_limit: Option<Duration>,
    pub progress: bool,
    pub options: Options,
}

/// How to read a CSV.
pub struct Table {
    pub descending: bool,
    pub header: bool,
    pub labels: bool,
    pub decimal_comma: bool,
    pub keep_going: bool,
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .help(help)
        .action(ArgAction::SetTrue)
}

fn option(
    name: &'static str,
    value: &'static str,
    parser: impl Into<ValueParser>,
    help: &'static str,
) -> Arg {
    Arg::new(name)
        .long(name)
        .help(help)
        .value_name(value)
        .value_parser(parser.into())
}

fn command() -> Command {
    let names = Method::all().map(|method| &*method.to_string().leak());
    let methods = PossibleValuesParser::new(names.chain(["cauchy", "knuth"]));
    let real = ["range", "positive", "exact", "vas-cf", "bounds"];
    let input = Arg::new("input").value_name("POLYNOMIAL").help(
        "A file, a text, or - for standard input: an expression, an equation, a .pol\n\
         file of MPSolve's, or a list of coefficients with the CONSTANT TERM FIRST",
    );
    Command::new("rootbound")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Certified roots of a polynomial: correctly rounded, and repeated by multiplicity.")
        .after_help(EXAMPLES)
        .args_override_self(true)
        .arg(
            input
                .allow_hyphen_values(true)
                .value_parser(value_parser!(OsString)),
        )
        .arg(flag(
            "descending",
            "A list has its leading coefficient first",
        ))
        .next_help_heading("What to find")
        .args([
            flag("complex", "Every root, and not only the real ones").conflicts_with_all(real),
            option(
                "digits",
                "N",
                value_parser!(u32).range(1..=1_000_000),
                "Significant digits, in place of the nearest double",
            )
            .conflicts_with_all(["count", "bounds"]),
            flag(
                "intervals",
                "Each distinct root as exact ends and a multiplicity; --digits narrows them",
            ),
            flag("exact", "Give rational roots with equal ends").requires("intervals"),
            flag("count", "The number of distinct roots"),
            option(
                "range",
                "LO",
                end,
                "Only real roots in this closed range; an end may be -inf or inf",
            )
            .value_names(["LO", "HI"])
            .allow_hyphen_values(true),
            flag("positive", "Only positive roots"),
            flag(
                "bounds",
                "Bounds on the positive roots, the real roots and the modulus of all",
            )
            .conflicts_with_all(["range", "positive", "vas-cf"]),
            flag("vas-cf", "Isolate by plain continued fractions"),
            option(
                "method",
                "NAME",
                methods,
                "The bound for --bounds or --vas-cf: lmq+lq (default), lq, lmq, ll, hong,\n\
                 lmq-original, kioustelidis, lagrange-maclaurin, rolle, fl, lm, fl+lm;\n\
                 for the modulus, cauchy (default) or knuth",
            )
            .ignore_case(true)
            .hide_possible_values(true)
            .requires("bounded"),
            option(
                "tolerance",
                "T",
                positive,
                "Bound the modulus to within a factor 1 + T [default: 0.01]",
            )
            .requires("bounds"),
        ])
        .group(ArgGroup::new("question").args(["intervals", "count", "bounds"]))
        .group(ArgGroup::new("bounded").args(["bounds", "vas-cf"]))
        .next_help_heading("Many polynomials")
        .arg(flag(
            "csv",
            "Read one polynomial a row, and write one row for each",
        ))
        .args(
            [
                flag("header", "Skip the first row, even if it is of numbers"),
                flag("labels", "Copy the first column to the output"),
                flag("decimal-comma", "Read 1,234 as 1.234"),
                flag(
                    "keep-going",
                    "Report a bad row, leave its output empty, and go on",
                ),
            ]
            .map(|flag| flag.requires("csv")),
        )
        .next_help_heading("Output")
        .args([
            flag("json", "Write JSON: one object, or one a line with --csv"),
            option(
                "plot",
                "FILE",
                value_parser!(PathBuf),
                "Also draw the roots, as SVG",
            )
            .conflicts_with("csv"),
            flag("no-progress", "Show no progress bar on a terminal"),
        ])
        .next_help_heading("Limits, for each polynomial")
        .args([
            option(
                "threads",
                "N",
                value_parser!(u32).range(1..=256),
                "Use up to N threads [default: 1]",
            ),
            option("time-limit", "SECONDS", positive, "Stop after this long"),
            option(
                "memory-limit",
                "SIZE",
                bytes,
                "In bytes, or with K, M or G [default: 4G]",
            ),
        ])
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|x: &f64| x.is_finite() && *x > 0.0);
    number.ok_or("give a positive number")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let text = text.to_ascii_uppercase();
    let text = text.trim_end_matches("IB").trim_end_matches('B');
    let unit = ["K", "M", "G"].iter().position(|unit| text.ends_with(unit));
    let number = positive(&text[..text.len() - usize::from(unit.is_some())])?;
    Ok((number * unit.map_or(1.0, |unit| 1024f64.powi(unit as i32 + 1))) as usize)
}

/// An end of a range, in the order of numbers.
#[derive(Clone, PartialEq, PartialOrd)]
enum End {
    Below,
    At(Rational),
    Above,
}

fn end(text: &str) -> Result<End, &'static str> {
    match &*text.to_lowercase() {
        "-inf" => Ok(End::Below),
        "inf" | "+inf" => Ok(End::Above),
        _ => match format!("end - ({text})").parse::<Polynomial>() {
            Ok(p) if p.real_parts().len() == 2 && p.imaginary_parts().is_empty() => {
                let [constant, lead] = [0, 1].map(|k| &p.real_parts()[k]);
                Ok(End::At(-Rational::from((constant, lead))))
            }
            _ => Err("give a rational number such as -1.5, 1/3 or 2^64, or -inf or inf"),
        },
    }
}

fn options(matches: &ArgMatches, command: &mut Command) -> Options {
    let on = |name| matches.get_flag(name);
    let mut options = Options::new()
        .descending(on("descending"))
        .positive(on("positive"))
        .exact_rationals(on("exact"))
        .vas_cf(on("vas-cf"))
        .threads(*matches.get_one::<u32>("threads").unwrap_or(&1) as usize);
    if let Some(ends) = matches.get_many::<End>("range") {
        let ends: Vec<_> = ends.collect();
        if ends[0] > ends[1] || *ends[0] == End::Above || *ends[1] == End::Below {
            command
                .error(ValueValidation, "the range ends before it starts")
                .exit();
        }
        let [lo, hi] = [0, 1].map(|i| match ends[i] {
            End::At(x) => Some(x.clone()),
            _ => None,
        });
        options = options.range(lo, hi);
    }
    if let Some(name) = matches.get_one::<String>("method") {
        options = match name.parse() {
            Ok(method) => options.method(method),
            Err(_) if on("bounds") => options.knuth(name.eq_ignore_ascii_case("knuth")),
            Err(error) => command
                .error(ValueValidation, format!("for --vas-cf {error}"))
                .exit(),
        };
    }
    if let Some(&tolerance) = matches.get_one("tolerance") {
        options = options.tolerance(tolerance);
    }
    match matches.get_one("memory-limit") {
        Some(&bytes) => options.memory_limit(bytes),
        None => options,
    }
}

/// A polynomial may start with a minus, but `--digts` and `-q` are mistakes.
fn is_option(word: &str) -> bool {
    let is_name = |name: &str| name.starts_with(char::is_alphabetic);
    let is_short = |name: &str| is_name(name) && name.chars().all(char::is_alphanumeric);
    word.strip_prefix("--").is_some_and(is_name) || word.strip_prefix('-').is_some_and(is_short)
}

/// Exits for `--help`, and for a mistake.
pub fn parse() -> Arguments {
    let mut command = command();
    // Clap names a mistake best when no argument may start with a minus.
    let words = std::env::args_os().skip(1).take_while(|word| word != "--");
    for word in words.filter_map(|word| word.into_string().ok()) {
        if is_option(&word) && !word.eq_ignore_ascii_case("-inf") {
            let strict = command
                .clone()
                .mut_arg("input", |arg| arg.allow_hyphen_values(false));
            let outcome = strict.try_get_matches_from(["rootbound", &word]);
            if let Some(error) = outcome
                .err()
                .filter(|error| error.kind() == UnknownArgument)
            {
                error.exit();
            }
        }
    }
    let matches = command.get_matches_mut();
    let on = |name| matches.get_flag(name);
    let input = matches.get_one("input").cloned();
    if input.is_none() && std::io::stdin().is_terminal() {
        eprintln!("{}", command.render_help());
        std::process::exit(2);
    }
    let questions = [
        ("intervals", Question::Intervals),
        ("count", Question::Count),
        ("bounds", Question::Bounds),
    ];
    let question = questions.into_iter().find(|question| on(question.0));
    let seconds = matches.get_one::<f64>("time-limit");
    Arguments {
        input,
        question: question.map_or(Question::Roots, |question| question.1),
        complex: on("complex"),
        digits: matches.get_one::<u32>("digits").map(|&n| n as usize),
        json: on("json"),
        plot: matches.get_one("plot").cloned(),
        table: on("csv").then(|| Table {
            descending: on("descending"),
            header: on("header"),
            labels: on("labels"),
            decimal_comma: on("decimal-comma"),
            keep_going: on("keep-going"),
        }),
        time_limit: seconds.and_then(|&s| Duration::try_from_secs_f64(s).ok()),
        progress: !on("no-progress") && std::io::stderr().is_terminal(),
        options: options(&matches, &mut command),
    }
}

//! What a row of a CSV is: a remark, a header, or the text of a polynomial.

use crate::arguments::Table;
use crate::failure::Failure;
use rootbound::{Options, Polynomial};

/// Names of a first column that holds no coefficient.
const LABELS: [&str; 9] = [
    "",
    "id",
    "index",
    "name",
    "label",
    "row",
    "case",
    "key",
    "unnamed: 0",
];

pub struct Rows<'a> {
    table: &'a Table,
    options: &'a Options,
    /// The last header.
    header: Option<Vec<String>>,
    has_begun: bool,
    /// A comma has been met that cannot separate thousands.
    decimal_comma: bool,
}

/// As `#N/A` and `#REF!` are not.
fn is_remark(cell: &str) -> bool {
    let is_failure = cell.len() < 9 && cell.contains(['/', '!', '?']) && !cell.contains(' ');
    (cell.starts_with('#') && !is_failure) || cell.starts_with("```")
}

/// No cell is an expression, or a number but for the 1 beside powers.
fn is_header(cells: &[&str]) -> bool {
    let has_powers = cells.iter().any(|cell| cell.contains(['^', '²']));
    let is_name = |cell: &&str| {
        let is_value = ["nan", "inf", "na", "n/a"].contains(&&*cell.to_lowercase());
        (cell.starts_with(char::is_alphabetic) && !is_value)
            || cell.is_empty()
            || (has_powers && *cell == "1")
    };
    let is_expression = |cell: &&str| {
        let is_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
        let has_operator =
            cell.contains(['+', '-', '−', '=']) || (cells.len() == 1 && !cell.chars().all(is_name));
        // One with a mistake must not pass for a title.
        has_operator && (cell.contains(['^', '=', '+']) || cell.parse::<Polynomial>().is_ok())
    };
    cells.iter().all(is_name) && !cells.iter().any(is_expression)
}

fn has_decimal_comma(cell: &&str) -> bool {
    cell.trim_start_matches(['-', '−', '+'])
        .split_once(',')
        .is_some_and(|(whole, fraction)| {
            let is_digits =
                |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
            is_digits(whole)
                && is_digits(fraction)
                && (fraction.len() != 3 || whole.len() > 3 || whole == "0")
        })
}

impl<'a> Rows<'a> {
    pub fn new(table: &'a Table, options: &'a Options) -> Rows<'a> {
        Rows {
            table,
            options,
            header: None,
            has_begun: false,
            decimal_comma: table.decimal_comma,
        }
    }

    /// Whether these cells, of which the last is not empty, are to be solved. A header that says
    /// something else than the flags do is an error.
    pub fn holds_polynomial(&mut self, cells: &[&str]) -> Result<bool, Failure> {
        if cells.first().is_none_or(|first| is_remark(first)) {
            return Ok(false);
        } else if self.has_begun {
            return Ok(true);
        } else if (self.table.header && self.header.is_none()) || is_header(cells) {
            self.header = Some(cells.iter().map(|&cell| cell.into()).collect());
            return Ok(false);
        }
        self.has_begun = true;
        // One cell above several is a title.
        self.header.take_if(|header| header.len() == 1);
        let Some(header) = &self.header else {
            return Ok(true);
        };
        if !self.table.labels && LABELS.contains(&&*header[0].to_lowercase()) {
            return Err(Failure::new(
                "the header says that the first column holds labels: use --labels",
            ));
        }
        // The reader of lists refuses columns that count down, unless it is told that they do.
        let list = header[usize::from(self.table.labels)..].join(";") + "\n1;1";
        match Polynomial::new(&list, self.options) {
            Err(error) if Polynomial::new(&list, &Options::new().descending(true)).is_ok() => {
                Err(Failure::of(&error, error.message()))
            }
            _ => Ok(true),
        }
    }

    /// The coefficients as a list with semicolons, or a lone cell as it is.
    pub fn text(&mut self, cells: &[&str]) -> Result<String, Failure> {
        let width = self
            .header
            .as_ref()
            .map(|header| header.len() - usize::from(self.table.labels));
        if width.is_some_and(|width| cells.len() > width) {
            return Err(Failure::new("the row has more cells than the header"));
        } else if self.table.descending && width.is_some_and(|width| cells.len() < width) {
            return Err(Failure::new("the last coefficient is missing: write 0"));
        } else if let [text] = cells {
            return Ok(text.to_string());
        } else if cells.iter().any(|cell| cell.contains([';', '\n'])) {
            return Err(Failure::new("the separators are mixed"));
        } else if let Some(cell) = cells
            .iter()
            .position(|cell| cell.starts_with(['#', '%', '!']) || cell.starts_with("//"))
        {
            return Err(Failure::new(format!(
                "cell {} is no number",
                cell + 1 + usize::from(self.table.labels)
            )));
        }
        self.decimal_comma |= cells.iter().any(has_decimal_comma);
        let text = cells.join(";");
        match self.decimal_comma {
            true if text.contains('.') => Err(Failure::new(
                "the file has decimal commas, so a `.` is ambiguous",
            )),
            true => Ok(text.replace(',', ".")),
            false => Ok(text),
        }
    }
}

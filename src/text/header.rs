//! Titles and names of columns, above a polynomial. A line that could be part of one is neither.

use super::names::{is_missing, is_unit};
use super::scan::{Gap, Kind, MINUSES, RAISED_DIGITS, Scanner, ends_line, is_letter};
use crate::error::Result;

/// In bytes.
const LONGEST: usize = 1 << 16;

fn cells(line: &str) -> impl Iterator<Item = &str> {
    let cells = line.split(|c: char| c.is_whitespace() || ",;\"'".contains(c));
    cells.filter(|cell| !cell.is_empty())
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| !is_letter(c)).filter(|w| !w.is_empty())
}

/// The first line of `text`, if it is a title or names columns, and is not the last. Below
/// the name of a column, a line with a number is a cell with a mistake.
pub fn title<'a>(text: &'a str, above: Option<&str>) -> Option<&'a str> {
    let (end, _) = (text.char_indices().take(LONGEST)).find(|&(_, c)| ends_line(c))?;
    let line = &text[..end];
    // Excel's note of its separator.
    if line.len() == 5 && line.starts_with("sep=") {
        return Some(line);
    }
    let first = cells(line).next()?;
    let is_value = |word| is_unit(word) || is_missing(word) || word.eq_ignore_ascii_case("n/a");
    let is_number = |cell: &str| cell.parse::<f64>().is_ok();
    let mut pairs = cells(line).zip(cells(line).skip(1));
    let is_in_column = above.is_some_and(|above| cells(above).count() == 1);
    let is_datum = |cell: &str| is_number(cell) && (is_in_column || cell.contains(['.', '-']));
    let count = |brackets: [char; 3]| line.matches(brackets).count();
    if !first.starts_with(is_letter)
        || is_value(first)
        || cells(line).any(is_datum)
        || line.contains(['+', '=', '*'])
        || (line.contains(|c| c == '^' || RAISED_DIGITS.contains(c))
            && !line.contains([',', ';', '\t']))
        || count(['(', '[', '{']) != count([')', ']', '}'])
        || pairs.any(|(a, b)| is_number(a) && is_number(b) && b.len() != 4)
    {
        return None;
    }
    let is_prose = words(line).any(|word| word.len() > 2 && word != first)
        || (first.len() > 2 && first.trim_end_matches(':').chars().all(is_letter));
    (is_prose || !line.contains(|c| MINUSES.contains(c))).then_some(line)
}

/// Whether the columns are numbered downwards, as `a2, a1, a0` and `x^2, x, 1` are.
pub fn descends(line: &str) -> bool {
    let digit = |c: char| {
        let raised = || RAISED_DIGITS.chars().position(|digit| digit == c);
        c.to_digit(10).map(|digit| digit as usize).or_else(raised)
    };
    let index = |cell: &str| {
        let digits = cell.chars().filter_map(digit).take(9);
        let index = digits.reduce(|sum, digit| 10 * sum + digit);
        match index {
            Some(1) if cell == "1" => Some(0),
            None if cell.chars().count() == 1 && line.starts_with(cell) => Some(1),
            _ => index,
        }
    };
    let indices: Vec<_> = cells(line).filter_map(index).collect();
    let falls = |pair: &[usize]| pair[0] == pair[1] + 1;
    indices.len() > 1 && indices.windows(2).all(falls)
}

/// Skips a line that has only separators, if the next token starts one; or an empty cell in quotes,
/// if a title follows.
pub fn skip_empty_row(scanner: &mut Scanner) -> Result<bool> {
    let mut ahead = scanner.clone();
    if ahead.take(Kind::Quote)? {
        let is_empty = ahead.take(Kind::Quote)? && ahead.token.gap == Gap::Line;
        if is_empty && title(ahead.rest(), None).is_some() {
            *scanner = ahead;
            return Ok(true);
        }
        return Ok(false);
    }
    while ahead.take(Kind::Comma)? || ahead.take(Kind::Semicolon)? {
        if ahead.token.gap == Gap::Line {
            *scanner = ahead;
            return Ok(true);
        }
    }
    Ok(false)
}

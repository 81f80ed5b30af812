//! Reading a polynomial from text, as docs/text.md describes: an expression or an equation, a list
//! of coefficients, or a `.pol` file. What could be read in two ways is refused.

mod decode;
mod dense;
mod expression;
mod fault;
mod header;
mod limits;
mod list;
mod names;
mod number;
mod pol;
mod scan;
mod separators;
mod sum;

pub use fault::Fault;
pub use limits::MAX_BYTES;

use crate::control::Meter;
use crate::error::Error;
use dense::Dense;
use fault::Parsed;
use rug::Integer;
use scan::{Kind, Scanner};
use sum::Sum;

/// The most lines of titles.
const MOST_TITLES: usize = 100;

/// (re + i·im) / denominator. `im` is empty, or as long as `re`; one of their last entries is not 0.
#[derive(Debug, PartialEq, Eq)]
pub struct Reading {
    pub re: Vec<Integer>,
    pub im: Vec<Integer>,
    pub denominator: Integer,
}

/// `descending` says that a list has its leading coefficient first.
pub fn read(bytes: &[u8], descending: bool, meter: &Meter) -> Result<Reading, Fault> {
    if bytes.len() > MAX_BYTES {
        return Err(limits::too_large());
    }
    let text = decode::decode(bytes, meter)?;
    let sum = any_format(&text, descending, meter).map_err(|fault| fault.located(&text, meter))?;
    if sum.len() == 0 {
        return Err(Error::ZeroPolynomial.into());
    }
    let dense = Dense::new(sum, 0, 1, meter)?;
    let [mut re, im] = dense.parts;
    meter.reserve(dense.len * size_of::<Integer>())?;
    re.resize_with(dense.len, Integer::new);
    Ok(Reading {
        re,
        im,
        denominator: dense.denominator,
    })
}

fn any_format(text: &str, descending: bool, meter: &Meter) -> Parsed<Sum> {
    let whole = Scanner::new(text, meter)?;
    let (mut body, mut titles) = (whole.clone(), Vec::<(usize, &str)>::new());
    loop {
        if pol::starts(&body)? {
            return pol::read(body);
        }
        let start = body.token.offset;
        match header::title(body.rest(), titles.last().map(|title| title.1)) {
            Some(title) if titles.len() < MOST_TITLES => {
                titles.push((start, title));
                while body.token.offset < start + title.len() {
                    body.advance()?;
                }
            }
            _ if header::skip_empty_row(&mut body)? => {}
            _ => break,
        }
    }
    if let ([(offset, title)], Kind::End) = (&titles[..], body.token.kind)
        && title.len() > 2
        && title
            .chars()
            .all(|c| c.is_alphanumeric() || ",;\t\"".contains(c))
    {
        return Err(Fault::syntax(*offset, "no polynomial follows this header"));
    } else if !titles.is_empty()
        && let Some(sum) = below_titles(body, &titles, descending)?
    {
        return Ok(sum);
    }
    let mut body = whole;
    names::skip_definition(&mut body)?;
    match names::variable(body.clone())? {
        None => match list::read(body, descending)? {
            (_, 0) => Err(Fault::new(Error::Syntax, "the text holds no polynomial")),
            (sum, _) => Ok(sum),
        },
        variable => expression::read(body, variable),
    }
}

/// `None` if the titles may be the start of an expression after all.
fn below_titles(
    mut body: Scanner,
    titles: &[(usize, &str)],
    descending: bool,
) -> Parsed<Option<Sum>> {
    let (offset, last) = titles[titles.len() - 1];
    let goes_on = !matches!(
        body.token.kind,
        Kind::Number | Kind::Name | Kind::Open | Kind::Quote | Kind::Comma | Kind::Semicolon
    );
    names::skip_definition(&mut body)?;
    match names::variable(body.clone())? {
        Some(name) => {
            let mut words = titles.iter().flat_map(|title| header::words(title.1));
            match goes_on && words.any(|word| word == name) {
                true => Ok(None),
                false => expression::read(body, Some(name)).map(Some),
            }
        }
        None if header::descends(last) && !descending => Err(Fault::syntax(
            offset,
            "these columns put the leading coefficient first: ask for descending order",
        )),
        None if goes_on && !body.token.is_sign() => Ok(None),
        None => {
            let (sum, len) = list::read(body, descending)?;
            Ok((len > usize::from(goes_on)).then_some(sum))
        }
    }
}

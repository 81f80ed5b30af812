//! Where the polynomial comes from.

use crate::failure::Failure;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

pub struct Input {
    /// The file's name, or the text itself.
    pub name: String,
    pub is_file: bool,
    pub size: Option<u64>,
    pub reader: Box<dyn Read>,
}

/// As `p.pol`, `data/p` or `poly`, none of which is worth solving as a text; but not `x` or `x-1.e5`.
fn looks_like_a_file(word: &str) -> bool {
    let (head, last) = word.rsplit_once(['.', '/']).unwrap_or(("", word));
    let is_name = last.starts_with(char::is_alphabetic)
        && last
            .chars()
            .all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    let is_product = last.chars().count() == 1 && !head.ends_with(char::is_alphabetic);
    let is_exponent = head.ends_with(|c: char| c.is_ascii_digit())
        && last.chars().skip(1).all(|c| c.is_ascii_digit());
    word.starts_with(['/', '~'])
        || (is_name && !is_product && !is_exponent && !word.contains(['^', '*', '=', '(', '#']))
}

/// A file of that name comes before a text.
pub fn open(argument: Option<&OsStr>) -> Result<Input, Failure> {
    let Some(argument) = argument.filter(|&argument| argument != "-") else {
        return Ok(Input {
            name: "standard input".into(),
            is_file: true,
            size: None,
            reader: Box::new(io::stdin()),
        });
    };
    let name = argument.to_string_lossy().into_owned();
    let is_file = Path::new(argument).exists() || looks_like_a_file(&name);
    let (size, reader): (_, Box<dyn Read>) = if is_file {
        let file = File::open(argument).map_err(|error| Failure::new(error).at(&name))?;
        let size = file.metadata().ok().filter(|about| about.is_file());
        (size.map(|about| about.len()), Box::new(file))
    } else {
        (None, Box::new(Cursor::new(name.clone())))
    };
    Ok(Input {
        name,
        is_file,
        size,
        reader,
    })
}

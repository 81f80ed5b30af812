//! The bytes of a CSV, as its reader needs them: UTF-8, with `\n` after every line.

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, BufRead, BufReader, Cursor, Read};

/// How far to look for the first row of numbers.
const MOST_TITLE_BYTES: u64 = 1 << 20;

/// Tells `waiting` how much has been read, before each read that may block.
pub struct Watched<R, F>(pub R, pub u64, pub F);

impl<R: Read, F: FnMut(u64) -> io::Result<()>> Read for Watched<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Watched(reader, total, waiting) = self;
        waiting(*total)?;
        reader.read(buffer).inspect(|&len| *total += len as u64)
    }
}

struct Newlines<R> {
    reader: R,
    after_return: bool,
}

impl<R: Read> Read for Newlines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (len, mut kept) = (self.reader.read(buffer)?, 0);
            for i in 0..len {
                let byte = buffer[i];
                if !(std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n') {
                    // The second ends a DOS file.
                    buffer[kept] = if matches!(byte, b'\r' | 0x1a) {
                        b'\n'
                    } else {
                        byte
                    };
                    kept += 1;
                }
            }
            if kept > 0 || len == 0 {
                return Ok(kept);
            }
        }
    }
}

/// The mark that makes the most numbers of a line; or `None` for a comment, a title or a header, which
/// have fewer than two, unless it has a power.
fn separator_of(line: &[u8]) -> Option<u8> {
    let is_number = |cell: &&[u8]| {
        let cell = cell.trim_ascii();
        cell.iter().any(u8::is_ascii_digit)
            && cell.iter().filter(|&&byte| byte == b',').count() < 2
            && !cell.ends_with(b",")
            && cell
                .iter()
                .all(|byte| !byte.is_ascii() || b"0123456789.,+-/^()eEij\" ".contains(byte))
    };
    let numbers = |mark: &u8| line.split(|byte| byte == mark).filter(is_number).count();
    // Of equals the last is taken, since a comma may be a decimal one.
    let marks = (*b",|\t;").into_iter().filter(|mark| line.contains(mark));
    let best = marks.max_by_key(numbers).unwrap_or(b',');
    ((numbers(&best) > 1 || line.contains(&b'^')) && !line.starts_with(b"#")).then_some(best)
}

/// Its separator is that of Excel's `sep=` line, or of the first row that is no title.
pub fn open(reader: impl Read) -> io::Result<csv::Reader<impl Read>> {
    let mut raw = BufReader::with_capacity(1 << 16, reader);
    let unmarked = match raw.fill_buf()? {
        [1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    let reader = decoder
        .encoding(unmarked)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(raw);
    let mut text = BufReader::new(Newlines {
        reader: reader.chain(&b"\n"[..]),
        after_return: false,
    });
    let (mut head, mut separator) = (Vec::new(), b',');
    while (head.len() as u64) < MOST_TITLE_BYTES {
        let start = head.len();
        if text
            .by_ref()
            .take(MOST_TITLE_BYTES)
            .read_until(b'\n', &mut head)?
            == 0
        {
            break;
        }
        let line = head[start..].trim_ascii();
        if let Some(&[stated]) = line.strip_prefix(b"sep=") {
            separator = stated;
            head.truncate(start);
            head.push(b'\n');
            break;
        }
        if let Some(found) = separator_of(line) {
            separator = found;
            break;
        }
    }
    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true);
    Ok(builder.from_reader(Cursor::new(head).chain(text)))
}

//! From the bytes of a file to characters.

use crate::control::Meter;
use crate::error::Result;
use std::borrow::Cow;
use std::char::REPLACEMENT_CHARACTER;

const CHUNK: usize = 1 << 16;

/// UTF-8, UTF-16 or UTF-32, without its byte-order mark. What is not valid becomes U+FFFD, so that
/// a comment or a title may be in any code page.
pub fn decode<'a>(bytes: &'a [u8], meter: &Meter) -> Result<Cow<'a, str>> {
    // Without a mark, the zero bytes of a first character in ASCII tell.
    let (bytes, width, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => (rest, 4, false),
        [0, 0, 0xfe, 0xff, rest @ ..] => (rest, 4, true),
        [0xff, 0xfe, rest @ ..] => (rest, 2, false),
        [0xfe, 0xff, rest @ ..] => (rest, 2, true),
        [1..=127, 0, _, _, ..] => (bytes, 2, false),
        [0, 1..=127, _, _, ..] => (bytes, 2, true),
        [0xef, 0xbb, 0xbf, rest @ ..] => return utf8(rest, meter),
        _ => return utf8(bytes, meter),
    };
    let units = bytes.chunks(width).map(|unit| {
        let push = |sum: u32, &byte: &u8| sum << 8 | u32::from(byte);
        match (unit.len() == width, big_endian) {
            (false, _) => REPLACEMENT_CHARACTER.into(),
            (true, true) => unit.iter().fold(0, push),
            (true, false) => unit.iter().rev().fold(0, push),
        }
    });
    let room = 3 * bytes.len() / 2 + 3;
    match width {
        2 => {
            let chars = char::decode_utf16(units.map(|unit| unit as u16));
            collect(chars.map(|c| c.ok()), room, meter)
        }
        _ => collect(units.map(char::from_u32), room, meter),
    }
}

fn collect(
    chars: impl Iterator<Item = Option<char>>,
    room: usize,
    meter: &Meter,
) -> Result<Cow<'static, str>> {
    meter.reserve(room)?;
    let mut text = String::with_capacity(room);
    for c in chars {
        meter.tick(0)?;
        text.push(c.unwrap_or(REPLACEMENT_CHARACTER));
    }
    Ok(text.into())
}

fn utf8<'a>(bytes: &'a [u8], meter: &Meter) -> Result<Cow<'a, str>> {
    if bytes.len() <= CHUNK
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(text.into());
    }
    let (mut text, mut rest) = (String::new(), bytes);
    while !rest.is_empty() {
        // A chunk ends before the first byte of a character, if one is near.
        let starts = |&at: &usize| rest.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
        let end = (CHUNK..CHUNK + 4).find(starts).unwrap_or(CHUNK);
        let chunk;
        (chunk, rest) = rest.split_at(end.min(rest.len()));
        meter.tick(chunk.len())?;
        let chunk = String::from_utf8_lossy(chunk);
        if text.capacity() - text.len() < chunk.len() {
            let more = chunk.len() + rest.len() + text.len() / 2;
            meter.reserve(text.len() + more)?;
            text.reserve_exact(more);
        }
        text.push_str(&chunk);
    }
    Ok(text.into())
}

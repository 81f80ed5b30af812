//! Gives the reader arbitrary text. It must answer without a panic, keep to the audit, place its
//! errors within the text, and read the same from UTF-16 and from what it has read.
#![no_main]

use rootbound::control::{Limits, metered};
use rootbound::error::Error;
use rootbound::text::{Fault, Reading, read};
use std::time::Duration;

/// `None` if it ran into a limit of the call.
fn limited(bytes: &[u8], descending: bool) -> Option<Result<Reading, Fault>> {
    let limits = Limits {
        memory: 32 << 20,
        time: Some(Duration::from_millis(100)),
        callback: None,
    };
    let found = metered(&limits, |meter| Ok(read(bytes, descending, meter)));
    match found.expect("the reader panicked") {
        Err(fault) if matches!(fault.error, Error::MemoryLimit | Error::TimeLimit) => None,
        found => Some(found),
    }
}

fn agrees(text: &[u8], descending: bool, expected: &Reading) {
    assert!(limited(text, descending).is_none_or(|again| again.as_ref() == Ok(expected)));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let descending = bytes.len() % 2 == 1;
    let found = match limited(bytes, descending) {
        Some(Ok(found)) => found,
        Some(Err(fault)) => {
            assert!(fault.line + fault.column <= bytes.len() + 2);
            assert!(fault.to_string().len() < 256 && !fault.cause.contains(char::is_control));
            return;
        }
        None => return,
    };
    if let Some(text) = str::from_utf8(bytes)
        .ok()
        .filter(|text| !text.contains('\0'))
    {
        let units = [0xfeff].into_iter().chain(text.encode_utf16());
        agrees(
            &units.flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
            descending,
            &found,
        );
    }
    let parts = || found.re.iter().chain(&found.im).chain([&found.denominator]);
    if found.re.len() < 100 && parts().all(|c| c.significant_bits() < 10_000) {
        let entry = |k: usize| {
            let im = found.im.get(k).cloned().unwrap_or_default();
            format!("({} + {im}i)/{}", found.re[k], found.denominator)
        };
        let terms = (0..found.re.len()).map(|k| format!("+ {} x^{k}", entry(k)));
        agrees(terms.collect::<String>().as_bytes(), false, &found);
        let list: String = (0..found.re.len()).rev().map(|k| entry(k) + ", ").collect();
        agrees(format!("[0, {list}]").as_bytes(), true, &found);
    }
});

//! All the roots as doubles, of one polynomial and of a batch, against those of each entry.

use crate::case::Bytes;
use crate::common::check::check_roots;
use crate::common::naive::primitive;
use crate::{entries, output, set_range};
use rootbound::control::Meter;
use rootbound::ffi::{doubles::*, isolate::*, options::*, roots::*, status::*};
use rootbound::isolate::Query;
use rootbound::poly::from_doubles;
use rug::Integer;
use std::ptr::{null, null_mut};

/// The bits of each entry's double, repeated by its multiplicity.
fn rounded(roots: Option<&Roots>) -> Vec<u64> {
    let repeated = |i| {
        let x = output(0.0, |out| unsafe {
            rootbound_roots_double(roots, i, null(), out)
        });
        vec![x.to_bits(); rootbound_roots_multiplicity(roots, i)]
    };
    (0..rootbound_roots_len(roots)).flat_map(repeated).collect()
}

/// `roots` is the isolation of p under the same options.
pub fn check(p: &[Integer], options: &Options, roots: Option<&Roots>) {
    let mut found = vec![0; p.len() - 1];
    let count = output(0, |out| unsafe {
        rootbound_doubles(
            p.as_ptr().cast(),
            p.len(),
            options,
            found.as_mut_ptr().cast(),
            out,
        )
    });
    assert_eq!(found[..count], rounded(roots));
}

/// Rows of machine integers, as they are or as doubles of any exponent.
pub fn check_rows(bytes: &mut Bytes, options: &mut Options) {
    let (first, planted) = bytes.polynomial();
    let (range, len, rows) = (
        bytes.range(&planted),
        first.len().min(12),
        1 + bytes.below(20),
    );
    if !set_range(options, &range) {
        return;
    }
    // Each later row is the first with one coefficient changed, so that few bytes make many.
    let first: Vec<_> = first[..len].iter().map(Integer::to_i64_wrapping).collect();
    let mut integers = first.repeat(rows);
    for row in integers.chunks_mut(len).skip(1) {
        let c = &mut row[bytes.below(len)];
        *c = c.wrapping_add(bytes.integer().to_i64_wrapping());
    }
    let (as_floats, slope) = (bytes.below(2) == 1, i32::from(bytes.byte() as i8));
    let scaled = |(&c, i): (&i64, usize)| c as f64 * 2f64.powi(slope * (i % len) as i32);
    let floats: Vec<_> = integers.iter().zip(0..).map(scaled).collect();
    let exact = |row: usize| match as_floats {
        true => from_doubles(&floats[row * len..][..len], &Meter::unlimited()).ok(),
        false => Some(
            integers[row * len..][..len]
                .iter()
                .map(|&c| c.into())
                .collect(),
        ),
    };
    let polys: Vec<_> = (0..rows).map(|row| exact(row).map(primitive)).collect();

    let (mut found, mut bad) = (vec![0.0; rows * (len - 1)], usize::MAX);
    let out = found.as_mut_ptr();
    let status = match as_floats {
        true => unsafe {
            rootbound_doubles_many(floats.as_ptr(), rows, len, options, out, &mut bad)
        },
        false => unsafe {
            rootbound_doubles_many_int64s(integers.as_ptr(), rows, len, options, out, &mut bad)
        },
    };
    if let Some(row) = polys
        .iter()
        .position(|p| p.as_ref().is_none_or(Vec::is_empty))
    {
        let errors = [ROOTBOUND_ERROR_NOT_FINITE, ROOTBOUND_ERROR_ZERO_POLYNOMIAL];
        return assert_eq!(
            (status, bad),
            (errors[usize::from(polys[row].is_some())], row)
        );
    }
    assert_eq!(status, ROOTBOUND_OK);
    let query = Query {
        range,
        ..Query::default()
    };
    for (p, found) in polys.iter().flatten().zip(found.chunks((len - 1).max(1))) {
        unsafe {
            let roots = output(null_mut(), |out| {
                rootbound_isolate(p.as_ptr().cast(), p.len(), options, out)
            });
            check_roots(p, &query, &entries(roots.as_ref()));
            let expected = rounded(roots.as_ref());
            let (numbers, padding) = found.split_at(expected.len());
            assert!(
                numbers.iter().map(|x| x.to_bits()).eq(expected)
                    && padding.iter().all(|x| x.is_nan())
            );
            rootbound_roots_free(roots);
        }
    }
}

//! Calls the C entry points on arbitrary polynomials and options, and holds every answer against
//! the exact checker.
//!
//! Every `unsafe` block is such a call, with live handles and with outputs on the stack.
#![no_main]

mod boxes;
mod case;
#[path = "../../common/mod.rs"]
mod common;
mod complex;
mod doubles;
mod forms;
mod handles;
mod numbers;
#[allow(dead_code)]
#[path = "../../algebraic/twin.rs"]
mod twin;

use case::Bytes;
use common::check::{Sturm, check_with};
use common::naive::{primitive, sign_changes, sturm_sequence, substitute};
use gmp_mpfr_sys::gmp::mpq_t;
use rootbound::entry::Root;
use rootbound::ffi::{bounds::*, descartes::*, isolate::*, options::*, roots::*, status::*};
use rootbound::isolate::{Pick, Query, Range};
use rug::{Integer, Rational, rational::BorrowRational};
use std::ptr::{null, null_mut};

/// The output of a call that must succeed.
#[track_caller]
fn output<T>(mut out: T, call: impl FnOnce(*mut T) -> Status) -> T {
    assert_eq!(call(&mut out), ROOTBOUND_OK);
    out
}

fn exact(value: Value) -> Rational {
    Rational::from_f64(value.mantissa).unwrap() << value.exponent as isize
}

/// A copy of a rational that the library returned, unless that is null.
fn copied(value: *const mpq_t) -> Option<Rational> {
    unsafe {
        value
            .as_ref()
            .map(|raw| (*BorrowRational::from_raw(*raw)).clone())
    }
}

fn entries(roots: Option<&Roots>) -> Vec<Root> {
    let entry = |i| Root {
        lo: copied(rootbound_roots_lo(roots, i)).unwrap(),
        hi: copied(rootbound_roots_hi(roots, i)).unwrap(),
        multiplicity: rootbound_roots_multiplicity(roots, i),
    };
    (0..rootbound_roots_len(roots)).map(entry).collect()
}

fn check_bounds(p: &[Integer], sturm: &Sturm, method: u32) {
    let (coeffs, len) = (p.as_ptr().cast(), p.len());
    let blank = Value::default();
    let between = |lo: &Rational, hi: &Rational| {
        sturm.count(Some(lo), Some(hi))
            - sturm.count(Some(lo), Some(lo))
            - sturm.count(Some(hi), Some(hi))
    };
    let upper = output(blank, |out| unsafe {
        rootbound_upper(coeffs, len, method, out)
    });
    let lower = output(blank, |out| unsafe {
        rootbound_lower(coeffs, len, method, out)
    });
    let positive = sturm.count_in(&Range {
        positive: true,
        ..Range::default()
    });
    if positive > 0 {
        assert_eq!(between(&exact(lower), &exact(upper)), positive);
    }

    let all = sturm.count(None, None);
    let mut lo = blank;
    let hi = output(blank, |hi| unsafe {
        rootbound_real_bounds(coeffs, len, method, null(), &mut lo, hi)
    });
    assert_eq!(between(&exact(lo), &exact(hi)), all);
    let radius = exact(output(blank, |out| unsafe {
        rootbound_modulus_bound(coeffs, null(), len, method % 2, null(), out)
    }));
    assert_eq!(sturm.count(Some(&-radius.clone()), Some(&radius)), all);
}

fn check_width(roots: &[Root], bits: u64) {
    for Root { lo, hi, .. } in roots.iter().filter(|_| bits > 0) {
        let width = Rational::from(hi - lo) << bits as usize;
        assert!(width <= *lo.as_abs() && width <= *hi.as_abs(), "{lo}, {hi}");
    }
}

/// False if the range is reversed, and so refused.
fn set_range(options: &mut Options, range: &Range) -> bool {
    let raw = |end: &Option<Rational>| end.as_ref().map_or(null(), Rational::as_raw);
    let set = unsafe { rootbound_options_set_range(Some(options), raw(&range.lo), raw(&range.hi)) };
    let reversed = range.hi.is_some() && range.lo > range.hi;
    assert_eq!(
        set,
        if reversed {
            ROOTBOUND_ERROR_REVERSED_RANGE
        } else {
            ROOTBOUND_OK
        }
    );
    !reversed && rootbound_options_set_positive(Some(options), range.positive) == ROOTBOUND_OK
}

fn check_all(bytes: &mut Bytes, options: &mut Options) {
    let (given, planted) = bytes.polynomial();
    let (coeffs, len) = (given.as_ptr().cast(), given.len());
    let range = bytes.range(&planted);
    if !set_range(options, &range) {
        return;
    }
    let (method, rationals) = (bytes.below(12) as u32, bytes.below(4) == 3);
    let bits = bytes.byte().saturating_sub(128).into();
    let statuses = [
        rootbound_options_set_algorithm(Some(options), (bytes.below(4) == 3).into()),
        rootbound_options_set_bound(Some(options), method),
        rootbound_options_set_bits(Some(options), bits),
        rootbound_options_set_exact_rationals(Some(options), rationals),
        rootbound_options_set_threads(Some(options), 1 + u32::from(bytes.byte() > 240)),
    ];
    assert_eq!(statuses, [ROOTBOUND_OK; 5]);

    let p = primitive(given.clone());
    if p.is_empty() {
        let status = unsafe { rootbound_count(coeffs, len, options, &mut 0) };
        return assert_eq!(status, ROOTBOUND_ERROR_ZERO_POLYNOMIAL);
    }
    let sturm = Sturm::new(&p);
    check_bounds(&given, &sturm, method);

    let call = bytes.below(8);
    let (pick, find): (_, unsafe extern "C" fn(_, _, _, _) -> _) = match call {
        5 => (Pick::All, rootbound_isolate_descartes),
        6 => (Pick::Smallest, rootbound_smallest),
        7 => (Pick::Largest, rootbound_largest),
        _ => (Pick::All, rootbound_isolate),
    };
    let query = Query {
        range,
        pick,
        ..Query::default()
    };
    let count = sturm.count_in(&query.range);
    unsafe {
        assert_eq!(
            output(0, |out| rootbound_count(coeffs, len, options, out)),
            count
        );
        let any = output(false, |out| rootbound_has_root(coeffs, len, options, out));
        assert_eq!(any, count > 0);
        let variations = output(0, |out| rootbound_variations(coeffs, len, options, out));
        assert!(variations + 2 >= count && variations < p.len());

        let roots = output(null_mut(), |out| find(coeffs, len, options, out));
        let found = entries(roots.as_ref());
        check_with(&sturm, &p, &query, &found);
        check_width(&found, bits);
        if call == 5
            && sturm_sequence(&p)
                .last()
                .is_some_and(|last| last.len() == 1)
        {
            for Root { lo, hi, .. } in found.iter().filter(|root| root.lo != root.hi) {
                let line = |part: fn(&Rational) -> &Integer| [part(lo).clone(), part(hi).clone()];
                let spread = substitute(&p, &line(Rational::numer), &line(Rational::denom));
                assert_eq!(sign_changes(spread.iter().map(Integer::cmp0)), 1);
            }
        }
        if pick == Pick::All {
            doubles::check(&given, options, roots.as_ref());
        }
        let is_hidden = |x| found.iter().any(|root| &root.lo < x && x < &root.hi);
        assert!(!(rationals && planted.iter().any(is_hidden)));

        if !found.is_empty() {
            forms::check(roots.as_ref(), bytes.below(found.len()), &sturm, bytes);
        }
        let bits = bytes.byte().into();
        let refined = output(null_mut(), |out| {
            rootbound_roots_refine(roots.as_ref(), bits, options, out)
        });
        let narrower = entries(refined.as_ref());
        check_with(&sturm, &p, &query, &narrower);
        check_width(&narrower, bits);
        rootbound_roots_free(refined);
        rootbound_roots_free(roots);
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| unsafe {
    let options = output(null_mut(), |out| rootbound_options_new(out));
    let bytes = &mut Bytes(data);
    match bytes.below(10) {
        8 | 9 => complex::check(bytes, &mut *options),
        0 | 1 => numbers::check(bytes, &mut *options),
        2 => boxes::check(bytes, &mut *options),
        3 => doubles::check_rows(bytes, &mut *options),
        _ => check_all(bytes, &mut *options),
    }
    rootbound_options_free(options);
});

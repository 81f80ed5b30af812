//! A root's double, digits and continued fraction.

use crate::case::Bytes;
use crate::common::check::Sturm;
use crate::{copied, entries, output};
use rootbound::ffi::{expansion::*, roots::*};
use rug::Rational;
use rug::ops::Pow;
use std::ffi::CStr;
use std::ptr::{null, null_mut};

/// Each form of root `i` names an interval, in which the root must lie.
pub fn check(roots: Option<&Roots>, i: usize, sturm: &Sturm, bytes: &mut Bytes) {
    let entry = &entries(roots)[i];
    let lies_between = |a: Rational, b: Rational| {
        let (lo, hi) = ((&a).min(&b).max(&entry.lo), (&a).max(&b).min(&entry.hi));
        assert!(lo <= hi && sturm.count(Some(lo), Some(hi)) == 1, "{a}, {b}");
    };

    let x = output(0.0, |out| unsafe {
        rootbound_roots_double(roots, i, null(), out)
    });
    if let [Some(below), Some(x), Some(above)] =
        [x.next_down(), x, x.next_up()].map(Rational::from_f64)
    {
        lies_between((below + &x) / 2, (above + &x) / 2);
    }

    let digits = 1 + bytes.below(40);
    let text = output([0u8; 72], |out| unsafe {
        rootbound_roots_decimal(roots, i, digits, null(), out.cast(), 72)
    });
    let text = CStr::from_bytes_until_nul(&text).unwrap().to_str().unwrap();
    let (significand, exponent) = text.split_once('e').unwrap();
    let units: Rational = significand.replace('.', "").parse().unwrap();
    let unit = Rational::from(10).pow(exponent.parse::<i32>().unwrap() + 1 - digits as i32);
    let half = Rational::from((1, 2));
    lies_between((units.clone() - &half) * &unit, (units + &half) * &unit);

    let terms = 1 + bytes.below(30);
    unsafe {
        let handle = output(null_mut(), |out| {
            rootbound_roots_continued_fraction(roots, i, terms, null(), out)
        });
        let expansion = handle.as_ref();
        let convergent = |k| {
            let value = output(null(), |out| {
                rootbound_expansion_convergent(expansion, k, null(), out)
            });
            copied(value).unwrap()
        };
        let len = rootbound_expansion_len(expansion);
        (1..len).for_each(|k| lies_between(convergent(k - 1), convergent(k)));
        if rootbound_expansion_is_complete(expansion) {
            lies_between(convergent(len - 1), convergent(len - 1));
        } else {
            assert_eq!(len, terms);
        }
        rootbound_expansion_free(handle);
    }
}

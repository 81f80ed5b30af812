//! Coefficients that are enclosed, once or on request, and those of a series.

use crate::case::Bytes;
use crate::common::check::{Sturm, check_roots};
use crate::common::naive::{Poly, primitive};
use crate::handles::{Owned, numbers, spelling};
use crate::twin::{check_regions, series_at, value_at};
use crate::{copied, entries, exact, output, set_range};
use rootbound::basis::Basis::*;
use rootbound::control::Meter;
use rootbound::enclosed::Region;
use rootbound::ffi::{approximate::*, bounds::Value, coefficients::*, constants::*, enclosed::*};
use rootbound::ffi::{isolate::*, numeral::*, options::*, roots::*, series::*, status::*};
use rootbound::isolate::{Query, Range};
use rootbound::poly::from_rationals;
use rug::{Integer, Rational};
use std::ffi::{c_int, c_void};
use std::ptr::{null, null_mut};

#[allow(dead_code)]
#[path = "../../algebraic/host.rs"]
mod host;

/// The checker's time grows with the bits of the box too.
const MAX_LEN: usize = 20;

pub fn check(bytes: &mut Bytes, options: &mut Options) {
    let (p, planted) = bytes.polynomial();
    let range = bytes.range(&planted);
    if p.len() > MAX_LEN || p.iter().all(Integer::is_zero) || !set_range(options, &range) {
        return;
    }
    match bytes.below(6) {
        0 => check_series(&p, bytes),
        1 => check_asking(p, &range, options),
        2 => check_host(bytes, options),
        3 => check_dyadic(&p, &range, options, bytes),
        _ => check_box(&p, &range, options, bytes),
    }
}

fn check_host(bytes: &mut Bytes, options: &mut Options) {
    let is_small =
        |p: &Poly| p.len() <= MAX_LEN / 2 && p.iter().all(|c| c.significant_bits() < 100);
    if let Some(pair) = bytes.pair().filter(|pair| pair.iter().all(is_small)) {
        let (knows, ends) = (bytes.below(32) as u32, [bytes.below(9), bytes.below(9)]);
        host::check_hosted(&pair, knows, ends, options);
    }
}

fn check_dyadic(p: &[Integer], range: &Range, options: &Options, bytes: &mut Bytes) {
    let width = Rational::from(3) >> u32::from(bytes.byte());
    let handle = output(null_mut(), |out| unsafe {
        rootbound_isolate_dyadic(p.as_ptr().cast(), p.len(), width.as_raw(), options, out)
    });
    let roots = entries(unsafe { handle.as_ref() });
    unsafe { rootbound_roots_free(handle) };
    let query = Query {
        range: range.clone(),
        ..Query::default()
    };
    check_roots(&primitive(p.to_vec()), &query, &roots);
    assert!(roots.into_iter().all(|root| root.hi - root.lo <= width));
}

fn check_box(p: &[Integer], range: &Range, options: &Options, bytes: &mut Bytes) {
    let (gap, len) = (bytes.byte(), p.len());
    let mut side = |sign: i32| -> Vec<Rational> {
        let end = |c| (Rational::from((bytes.below(4) as i32 * sign, 3)) >> u32::from(gap)) + c;
        p.iter().map(end).collect()
    };
    let sides = [side(-1), side(1)];
    let [lo, hi] = sides.each_ref().map(|side| side.as_ptr().cast());
    let corner: Vec<_> = (0..len).map(|i| sides[bytes.below(2)][i].clone()).collect();
    unsafe {
        let handle = output(null_mut(), |out| {
            rootbound_isolate_approximate(lo, hi, len, options, out)
        });
        let region = |i| Region {
            lo: copied(rootbound_regions_lo(handle.as_ref(), i)),
            hi: copied(rootbound_regions_hi(handle.as_ref(), i)),
            decided: rootbound_regions_is_decided(handle.as_ref(), i),
        };
        let regions: Vec<_> = (0..rootbound_regions_len(handle.as_ref()))
            .map(region)
            .collect();
        rootbound_regions_free(handle);
        check_regions(corner.clone(), range, &regions);
        let mut changes = 0;
        match rootbound_variations_approximate(lo, hi, len, options, &mut changes) {
            ROOTBOUND_OK => {
                let exact = |out| rootbound_variations(p.as_ptr().cast(), len, options, out);
                assert_eq!(changes, output(0, exact));
            }
            status => assert_eq!(status, ROOTBOUND_ERROR_UNDECIDED),
        }
        check_regions(p.iter().map(Rational::from).collect(), range, &regions);

        let (kind, method, mut bound) = (
            bytes.below(5) as u32,
            bytes.below(2) as u32,
            Value::default(),
        );
        match rootbound_bound_approximate(lo, hi, len, kind, method, null(), &mut bound) {
            ROOTBOUND_OK => {}
            status => return assert_eq!(status, ROOTBOUND_ERROR_UNDECIDED),
        }
        let sturm = Sturm::new(&primitive(
            from_rationals(corner, usize::MAX, &Meter::unlimited()).unwrap(),
        ));
        let bound = bound.mantissa.is_finite().then(|| exact(bound));
        let (lo, hi) = match kind {
            ROOTBOUND_KIND_LOWER | ROOTBOUND_KIND_REAL_LO => (None, bound),
            _ => (bound, None),
        };
        let positive = ![ROOTBOUND_KIND_REAL_LO, ROOTBOUND_KIND_REAL_HI].contains(&kind);
        assert_eq!(sturm.count_in(&Range { lo, hi, positive }), 0);
    }
}

/// Gives the coefficients of a `Poly` that are not 0 to within 2^-bits.
unsafe extern "C" fn disguise(bits: u64, sink: *mut Sink, data: *mut c_void) -> c_int {
    for (i, c) in unsafe { &*data.cast::<Poly>() }.iter().enumerate() {
        let radius = Rational::from((u8::from(*c != 0), 3)) >> bits as usize;
        let (lo, hi) = (c - radius.clone(), c + radius);
        assert_eq!(
            unsafe { rootbound_box_set(sink.as_mut(), i, lo.as_raw(), hi.as_raw()) },
            ROOTBOUND_OK
        );
    }
    0
}

/// Whatever is decided is what the exact polynomial gives.
fn check_asking(mut p: Poly, range: &Range, options: &Options) {
    let expected = numbers(&p, options);
    assert_eq!(
        expected.len(),
        Sturm::new(&primitive(p.clone())).count_in(range)
    );
    let (len, mut roots, mut count) = (p.len(), vec![null_mut(); p.len()], 0);
    let (data, out) = ((&raw mut p).cast(), roots.as_mut_ptr());
    match unsafe {
        rootbound_numbers_enclosed(
            Some(disguise),
            data,
            len,
            600,
            options,
            out,
            null_mut(),
            &mut count,
        )
    } {
        ROOTBOUND_OK => assert_eq!(count, expected.len()),
        status => return assert_eq!(status, ROOTBOUND_ERROR_UNDECIDED),
    }
    for (x, y) in roots[..count].iter().map(|&x| Owned(x)).zip(&expected) {
        let [lo, hi] = x.ends();
        assert_eq!(rootbound_number_is_enclosed(x.get()), lo != hi);
        let found = spelling(x.get());
        assert!(found == Err(ROOTBOUND_ERROR_UNDECIDED) || found == spelling(y.get()));
    }
}

fn check_series(p: &[Integer], bytes: &mut Bytes) {
    let coeffs: Vec<_> = p
        .iter()
        .map(|c| Rational::from((c, 1 + bytes.below(4))))
        .collect();
    let (number, map) = (
        bytes.below(6),
        [(); 2].map(|()| [(); 2].map(|()| bytes.rational())),
    );
    let ([domain, window], mut poly) =
        (map.each_ref().map(|pair| pair.as_ptr().cast()), null_mut());
    unsafe {
        match rootbound_poly_from_series(
            number as u32,
            coeffs.as_ptr().cast(),
            p.len(),
            domain,
            window,
            null(),
            &mut poly,
        ) {
            ROOTBOUND_OK => {}
            status => {
                return assert!(
                    status == ROOTBOUND_ERROR_INVALID_ARGUMENT && map.iter().any(|[a, b]| a == b)
                );
            }
        }
        let q = std::slice::from_raw_parts(
            rootbound_poly_coeffs(poly.as_ref()).cast(),
            rootbound_poly_len(poly.as_ref()),
        );
        let (x, scale) = (
            bytes.rational(),
            copied(rootbound_poly_scale(poly.as_ref())).unwrap(),
        );
        let basis = [Power, Chebyshev, Legendre, Hermite, HermiteE, Laguerre][number];
        assert_eq!(value_at(q, &x) * scale, series_at(basis, &coeffs, &map, &x));
        rootbound_poly_free(poly);
    }
}

//! The roots of two polynomials as numbers, against the exact isolation of their product.

use crate::case::Bytes;
use crate::common::naive::{Poly, multiply, sign_at};
use crate::handles::{Owned, compare, numbers, sign_of, spelling};
use crate::twin::Line;
use crate::{copied, output};
use rootbound::ffi::{chart::*, coefficients::*, constants::*, isolate::*, number::*};
use rootbound::ffi::{numeral::*, options::*, predicates::*, roots::*, status::*};
use rug::{Integer, Rational};
use std::ptr::{null, null_mut};

/// The value lies between the midpoints on each side of its double.
fn check_value(x: Option<&Real>, q: &[Integer], scale: &Rational) {
    let value = output(0.0, |out| unsafe {
        rootbound_number_evaluate(x, q.as_ptr().cast(), q.len(), scale.as_raw(), null(), out)
    });
    for (side, neighbour) in [(1, value.next_down()), (-1, value.next_up())] {
        if let [Some(a), Some(b)] = [value, neighbour].map(Rational::from_f64) {
            let level = (a + b) / 2u32;
            let mut difference = multiply(q, &[Integer::from(scale.numer() * level.denom())]);
            difference[0] -= level.numer() * scale.denom();
            let sign = sign_of(x, &difference);
            assert!(sign == side || (sign == 0 && value.to_bits() % 2 == 0));
        }
    }
}

/// Every form of a number agrees with the twin, or with the same form of its entry.
unsafe fn check_forms(line: &Line, (x, place): &(Owned, usize), bytes: &mut Bytes) {
    let against = |y: &Rational| line.against(*place, y);
    let (x, bits, y) = (x.get(), 1 + u64::from(bytes.byte()), bytes.rational());
    unsafe {
        let order = output(0, |out| {
            rootbound_number_compare_rational(x, y.as_raw(), null(), out)
        });
        let point = Owned::new(|out| rootbound_number_from_rational(y.as_raw(), null(), out));
        assert_eq!([order, compare(x, point.get())], [against(&y) as i32; 2]);
        let rational = copied(output(null(), |out| {
            rootbound_number_rational(x, null(), out)
        }));
        assert!(rational.is_some_and(|y| against(&y).is_eq()) || order != 0);

        let round =
            |way| Owned::new(|out| rootbound_number_round(x, bits, way, null(), out)).ends();
        let ([down, _], [up, _]) = (round(ROOTBOUND_ROUND_DOWN), round(ROOTBOUND_ROUND_UP));
        let [lo, hi] = Owned::new(|out| rootbound_number_refine(x, bits, null(), out)).ends();
        for (lo, hi, bits) in [(&down, &up, bits - 1), (&lo, &hi, bits)] {
            assert!(against(lo).is_ge() && against(hi) == against(lo).reverse());
            assert!(
                Rational::from(hi - lo) << bits as usize <= lo.clone().abs().min(hi.clone().abs())
            );
        }

        let poly = output(null_mut(), |out| rootbound_number_poly(x, null(), out));
        let (c, len) = (
            rootbound_poly_coeffs(poly.as_ref()),
            rootbound_poly_len(poly.as_ref()),
        );
        let again =
            Owned::new(|out| rootbound_number_new(c, len, lo.as_raw(), hi.as_raw(), null(), out));
        assert_eq!(compare(x, again.get()), 0);
        rootbound_poly_free(poly);
    }
}

unsafe fn check_chart(
    line: &Line,
    all: &[(Owned, usize)],
    [lo, hi]: [Option<usize>; 2],
    options: &Options,
) {
    let (polys, lens): (Vec<_>, Vec<_>) = line
        .polys
        .iter()
        .map(|p| (p.as_ptr().cast(), p.len()))
        .unzip();
    unsafe {
        let handle = output(null_mut(), |out| {
            rootbound_sign_chart(polys.as_ptr(), lens.as_ptr(), 2, options, out)
        });
        let chart = handle.as_ref();
        let place = |x: Option<&Real>| {
            x.map(|_| all.iter().find(|y| compare(x, y.0.get()) == 0).unwrap().1)
        };
        let (mut reached, len) = (lo, rootbound_chart_len(chart));
        let points = hi.map_or(line.len(), |hi| hi + 1) - lo.unwrap_or(0);
        assert_eq!(
            len + 1,
            2 * points + usize::from(lo.is_none()) + usize::from(hi.is_none())
        );
        for i in 0..len {
            let (left, right) = (
                place(rootbound_chart_lo(chart, i)),
                place(rootbound_chart_hi(chart, i)),
            );
            assert_eq!(std::mem::replace(&mut reached, right), left);
            let sample = copied(rootbound_chart_sample(chart, i));
            sample
                .iter()
                .for_each(|x| line.check_simplest(left, right, x));
            for (k, p) in line.polys.iter().enumerate() {
                let sign = sample
                    .as_ref()
                    .map_or_else(|| line.sign(k, left.unwrap()), |x| sign_at(p, x));
                assert_eq!(*rootbound_chart_signs(chart, i).add(k), sign as i8);
            }
        }
        assert_eq!(reached, hi);
        rootbound_chart_free(handle);
    }
}

pub fn check(bytes: &mut Bytes, options: &mut Options) {
    let Some(pair) = bytes.pair() else { return };
    let line = Line::new(pair.into());
    let places = |k| {
        (0..line.len())
            .filter(|&place| line.sign(k, place).is_eq())
            .collect::<Vec<_>>()
    };
    let of = |(k, p): (usize, &Poly)| {
        let found = numbers(p, null());
        assert_eq!(found.len(), places(k).len());
        found.into_iter().zip(places(k))
    };
    let all: Vec<_> = line.polys.iter().enumerate().flat_map(of).collect();
    let mut pick = || all.get(bytes.below(all.len() + 1));
    let (x, y) = (pick(), pick());
    let ([lo, hi], ends) = (
        [x, y].map(|x| x.map(|x| x.1)),
        [x, y].map(|x| x.and_then(|x| x.0.get())),
    );
    unsafe {
        if let Some(x) = x {
            for (k, q) in line.polys.iter().enumerate() {
                assert_eq!(sign_of(x.0.get(), q), line.sign(k, x.1) as i32);
                check_value(x.0.get(), q, &bytes.rational());
            }
            check_forms(&line, x, bytes);
            all.iter()
                .for_each(|y| assert_eq!(compare(x.0.get(), y.0.get()), x.1.cmp(&y.1) as i32));
        }
        let handles: Vec<_> = all.iter().map(|x| x.0.0).collect();
        let (mut order, mut ranks) = (vec![0; all.len()], vec![0; all.len()]);
        let sorted = rootbound_number_sort(
            handles.as_ptr(),
            all.len(),
            null(),
            order.as_mut_ptr(),
            ranks.as_mut_ptr(),
        );
        assert!(
            sorted == ROOTBOUND_OK
                && ranks.is_sorted()
                && order.iter().map(|&i| all[i].1).eq(ranks)
        );

        let mut inside = Owned(null_mut());
        match rootbound_number_between(ends[0], ends[1], null(), &mut inside.0) {
            ROOTBOUND_OK => line.check_simplest(lo, hi, &inside.ends()[0]),
            status => {
                assert!(status == ROOTBOUND_ERROR_NOTHING_BETWEEN && hi.is_some() && lo >= hi)
            }
        }
        match rootbound_options_set_range_numbers(Some(options), ends[0], ends[1]) {
            ROOTBOUND_OK => check_chart(&line, &all, [lo, hi], options),
            status => {
                return assert!(
                    status == ROOTBOUND_ERROR_REVERSED_RANGE && hi.is_some() && lo > hi
                );
            }
        }
        let p = &line.polys[0];
        let handle = output(null_mut(), |out| {
            rootbound_isolate(p.as_ptr().cast(), p.len(), options, out)
        });
        let held = |x: &&(Owned, usize)| lo <= Some(x.1) && hi.is_none_or(|hi| x.1 <= hi);
        let expected: Vec<_> = all[..places(0).len()].iter().filter(held).collect();
        assert_eq!(rootbound_roots_len(handle.as_ref()), expected.len());
        for (i, (x, _)) in expected.into_iter().enumerate().take(2) {
            let again = Owned::new(|out| rootbound_roots_number(handle.as_ref(), i, null(), out));
            let double = output(0.0, |out| {
                rootbound_roots_double(handle.as_ref(), i, null(), out)
            });
            let copy = Owned::new(|out| rootbound_number_copy(x.get(), out));
            assert_eq!(spelling(again.get()), spelling(copy.get()));
            assert_eq!(spelling(x.get()).unwrap().0, double);
        }
        rootbound_roots_free(handle);
    }
}

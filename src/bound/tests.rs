//! The private parts against plain references. The methods themselves are tested in tests/bounds.

use super::log::{Log, ONE, exp2_mantissa, log_sum, log2};
use super::partners::{Partners, Storage};
use super::terms::Term;
use crate::control::Meter;
use crate::kernel::Isa;
use rug::Integer;

fn words(mut state: u64) -> impl FnMut() -> u64 {
    move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    }
}

/// log2 `a` minus `log`, in units, from 60 fractional bits found by squaring.
fn shortfall(log: Log, a: &Integer) -> f64 {
    let mut exact = Log::from(a.significant_bits() - 1);
    let mut x = a.clone() << (127 - exact as i32);
    for _ in 0..60 {
        x.square_mut();
        let carry = x.significant_bits() - 255;
        x >>= 127 + carry;
        exact = 2 * exact + Log::from(carry);
    }
    (exact - (log << 20)) as f64 / f64::from(1 << 20)
}

#[test]
fn log2_is_within_its_bound_at_every_knot_and_between() {
    let mut word = words(1);
    for knot in 256..512u32 {
        for shift in [0, 31, 55, 56, 119, 120, 1000] {
            let at = Integer::from(knot) << shift;
            let inside: Integer = &at + (Integer::from(word()) << (shift - 64));
            for a in [Integer::from(&at - 1), inside, at] {
                assert!(shortfall(log2(&a), &a).abs() < 0.8, "{a}");
                assert_eq!(log2(&(-a.clone() << 77)), log2(&a) + 77 * ONE);
            }
        }
    }
    assert_eq!(log2(&Integer::from(1)), 0);
}

#[test]
fn exp2_and_log_sum_are_within_their_bounds() {
    let mut word = words(2);
    for fraction in (0..3000)
        .map(|_| Log::from(word()) % ONE)
        .chain([0, 1, ONE - 1])
    {
        let power = Integer::from(exp2_mantissa(fraction));
        assert!((-0.19..=0.0).contains(&shortfall(63 * ONE + fraction, &power)));
    }
    for gap in (0..3000)
        .map(|k| Log::from(word()) % (ONE << (k % 8)))
        .chain([0, 1, 62 * ONE])
    {
        let exact = (1.0 + (-gap as f64 / ONE as f64).exp2()).log2() * ONE as f64;
        assert!(((log_sum(5 - gap, 5) - 5) as f64 - exact).abs() < 1.0);
    }
}

#[test]
fn the_scan_and_the_hull_choose_as_a_plain_loop_does_on_every_instruction_set() {
    let shapes: [fn(Log, Log) -> Log; 7] = [
        |_, _| 0,
        |_, noise| noise % 3 * ONE,
        |_, noise| noise % (4 * ONE),
        // Differences that no double can see.
        |_, noise| (1 << 76) + noise % 5,
        |depth, noise| depth * (ONE << 20) + noise % 3,
        |depth, noise| (30_000 - depth) * ONE / 3 + noise % ONE,
        |depth, _| depth * (30_000 - depth) * (ONE >> 12),
    ];
    let (meter, mut word) = (Meter::unlimited(), words(3));
    for capacity in [1, 2, 63, 64, 65, 128, 129, 512, 513, 700, 1024, 1025, 1500] {
        for (shape, isa) in shapes
            .iter()
            .flat_map(|s| Isa::available().map(move |i| (s, i)))
        {
            let mut storage = Storage::new();
            let mut partners = Partners::new(capacity, &mut storage, isa, &meter).unwrap();
            let (mut shares, mut depth, mut last_queries) = (Vec::<Term>::new(), 0, 400);
            while last_queries > 0 {
                depth += 1 + (word() % 8 == 0) as u32;
                let term = Term::new(shape(depth.into(), word().into()), depth, false);
                let is_full = shares.len() == capacity;
                if shares.is_empty() || !is_full && word() % (2 + capacity as u64 / 400) != 0 {
                    partners.push(&term, &meter).unwrap();
                    shares.push(term.scaled(-ONE));
                    continue;
                }
                let plain = shares
                    .iter()
                    .map(|share| term.radical(share))
                    .zip(0..)
                    .min();
                let choice = partners.take(&term, &meter).unwrap();
                assert!(Some(choice) == plain, "{capacity} {isa:?} {depth}");
                shares[choice.1] = shares[choice.1].scaled(-ONE);
                last_queries -= usize::from(is_full);
            }
        }
    }
}

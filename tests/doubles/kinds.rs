//! Rows of the kinds that plain doubles cannot prove, against exact rounding.

use crate::common::rng::Rng;
use crate::common::setting;
use crate::exact::{bits, check};
use crate::rows::unit;
use rootbound::control::Meter;
use rootbound::isolate::Query;
use rootbound::kernel::Isa;
use rootbound::root::{Machine, doubles, many};
use rootbound::small::{Solution, by_chain, trim};
use rug::{Assign, Integer};
use std::hash::{DefaultHasher, Hash, Hasher};

const KINDS: usize = 8;
const ROWS: usize = 40;

fn expand(roots: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut row = vec![1.0];
    for root in roots {
        row.insert(0, 0.0);
        (1..row.len()).for_each(|i| row[i - 1] -= root * row[i]);
    }
    row
}

fn row(rng: &mut Rng, kind: usize, degree: usize) -> Vec<f64> {
    let (centre, tiny) = (4.0 * unit(rng), (-(rng.below(32) as f64)).exp2());
    let equal = 2 + rng.below(degree.min(5) - 1);
    let mut drawn =
        |root: &dyn Fn(usize, f64) -> f64| expand((0..degree).map(|i| root(i, unit(rng))));
    match kind {
        // Tens of bits cancel; close roots; a rounded power; roots far from the origin.
        0 => drawn(&|_, x| 2.75 + 2.25 * x),
        1 => drawn(&|i, x| {
            if i < equal {
                centre + tiny * x
            } else {
                4.0 * x
            }
        }),
        2 => drawn(&|i, x| if i < equal { centre } else { 4.0 * x }),
        3 => drawn(&|_, x| centre / tiny.sqrt() + x),
        // Short fractions, so that multiple roots often survive.
        4 => drawn(&|i, x| (32.0 * if i < equal { centre / 4.0 } else { x }).round() / 8.0),
        5 | 6 => {
            // The derivative has multiple roots at 0 and 1, or very nearly.
            let flat = rng.below(degree);
            let slope = expand((1..degree).map(|i| f64::from(i > flat)));
            let whole = if kind == 5 { 2520.0 } else { 1.0 };
            let terms = (slope.iter().zip(1..)).map(|(c, i)| c * whole / f64::from(i));
            let mut row: Vec<_> = [0.0].into_iter().chain(terms).collect();
            let height = rng.pick(&[0.5, tiny, 1.0 - tiny]) + tiny * unit(rng) / 2.0;
            row[0] = -height * row.iter().sum::<f64>();
            row
        }
        _ => {
            // Zero end terms, around a row of another kind.
            let (shorter, kind) = (2 + rng.below(degree - 1), rng.below(KINDS - 1));
            let mut padded = vec![0.0; rng.below(degree - shorter + 1)];
            padded.extend(row(rng, kind, shorter));
            padded.resize(degree + 1, 0.0);
            padded
        }
    }
}

/// Calls `take` with batches of about this many rows in all, their length and their roots. Returns
/// a digest of those.
fn batches(rounds: u64, mut take: impl FnMut(&[f64], usize, &[f64])) -> u64 {
    let (meter, mut digest) = (Meter::unlimited(), DefaultHasher::new());
    for seed in 0..rounds / ROWS as u64 {
        let rng = &mut Rng(seed);
        let longest = match seed % 211 {
            0 | 1 => 39,
            2..20 => 15,
            _ => 6,
        };
        let (degree, kind) = (2 + rng.below(longest), seed as usize % KINDS);
        let rows: Vec<_> = (0..ROWS).flat_map(|_| row(rng, kind, degree)).collect();
        let mut out = vec![0.0; ROWS * degree];
        many(&rows, degree + 1, &Query::default(), &mut out, &meter).unwrap();
        bits(&out).hash(&mut digest);
        take(&rows, degree + 1, &out);
    }
    digest.finish()
}

/// The sign of p half way between two normal doubles of one sign.
fn sign_between(p: &[Integer], x: f64, y: f64, [sum, term]: &mut [Integer; 2]) -> i32 {
    let parts = |x: f64| {
        let mantissa = (x.to_bits() & ((1 << 52) - 1) | 1 << 52) as i64;
        (
            mantissa * x.signum() as i64,
            (x.abs().to_bits() >> 52) as i32 - 1075,
        )
    };
    let ((a, i), (b, j)) = (parts(x), parts(y));
    let (mantissa, exponent) = ((a << (i - i.min(j))) + (b << (j - i.min(j))), i.min(j) - 1);
    sum.assign(0);
    for (k, c) in p.iter().rev().enumerate() {
        *sum *= mantissa;
        *sum <<= exponent.max(0);
        term.assign(c << (k * -exponent.min(0) as usize));
        *sum += &*term;
    }
    sum.cmp0() as i32
}

/// The real roots by Sturm's theorem, unless a remainder is shorter than usual.
fn count(p: &[Integer]) -> Option<usize> {
    let slope = p
        .iter()
        .zip(0u32..)
        .skip(1)
        .map(|(c, i)| Integer::from(c * i));
    let (mut a, mut b): (Vec<_>, Vec<_>) = (p.to_vec(), slope.collect());
    let (mut divisor, mut count) = (Integer::from(1), 1);
    while b.len() > 1 {
        let (lead, rest) = b.split_last()?;
        for shift in [1, 0] {
            let top = a.pop()?;
            a.iter_mut().for_each(|c| *c *= lead);
            a[shift..]
                .iter_mut()
                .zip(rest)
                .for_each(|(c, d)| *c -= &top * d);
        }
        divisor = -divisor;
        a.iter_mut().for_each(|c| c.div_exact_mut(&divisor));
        // Neighbours whose tops agree in sign change it at −∞, and others at +∞.
        count += Some(a.last()?.cmp0() as i32 * lead.cmp0() as i32).filter(|&sign| sign != 0)?;
        divisor.assign(lead.square_ref());
        (a, b) = (b, a);
    }
    usize::try_from(count).ok()
}

/// Whether p changes sign across the rounding cell of each, and has no other real root.
fn is_plainly_right(p: &[Integer], roots: &[f64], scratch: &mut [Integer; 2]) -> bool {
    let (zeros, p) = trim(p);
    let nonzero: Vec<_> = roots.iter().filter(|x| x.to_bits() != 0).collect();
    let mut changes = |x: f64| {
        let signs = [x.next_down(), x.next_up()].map(|y| sign_between(p, x, y, scratch));
        x.is_normal() && signs[0] * signs[1] < 0
    };
    roots.is_sorted()
        && nonzero.len() + zeros == roots.len()
        && nonzero.is_sorted_by(|a, b| a < b)
        && nonzero.iter().all(|&&x| changes(x))
        && (nonzero.len() + 1 == p.len() || count(p) == Some(nonzero.len()))
}

/// `ROOTBOUND_ROUNDS` sets the number of rows. Those of this instruction set are checked exactly,
/// and the others must give the same bits.
#[test]
fn seeded() {
    let rounds = setting("ROOTBOUND_ROUNDS", 12_000);
    if std::env::var_os("ROOTBOUND_DIGEST").is_some() {
        let digest = batches(rounds, |_, _, _| ());
        return println!("{digest} on {:?}", Isa::current().name());
    }
    let (meter, query, scratch) = (
        Meter::unlimited(),
        Query::default(),
        &mut Default::default(),
    );
    let (mut total, mut plain) = (0, 0);
    let digest = batches(rounds, |rows, len, out| {
        for (row, out) in rows.chunks(len).zip(out.chunks(len - 1)) {
            let (zeros, trimmed) = trim(row);
            let p = f64::integers(&row[..zeros + trimmed.len()], &meter).unwrap();
            let roots = &out[..out.iter().take_while(|x| !x.is_nan()).count()];
            match is_plainly_right(&p, roots, scratch) {
                true => plain += 1,
                false => check(&p, &query, roots),
            }
            if total % 8 == 0 {
                assert_eq!(bits(roots), bits(&doubles(&p, &query, &meter).unwrap()));
            }
            total += 1;
        }
    });
    assert!(plain > total / 2 && plain < total, "{plain}");
    println!(
        "{total} rows are exactly rounded on {:?}",
        Isa::current().name()
    );
    for isa in Isa::available().filter(|&isa| isa != Isa::current()) {
        let output = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["--exact", "kinds::seeded", "--nocapture"])
            .env("ROOTBOUND_KERNEL", isa.name().to_str().unwrap())
            .env("ROOTBOUND_DIGEST", "1")
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stdout);
        assert!(
            said.contains(&format!("{digest} on {:?}", isa.name())),
            "{output:?}"
        );
        println!("and the same on {:?}", isa.name());
    }
}

#[test]
fn the_quick_check_refuses_a_wrong_or_missing_root() {
    let (rng, meter, scratch) = (&mut Rng(1), Meter::unlimited(), &mut Default::default());
    for degree in (4..9).flat_map(|degree| [degree; 40]) {
        let p = f64::integers(&row(rng, 2, degree), &meter).unwrap();
        let mut roots = doubles(&p, &Query::default(), &meter).unwrap();
        assert!(is_plainly_right(&p, &roots, scratch));
        if roots.len() > 1 {
            assert!(!is_plainly_right(&p, &roots[2..], scratch));
            roots[0] = roots[0].next_up();
            assert!(!is_plainly_right(&p, &roots, scratch));
        }
    }
}

#[test]
fn nearly_all_need_no_long_arithmetic() {
    let rng = &mut Rng(2);
    for (isa, kind) in Isa::available().flat_map(|isa| (0..KINDS).map(move |kind| (isa, kind))) {
        let degrees = (2..8).flat_map(|degree| [degree; 50]);
        let rows = degrees.map(|degree| row(rng, kind, degree));
        let proved = rows
            .filter(|row| Solution::default().find(row, isa).is_some())
            .count();
        assert!(proved >= 285, "{kind}: {proved}");
        let long = (20..40).map(|degree| row(rng, 0, degree));
        let proved = long
            .filter(|row| by_chain(row, &mut [0.0; 40], isa).is_some())
            .count();
        assert!(proved >= 15, "{proved}");
    }
}

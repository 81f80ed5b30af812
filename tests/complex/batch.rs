//! Rows of machine numbers, against the same polynomials taken one at a time and at length.

use crate::common::{on_the_narrower_instruction_sets, rng::Rng, setting};
use crate::exact::Poly;
use crate::{bits, boxes};
use rootbound::complex::{Complex, many};
use rootbound::control::{Limits, metered};
use rootbound::kernel::Isa;
use rug::{Integer, Rational};

fn uniform(rng: &mut Rng) -> f64 {
    (rng.word() >> 11) as f64 / (1u64 << 52) as f64 - 1.0
}

/// The rounded coefficients of a product, whose roots may be close, far away or of many sizes.
fn from_roots(rng: &mut Rng, len: usize, is_real: bool) -> Vec<Complex> {
    let (offset, gap) = (
        rng.pick(&[0.0, 0.0, 3.0, 1e4]),
        rng.pick(&[1.0, 1e-3, 1e-7, 0.0]),
    );
    let (mut p, mut z) = (vec![Complex::new(1.0, 0.0)], Complex::default());
    let sizes = rng.pick(&[0.0, 0.0, 30.0]);
    for k in 1..len {
        let step = Complex::new(uniform(rng), if is_real { 0.0 } else { uniform(rng) });
        z = match k % 3 == 2 {
            true => z + step * Complex::new(gap, 0.0),
            false => {
                Complex::new(offset, 0.0) + step * Complex::new((sizes * uniform(rng)).exp2(), 0.0)
            }
        };
        p.insert(0, Complex::default());
        for i in 0..k {
            p[i] = p[i] - p[i + 1] * z;
        }
    }
    p
}

fn row(rng: &mut Rng, len: usize, is_real: bool) -> Vec<Complex> {
    let kind = rng.below(8);
    let number = |rng: &mut Rng| match kind {
        0 => (3.0 * uniform(rng)).round(),
        1 => uniform(rng) * (600.0 * uniform(rng)).exp2(),
        2 => uniform(rng) * 1e-310,
        3 => uniform(rng) * f64::MAX,
        _ => uniform(rng),
    };
    let c = |_| Complex::new(number(rng), if is_real { 0.0 } else { number(rng) });
    let mut row: Vec<_> = (0..len).map(c).collect();
    if kind > 4 {
        row = from_roots(rng, len, is_real);
    }
    match rng.below(12) {
        0 => row[0] = Complex::default(),
        1 => row[len - 1] = Complex::default(),
        2 => row
            .iter_mut()
            .skip(1)
            .step_by(2)
            .for_each(|c| *c = Complex::default()),
        _ => {}
    }
    if row.iter().all(|c| *c == Complex::default()) {
        row[0].re = 1.0;
    }
    row
}

/// Boxes never go by way of the rows.
fn at_length(p: &Poly) -> Vec<Complex> {
    let all = boxes(p, 0, 1).0.into_iter();
    all.flat_map(|(root, z)| vec![z; root.multiplicity])
        .collect()
}

fn agree(out: &[Complex], p: &Poly) {
    let expected = at_length(p);
    assert_eq!(bits(&out[..expected.len()]), bits(&expected), "{p:?}");
    assert!(
        out[expected.len()..]
            .iter()
            .all(|z| z.re.is_nan() && z.im.is_nan())
    );
}

#[test]
fn rows_of_doubles_have_the_roots_of_single_calls() {
    let (rng, mut total) = (&mut Rng(setting("ROOTBOUND_SEED", 1)), 0);
    while total < setting("ROOTBOUND_ROUNDS", 1500) as usize {
        let (len, is_real) = (
            rng.pick(&[2, 3, 3, 4, 4, 5, 5, 7, 9, 12, 34]),
            rng.below(2) == 0,
        );
        let count = if len > 12 { 2 } else { rng.pick(&[1, 7, 30]) };
        let rows: Vec<_> = (0..count).flat_map(|_| row(rng, len, is_real)).collect();
        let mut out = vec![Complex::default(); count * (len - 1)];
        metered(&Limits::DEFAULT, |meter| match is_real {
            true => many(
                &rows.iter().map(|c| [c.re]).collect::<Vec<_>>(),
                len,
                &mut out,
                2,
                meter,
            ),
            false => many(
                &rows.iter().map(|c| [c.re, c.im]).collect::<Vec<_>>(),
                len,
                &mut out,
                2,
                meter,
            ),
        })
        .unwrap();
        for (row, out) in rows.chunks(len).zip(out.chunks(len - 1)) {
            let whole = |x: f64| {
                (Rational::from_f64(x).unwrap() << 1074u32)
                    .into_numer_denom()
                    .0
            };
            let part = |part: usize| row.iter().map(|c| whole([c.re, c.im][part])).collect();
            agree(out, &[0, 1].map(part));
        }
        total += count;
    }
    println!("{total} rows agree on {:?}", Isa::current().name());
}

#[test]
fn so_they_do_on_the_narrower_instruction_sets() {
    on_the_narrower_instruction_sets("batch::rows_of_doubles_have_the_roots_of_single_calls");
}

#[test]
fn integers_that_doubles_would_round_are_taken_exactly() {
    let rng = &mut Rng(2);
    let near_square = |_| {
        let a = (rng.word() >> 34) as i64 + (1 << 30);
        [[a * a + rng.pick(&[-1, 0, 1])], [-2 * a], [1]]
    };
    let rows: Vec<_> = (0..2000).flat_map(near_square).collect();
    let mut out = vec![Complex::default(); 4000];
    metered(&Limits::DEFAULT, |meter| many(&rows, 3, &mut out, 2, meter)).unwrap();
    for (row, out) in rows.chunks(3).zip(out.chunks(2)) {
        agree(
            out,
            &crate::exact::real(row.iter().map(|c| Integer::from(c[0])).collect()),
        );
    }
}

//! The roots of many polynomials of one length: a row in each vector lane, then singly those that
//! the lanes did not prove.

use super::doubles::{SHORT, at_length};
use super::exact::Gaussian;
use super::number::Complex;
use super::rows;
use crate::control::Meter;
use crate::error::Result;
use crate::root::{Machine, in_tasks};
use std::mem::take;

/// Fewer long rows than this are quicker one by one.
const FEW: usize = 4;

/// Fills `len − 1` places of `out` for each row of `len` finite coefficients, not all zero, with
/// its roots and then NaN. A coefficient is `WIDTH` numbers: its real part, and perhaps its
/// imaginary part. `len` is at least 2.
pub fn many<C: Machine, const WIDTH: usize>(
    rows: &[[C; WIDTH]],
    len: usize,
    out: &mut [Complex],
    threads: usize,
    meter: &Meter,
) -> Result<()> {
    if rows.len() == len {
        return piece(rows, len, out, threads, meter);
    }
    let solve = |rows: &[_], out: &mut [_], meter: &Meter| piece(rows, len, out, threads, meter);
    in_tasks(rows, len, out, threads, meter, solve)
}

fn piece<C: Machine, const WIDTH: usize>(
    rows: &[[C; WIDTH]],
    len: usize,
    out: &mut [Complex],
    threads: usize,
    meter: &Meter,
) -> Result<()> {
    let (count, degree) = (rows.len() / len, len - 1);
    let source = |row: usize, coeffs: &mut [[Complex; 2]]| {
        for (place, c) in coeffs.iter_mut().zip(&rows[row * len..]) {
            let (re, im) = (c[0].parts(0), c.get(1).map_or((0.0, 0.0), |im| im.parts(0)));
            *place = [Complex::new(re.0, im.0), Complex::new(re.1, im.1)];
        }
    };
    let longest = if count < FEW { SHORT } else { rows::MAX_LEN };
    let left = match len <= longest {
        true => rows::solve(&source, len, out, meter)?,
        false => (0..count).collect(),
    };
    for row in left {
        let mut parts = C::integers(rows[row * len..][..len].as_flattened(), meter)?;
        meter.reserve(16 * parts.len())?;
        let mut part =
            |first| -> Vec<_> { parts[first..].iter_mut().step_by(WIDTH).map(take).collect() };
        let p = Gaussian::owning(part(0), if WIDTH > 1 { part(1) } else { Vec::new() });
        let (roots, padding) = out[row * degree..][..degree].split_at_mut(p.degree());
        at_length(&p, roots, threads, meter)?;
        padding.fill(Complex::NAN);
    }
    Ok(())
}

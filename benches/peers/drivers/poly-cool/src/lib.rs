//! A loop over `poly-cool`, with the arguments and the output of `rootbound_doubles_many`.

use poly_cool::Poly;
use std::slice;

/// The crate takes an absolute tolerance. This is some digits short of a double.
const TOLERANCE: f64 = 1e-12;

#[inline(always)]
fn each<const N: usize, R: AsRef<[f64]>>(
    rows: &[f64],
    out: &mut [f64],
    solve: impl Fn(Poly<N>, f64) -> R,
) {
    for (row, out) in rows
        .as_chunks::<N>()
        .0
        .iter()
        .zip(out.chunks_exact_mut(N - 1))
    {
        let cauchy = 1.0 + row.iter().fold(0.0, |most, c| c.abs().max(most)) / row[N - 1].abs();
        let roots = solve(Poly::new(*row), cauchy);
        for (i, place) in out.iter_mut().enumerate() {
            *place = roots.as_ref().get(i).copied().unwrap_or(f64::NAN);
        }
    }
}

/// # Safety
/// `rows` holds `count` rows of `len`, from 3 to 9, and `out` as many of `len - 1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn many(rows: *const f64, count: usize, len: usize, out: *mut f64) {
    // SAFETY: the caller's promise.
    let (rows, out) = unsafe {
        (
            slice::from_raw_parts(rows, count * len),
            slice::from_raw_parts_mut(out, count * (len - 1)),
        )
    };
    macro_rules! by_length {
        ($($n:literal)*) => {
            match len {
                $($n => each::<$n, _>(rows, out, |p, bound| p.roots_between(-bound, bound, TOLERANCE)),)*
                _ => each::<3, _>(rows, out, |p, _| p.roots()),
            }
        };
    }
    by_length!(4 5 6 7 8 9)
}

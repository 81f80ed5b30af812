//! A group of rows of one length, with no zero at either end, and the two tries at them.

use super::chain::{Chain, LONGEST};
use super::coefficient::Coefficient;
use super::nearest::two_to;
use super::solve::{BLOCK, Column, block};
use crate::kernel::Isa;

/// For each row, the number of its real roots if they are proved simple and rounded.
pub type Counts = [Option<u8>; BLOCK];

/// At most `BLOCK` of them. A try gives each `len − 1` places of `roots`, and fills them in order.
pub struct Rows {
    pub(super) len: usize,
    pub(super) parts: Vec<(f64, f64)>,
    /// The relative error of a coefficient.
    pub(super) blur: f64,
}

impl Rows {
    #[inline]
    pub fn new<'a, C: Coefficient + 'a>(
        len: usize,
        rows: impl ExactSizeIterator<Item = &'a [C]>,
    ) -> Rows {
        assert!(len <= LONGEST && rows.len() <= BLOCK);
        let (mut parts, mut blur) = (Vec::with_capacity(len * rows.len()), 0.0);
        for row in rows {
            let scale = row.iter().map(C::excess).max().unwrap_or(0);
            parts.extend(row.iter().map(|c| c.parts(scale)));
            if !row.iter().all(C::is_pair) {
                blur = two_to(-105);
            }
        }
        Rows { len, parts, blur }
    }

    /// For exact coefficients, and a length from 2 to `MAX_LEN`.
    pub fn first_try(&self, roots: &mut [f64], isa: Isa) -> Counts {
        assert!(self.blur == 0.0);
        let len = self.len;
        let mut columns: Vec<Column> = vec![[0.0; BLOCK]; 3 * len];
        let (high, rest) = columns.split_at_mut(len);
        let (low, found) = rest.split_at_mut(len);
        for (lane, row) in self.parts.chunks_exact(len).enumerate() {
            for (i, &parts) in row.iter().enumerate() {
                (high[i][lane], low[i][lane]) = parts;
            }
        }
        let proved = block(high, low, &mut found[..len - 1], isa);
        let mut counts = [None; BLOCK];
        for (lane, roots) in roots.chunks_exact_mut(len - 1).take(BLOCK).enumerate() {
            let mut count = 0;
            for (root, column) in roots.iter_mut().zip(&*found) {
                (*root, count) = (column[lane], count + u8::from(!column[lane].is_nan()));
            }
            counts[lane] = (proved >> lane & 1 == 1).then_some(count);
        }
        counts
    }

    #[inline(never)]
    pub fn second_try(&self, roots: &mut [f64], isa: Isa) -> Counts {
        isa.run(Chain(self, roots))
    }
}

/// The second try at one polynomial.
#[inline(never)]
pub fn by_chain<C: Coefficient>(p: &[C], roots: &mut [f64], isa: Isa) -> Option<usize> {
    Rows::new(p.len(), [p].into_iter()).second_try(roots, isa)[0].map(usize::from)
}

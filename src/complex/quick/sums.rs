//! Aberth's correction: each point is pushed away from all the others.

use super::aberth::Mover;
use super::tree::Tree;
use crate::complex::chunks::in_chunks;
use crate::complex::lanes::Lanes;
use crate::complex::number::{Complex, two_to};
use crate::control::Meter;
use crate::error::Result;
use crate::kernel::lanes::{Floats, Words};
use crate::kernel::{Isa, Kernel};

/// From this many movers a tree of the points repays its making, and from this many its updating.
const MANY: usize = 480;
const SOME: usize = 128;

/// Turns each mover's step from Newton's into Aberth's. It may put them in another order.
pub fn repel(
    movers: &mut [Mover],
    (points, tree): (&[Complex], &mut Option<Tree>),
    threads: usize,
    meter: &Meter,
) -> Result<()> {
    if tree.is_none() && movers.len() >= MANY {
        *tree = Some(Tree::new(points, meter)?);
    } else if movers.len() < SOME {
        *tree = None;
    }
    if let Some(tree) = tree {
        tree.update(points, meter)?;
        // They are nearly in order already, which a stable sort is quick to see.
        movers.sort_by_key(|mover| tree.rank(mover.index));
    }
    let work = if tree.is_some() { MANY } else { points.len() };
    in_chunks(movers, work, threads, meter, |_, movers, _| {
        Isa::current().run(Repel(points, tree.as_ref(), movers));
        Ok(())
    })
}

struct Repel<'a>(&'a [Complex], Option<&'a Tree>, &'a mut [Mover]);

impl Kernel for Repel<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(self) {
        let Repel(points, tree, movers) = self;
        for movers in movers.chunks_mut(F::WIDTH) {
            let z = Lanes::<F>::gather(movers, |mover| mover.z);
            let sum = match tree {
                Some(tree) => tree.sum(z),
                None => z.pull(points),
            };
            let newton = Lanes::gather(movers, |mover| mover.step);
            let damping = Lanes::splat(Complex::new(1.0, 0.0)).sub(newton.mul(sum));
            for (mover, step) in movers.iter_mut().zip(newton.mul(damping.recip()).spill()) {
                mover.step = step;
            }
        }
    }
}

impl<F: Floats> Lanes<F> {
    /// Σ 1/(self − x) over the points, to which one equal to it adds nothing.
    #[inline(always)]
    pub(super) fn pull(self, points: &[Complex]) -> Self {
        let (one, tiny) = (F::splat(1.0), F::splat(two_to(-500)));
        let (mut first, mut second) = (Lanes::zero(), Lanes::zero());
        let (pairs, odd) = points.as_chunks();
        // Two points share a division.
        for &[a, b] in pairs {
            let (a, b) = (self.sub(Lanes::splat(a)), self.sub(Lanes::splat(b)));
            let a_norm = a.re.mul_add(a.re, a.im.mul_add(a.im, tiny));
            let b_norm = b.re.mul_add(b.re, b.im.mul_add(b.im, tiny));
            let inverse = one.div(a_norm.mul(b_norm));
            first = a.scale_add(inverse.mul(b_norm), first);
            second = b.scale_add(inverse.mul(a_norm), second);
        }
        if let &[last] = odd {
            let last = self.sub(Lanes::splat(last));
            first = last.scale_add(one.div(last.norm().add(tiny)), first);
        }
        first.add(second).conj()
    }
}

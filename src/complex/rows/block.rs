//! One try at a vector of rows of one degree.

use super::guess::{converge, origin, scatter};
use super::shift::{LOST, shift};
use super::{Job, MAX_LEN, Source};
use crate::complex::lanes::{Lanes, round, spill};
use crate::complex::number::Complex;
use crate::complex::proof::{FLOOR, Horner};
use crate::kernel::Kernel;
use crate::kernel::lanes::{Floats, MAX_WIDTH, Mask, Words};

/// The most accurate readings for one root.
const PASSES: usize = 3;

/// A coefficient of the rows, and one of their roots.
#[derive(Clone, Copy)]
pub struct Slot<F> {
    /// Their sum is the coefficient; the third is 0 but during a shift.
    pub parts: [Lanes<F>; 3],
    pub size: F,
    /// The size before the shift.
    pub given: F,
    /// The root, less the origin.
    pub z: Lanes<F>,
    /// Aberth's sum, and then the rounded root.
    pub sum: Lanes<F>,
    /// 1 where that is proved, and else 0.
    pub proved: F,
}

impl<F: Floats> Slot<F> {
    #[inline(always)]
    pub fn new() -> Self {
        let (zero, nothing) = (F::splat(0.0), Lanes::zero());
        Slot {
            parts: [nothing; 3],
            size: zero,
            given: zero,
            z: nothing,
            sum: nothing,
            proved: zero,
        }
    }
}

pub struct Blocks<'a> {
    pub jobs: &'a [Job],
    pub source: Source<'a>,
    /// Room for one row.
    pub coeffs: &'a mut [[Complex; 2]],
    pub out: &'a mut [Complex],
    pub again: &'a mut Vec<Job>,
}

impl Kernel for Blocks<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Floats, W: Words>(mut self) {
        let degree = usize::from(self.jobs[0].degree);
        let zero = F::splat(0.0);
        // On the heap, since a caller's stack may be small.
        let mut slots = vec![Slot::new(); degree + 1];
        let mut planes = vec![[[0.0; MAX_WIDTH]; 4]; degree + 1];
        for jobs in self.jobs.chunks(F::WIDTH) {
            self.transpose(jobs, &mut planes, F::WIDTH);
            let mirrored = load(&planes, &mut slots);
            let origin = origin(&slots, Lanes::gather(jobs, |job| job.origin));
            let is_shifted = zero.below(origin.span()).any();
            if is_shifted {
                shift(&mut slots, origin);
            }
            scatter(&mut slots);
            converge(&mut slots);
            prove(&mut slots, is_shifted.then_some(origin), mirrored);
            let complete = sort(&mut slots[..degree]);
            for (slot, [re, im, proved, _]) in slots.iter().zip(&mut planes) {
                (*re, *im, *proved) = (spill(slot.sum.re), spill(slot.sum.im), spill(slot.proved));
            }
            self.write(jobs, &planes[..degree], complete.bits());
        }
    }
}

type Planes = [[f64; MAX_WIDTH]; 4];

impl Blocks<'_> {
    /// Spare lanes repeat the last row.
    #[inline(always)]
    fn transpose(&mut self, jobs: &[Job], planes: &mut [Planes], width: usize) {
        for lane in 0..width {
            if let Some(job) = jobs.get(lane) {
                (self.source)(job.row, self.coeffs);
            }
            let zeros = usize::from(jobs[lane.min(jobs.len() - 1)].zeros);
            for (plane, [high, low]) in planes.iter_mut().zip(&self.coeffs[zeros..]) {
                (plane[0][lane], plane[1][lane]) = (high.re, high.im);
                (plane[2][lane], plane[3][lane]) = (low.re, low.im);
            }
        }
    }

    #[inline(always)]
    fn write(&mut self, jobs: &[Job], planes: &[Planes], complete: u32) {
        let places = self.coeffs.len() - 1;
        for (lane, job) in jobs.iter().enumerate().take(MAX_WIDTH) {
            let out = &mut self.out[job.row * places..][..places];
            let root = |plane: &Planes| Complex::new(plane[0][lane], plane[1][lane]);
            if complete >> lane & 1 == 1 {
                for (place, plane) in out.iter_mut().zip(planes) {
                    *place = root(plane);
                }
                job.finish(out);
                continue;
            }
            let mut roots = [(Complex::ZERO, false); MAX_LEN];
            for (place, plane) in roots.iter_mut().zip(planes) {
                *place = (root(plane), plane[2][lane] == 1.0);
            }
            self.again.extend(job.merge(&roots[..planes.len()], out));
        }
    }
}

/// Scales each row to about 1. Returns which rows have roots that are symmetric about the
/// imaginary axis, and which about the real one.
#[inline(always)]
fn load<F: Floats>(planes: &[Planes], slots: &mut [Slot<F>]) -> [F::Mask; 2] {
    let zero = F::splat(0.0);
    let (mut largest, mut odd, mut imaginary) = (zero, zero, zero);
    for (k, [re, im, ..]) in planes.iter().enumerate() {
        let (re, im) = (F::load(re).abs(), F::load(im).abs());
        (largest, imaginary) = (largest.max(re).max(im), imaginary.max(im));
        odd = if k % 2 == 1 { odd.max(re) } else { odd };
    }
    let factor = round(largest.rough_log2())
        .neg()
        .max(F::splat(-1022.0))
        .exp2();
    for (slot, [re, im, low_re, low_im]) in slots.iter_mut().zip(planes) {
        let high = Lanes::new(F::load(re), F::load(im)).scale(factor);
        let low = Lanes::new(F::load(low_re), F::load(low_im)).scale(factor);
        slot.parts = [high, low, Lanes::zero()];
        slot.size = high.span().add(F::splat(FLOOR));
        slot.given = slot.size;
    }
    [odd.max(imaginary).equal(zero), imaginary.equal(zero)]
}

/// Leaves each root in `sum`: rounded where it is `proved`, and else roughly.
#[inline(always)]
fn prove<F: Floats>(slots: &mut [Slot<F>], origin: Option<Lanes<F>>, mirrored: [F::Mask; 2]) {
    let (len, zero) = (slots.len(), F::splat(0.0));
    let is_real = origin.is_none() && mirrored[1].bits().count_ones() as usize == F::WIDTH;
    for i in 0..len - 1 {
        let mut z = slots[i].z;
        for _ in 0..PASSES {
            let (modulus, mut horner) = (z.norm().sqrt(), Horner::new());
            horner.value = slots[len - 1].parts[0];
            horner.rest = slots[len - 1].parts[1];
            horner.size = slots[len - 1].size;
            for slot in slots[..len - 1].iter().rev() {
                let parts = [slot.parts[0], slot.parts[1]];
                horner.accurate_step((z, modulus), parts, slot.size, is_real);
            }
            let mut reading = horner.reading(z, len, true);
            if let Some(origin) = origin {
                let (reach, mut size) = (origin.norm().sqrt().add(modulus), zero);
                for slot in slots.iter().rev() {
                    size = size.mul_add(reach, slot.given);
                }
                let lost = size.times(LOST * len.pow(3) as f64);
                reading.value_error = reading.value_error.add(lost);
            }
            let origin = origin.unwrap_or(Lanes::zero());
            let proof = reading.prove(z, origin, mirrored, len);
            slots[i].sum = Lanes::select(proof.proved, proof.rounded, origin.add(z));
            slots[i].proved = F::select(proof.proved, F::splat(1.0), zero);
            let again = proof.is_hopeful.unless(proof.proved);
            if !again.any() {
                break;
            }
            z = Lanes::select(again, proof.next, z);
        }
    }
}

/// Puts the roots in order, and returns where all are proved and differ.
#[inline(always)]
fn sort<F: Floats>(slots: &mut [Slot<F>]) -> F::Mask {
    for end in 1..slots.len() {
        let (mut z, mut proved) = (slots[end].sum, slots[end].proved);
        for i in (0..end).rev() {
            let (other, other_proved) = (slots[i].sum, slots[i].proved);
            let swap = precedes(z, other);
            slots[i + 1].sum = Lanes::select(swap, other, z);
            slots[i + 1].proved = F::select(swap, other_proved, proved);
            z = Lanes::select(swap, z, other);
            proved = F::select(swap, proved, other_proved);
        }
        (slots[0].sum, slots[0].proved) = (z, proved);
    }
    let one = F::splat(1.0);
    let mut complete = slots[0].proved.equal(one);
    for pair in slots.windows(2) {
        complete = complete.and(
            pair[1]
                .proved
                .equal(one)
                .and(precedes(pair[0].sum, pair[1].sum)),
        );
    }
    complete
}

#[inline(always)]
fn precedes<F: Floats>(a: Lanes<F>, b: Lanes<F>) -> F::Mask {
    a.re.below(b.re).or(a.re.equal(b.re).and(a.im.below(b.im)))
}

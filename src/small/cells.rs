//! Isolating intervals with short ends, from roots as doubles.

/// The significant bits of an end, unless a neighbour is nearer than they can tell.
const END_BITS: u32 = 4;

/// An entry whose ends are doubles.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub ends: [f64; 2],
    pub multiplicity: usize,
    pub nearest: f64,
}

/// Writes one for each distinct root of a `Solution`, and returns their number, unless two roots
/// are within a few doubles of each other.
#[inline]
pub fn cells(roots: &[f64], out: &mut [Cell]) -> Option<usize> {
    let (mut at, mut count) = (0, 0);
    while let Some(&x) = roots.get(at) {
        let multiplicity = roots[at..].iter().take_while(|&&y| y == x).count();
        let mut ends = [0.0; 2];
        if x != 0.0 {
            // Doubles of one sign are in the order of their bits, and the other sign's are far off.
            let others =
                [at.wrapping_sub(1), at + multiplicity].map(|i| roots.get(i).unwrap_or(&0.0));
            let [before, after] = others.map(|y| y.to_bits().abs_diff(x.to_bits()));
            // An end is at most a step away, and so less than half way to the next root.
            let step = (before.min(after) / 4).checked_ilog2()?.min(53 - END_BITS);
            let [near, far] = [(x.to_bits() - 1) >> step, (x.to_bits() >> step) + 1]
                .map(|end| f64::from_bits(end << step));
            ends = [near.min(far), near.max(far)];
        }
        out[count] = Cell {
            ends,
            multiplicity,
            nearest: x,
        };
        (at, count) = (at + multiplicity, count + 1);
    }
    Some(count)
}

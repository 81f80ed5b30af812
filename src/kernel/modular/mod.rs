//! Arithmetic modulo a prime of 29 bits, by Montgomery's reduction with R = 2^32.

mod euclid;
mod gcd;
mod transform;

use crate::kernel::lanes::Words;
use rug::Integer;

/// Small enough that three products of a residue and a number below twice the prime reduce to
/// less than twice the prime: 6p²/R + p < 2p.
pub const PRIME_BITS: usize = 29;

/// The integers modulo a prime. Residues are plain; a *multiplier* is a residue times R.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    prime: u32,
    /// −1/prime modulo R.
    inverse: u32,
}

impl Field {
    /// The first of [`Field::all`].
    pub const FIRST: Field = Field::new((7 << 26) + 1);

    const fn new(prime: u32) -> Self {
        // Right to 3 bits, and each of Newton's steps doubles that.
        let mut inverse = prime;
        while prime.wrapping_mul(inverse) != 1 {
            inverse = inverse.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(inverse)));
        }
        let inverse = inverse.wrapping_neg();
        Field { prime, inverse }
    }

    /// The 13 million primes of this length. Those with the most twos in prime − 1 come first, as
    /// they allow the longest transforms.
    pub fn all() -> impl Iterator<Item = Field> {
        let odd = (1..=Self::FIRST.twos()).rev().flat_map(|twos| {
            let least = 1 << (PRIME_BITS - 1) >> twos;
            (least..2 * least)
                .rev()
                .step_by(2)
                .map(move |odd: u32| (odd << twos) + 1)
        });
        let sieved = odd
            .skip(1)
            .filter(|n| [3, 5, 7, 11, 13].iter().all(|d| n % d != 0));
        // These bases decide every number below 4,759,123,141 (Jaeschke, 1993).
        let is_prime = |field: &Field| [2, 7, 61].iter().all(|&base| field.is_strong_for(base));
        std::iter::once(Self::FIRST).chain(sieved.map(Field::new).filter(is_prime))
    }

    fn twos(self) -> u32 {
        (self.prime - 1).trailing_zeros()
    }

    /// The multiplier of a root of unity whose order is this power of two, if there is one.
    fn root_of_unity(self, order: u32) -> Option<u64> {
        let is_square = |x: u64| self.power(x, self.prime / 2) == self.multiplier(1);
        let base = (3..).map(|x| self.multiplier(x)).find(|&x| !is_square(x))?;
        (order.ilog2() <= self.twos()).then(|| self.power(base, (self.prime - 1) / order))
    }

    /// Whether the modulus is a strong probable prime to this base.
    fn is_strong_for(self, base: u64) -> bool {
        let (one, twos) = (self.multiplier(1), self.twos());
        let first = self.power(self.multiplier(base), self.prime >> twos);
        let mut squares = std::iter::successors(Some(first), |&x| Some(self.mul(x, x)));
        first == one || (0..twos).any(|_| squares.next() == Some(self.negate(one)))
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    /// Takes a number below twice the prime to its residue.
    #[inline(always)]
    fn normal(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.prime.into()))
    }

    #[inline(always)]
    pub fn negate(self, x: u64) -> u64 {
        self.normal(u64::from(self.prime) - x)
    }

    #[inline(always)]
    pub fn subtract(self, x: u64, y: u64) -> u64 {
        self.normal(x + u64::from(self.prime) - y)
    }

    /// x/R, less than x/R + prime.
    #[inline(always)]
    fn reduce(self, x: u64) -> u64 {
        let multiple = u64::from((x as u32).wrapping_mul(self.inverse));
        (x + multiple * u64::from(self.prime)) >> 32
    }

    /// [`Field::reduce`] in each lane.
    #[inline(always)]
    fn reduce_lanes<W: Words>(self, x: W) -> W {
        let multiple = x.mul_low(W::splat(self.inverse.into()));
        x.add(multiple.mul_low(W::splat(self.prime.into())))
            .shift_right(32)
    }

    /// x·y/R: a residue times a multiplier is a residue.
    #[inline(always)]
    pub fn mul(self, x: u64, y: u64) -> u64 {
        self.normal(self.reduce(x * y))
    }

    /// The multiplier that multiplies by x.
    #[inline]
    pub fn multiplier(self, x: u64) -> u64 {
        (x << 32) % u64::from(self.prime)
    }

    /// The multiplier that divides by x, which is not zero.
    pub fn divider(self, x: u64) -> u64 {
        self.power(self.multiplier(x), self.prime - 2)
    }

    /// A positive power of a multiplier.
    fn power(self, base: u64, exponent: u32) -> u64 {
        (0..exponent.ilog2()).rev().fold(base, |x, bit| {
            let square = self.mul(x, x);
            match exponent >> bit & 1 {
                0 => square,
                _ => self.mul(square, base),
            }
        })
    }

    pub fn scale(self, residues: &mut [u64], multiplier: u64) {
        for x in residues {
            *x = self.mul(*x, multiplier);
        }
    }
}

/// The limbs between two reductions.
const BLOCK: usize = 32;

/// Takes integers to their residues, at one multiplication a limb.
pub struct Reducer {
    field: Field,
    /// 2^(64·i)·R³.
    powers: [u32; BLOCK + 1],
}

impl Reducer {
    pub fn new(field: Field) -> Self {
        let r_cubed = field.multiplier(field.multiplier(field.multiplier(1)));
        let mut powers = [r_cubed as u32; BLOCK + 1];
        for i in 1..=BLOCK {
            // R³ is also the multiplier for 2^64.
            powers[i] = field.mul(powers[i - 1].into(), r_cubed) as u32;
        }
        Reducer { field, powers }
    }

    #[inline]
    pub fn residue(&self, x: &Integer) -> u64 {
        let field = self.field;
        let mut size = 0;
        for block in x.as_limbs().chunks(BLOCK).rev() {
            let mut sum = u128::from(size * u64::from(self.powers[BLOCK]));
            for (&limb, &power) in block.iter().zip(&self.powers) {
                sum += u128::from(limb) * u128::from(power);
            }
            // The sum is below 2^99. Divide it by R three times, a part at a time.
            let low = field.reduce(u64::from(sum as u32)) + u64::from((sum >> 32) as u32);
            size = field.normal(field.reduce(field.reduce(low) + (sum >> 64) as u64));
        }
        if x.is_negative() {
            field.negate(size)
        } else {
            size
        }
    }
}

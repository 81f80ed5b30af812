//! Exact arithmetic on integer polynomials.

mod basic;
mod crt;
mod gcd;
mod integer_gcd;
mod integral;
mod kronecker;
mod lift;
mod long;
mod multiply;
mod packed;
mod power;
mod quotient;
mod shift;
mod short_gcd;
mod sign;
mod square;
mod squarefree;
mod variations;
mod yun;

pub use basic::{
    bits, copy, deflate, derivative, fraction, inflate, limbs, make_primitive, max_bits, period,
    product_work, reflect, scale_by_power_of_two,
};
pub use crt::Moduli;
pub use gcd::gcd;
pub use integer_gcd::{integer_gcd, lowest_terms};
pub use integral::{from_doubles, from_rationals};
pub use lift::Factor;
pub use long::{are_long, compare, difference};
pub use multiply::multiply;
pub use packed::Packed;
pub use power::power;
pub use shift::{shift_by_one, shift_reversed};
pub use short_gcd::Split;
pub use sign::{is_root, sign_at};
pub use square::{may_be_short_square, square_root};
pub use squarefree::squarefree;
pub use variations::{move_origin, scale as scale_argument, sign_changes, variations};

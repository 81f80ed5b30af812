//! Square roots of polynomials.

mod common;

use common::families::{dense, laguerre};
use common::naive::{multiply, normal, poly};
use common::rng::Rng;
use rootbound::control::Meter;
use rootbound::kernel::modular::Field;
use rootbound::poly::square_root;
use rug::Integer;

#[test]
fn a_near_square_is_not_a_square() {
    let f = laguerre(20);
    // This changes no value at 0, 1 or −1.
    let mut p = multiply(&f, &f);
    p[1] += 1;
    p[3] -= 1;
    assert_eq!(square_root(&p, &Meter::unlimited()), Ok(None));
}

#[test]
fn squares_with_a_small_top() {
    let (mut rng, meter) = (Rng(10), Meter::unlimited());
    for _ in 0..2000 {
        let (degree, bits) = (rng.pick(&[1, 2, 3, 4, 7, 30]), 1 + rng.below(200));
        let mut f = dense(&mut rng, degree, bits);
        match rng.below(4) {
            0 => f
                .iter_mut()
                .for_each(|c| *c = (Integer::from(1) << bits) - 1),
            1 => f[0] = Integer::from(rng.below(2)) << bits,
            2 => f.iter_mut().skip(1).step_by(2).for_each(|c| *c = 0.into()),
            _ => {}
        }
        f[degree] = 1.into();
        assert_eq!(square_root(&multiply(&f, &f), &meter), Ok(Some(f)));
    }
}

/// Small terms often cancel in the square.
#[test]
fn sparse_squares_and_their_neighbours() {
    let (mut rng, meter) = (Rng(12), Meter::unlimited());
    for _ in 0..500 {
        let mut f = vec![Integer::new(); 2 + rng.below(200)];
        let (last, stride, bits) = (f.len() - 1, rng.pick(&[1, 5]), rng.pick(&[1, 2, 100]));
        for _ in 0..rng.pick(&[2, 6, 60]) {
            f[rng.below(last) / stride * stride] = rng.nonzero(bits);
        }
        f[last] = rng.nonzero(bits);
        let f = normal(&f);
        let mut p = multiply(&f, &f);
        assert_eq!(square_root(&p, &meter), Ok(Some(f)));
        if last > 3 {
            let i = 1 + rng.below(last - 3);
            p[i] += 2;
            p[i + 2] -= 2;
            let root = square_root(&p, &meter).unwrap();
            assert!(root.is_none_or(|f| multiply(&f, &f) == normal(&p)));
        }
    }
}

#[test]
fn a_square_modulo_the_first_primes_or_at_one_point_is_not_a_square() {
    let (mut rng, meter) = (Rng(8), Meter::unlimited());
    let primes: Integer = Field::all().take(16).map(Field::prime).product();
    let f = normal(&dense(&mut rng, 60, 400));
    let mut p = multiply(&f, &f);
    p[1] += &primes;
    p[3] -= &primes;
    assert_eq!(square_root(&p, &meter), Ok(None));

    let f = normal(&dense(&mut rng, 10, 400));
    for shift in 400..420u32 {
        let vanishing = multiply(
            &poly(&[0, -1, 0, 1]),
            &[Integer::from(-1) << shift, 1.into()],
        );
        let mut p = multiply(&f, &f);
        p.iter_mut().zip(vanishing).for_each(|(a, b)| *a += b);
        assert_eq!(square_root(&p, &meter), Ok(None));
    }
}

/// The difference from a square vanishes at two opposite points.
#[test]
fn a_square_at_two_opposite_points_is_not_a_square() {
    let f = normal(&dense(&mut Rng(9), 10, 400));
    for shift in 400..430u32 {
        let pair = [Integer::from(-1) << shift, 0.into(), 1.into()];
        let vanishing = multiply(&poly(&[0, -2, 0, 2]), &pair);
        let mut p = multiply(&f, &f);
        p.iter_mut().zip(vanishing).for_each(|(a, b)| *a += b);
        assert_eq!(square_root(&p, &Meter::unlimited()), Ok(None));
    }
}

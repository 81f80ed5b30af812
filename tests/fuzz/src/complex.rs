//! Complex roots, against exact arithmetic, the real roots, and each other.

use crate::case::Bytes;
use crate::common::check::Sturm;
use crate::common::naive::{Poly, multiply, primitive};
use crate::{copied, output};
use rootbound::ffi::complex::{doubles::*, regions::*, roots::*};
use rootbound::ffi::{options::*, status::*};
use rug::{Integer, Rational};
use std::ptr::{null, null_mut};

type Number = [Rational; 2];

fn norm([re, im]: Number) -> Rational {
    re.square() + im.square()
}

/// Whether the disc of radius n·|p/p′| about z, which holds a root, has a square radius within this.
fn has_root_within(p: &[Poly; 2], z: &Number, square: Rational) -> bool {
    let step = |[a, b]: &Number, [re, im]: Number| {
        [
            re + a.clone() * &z[0] - b.clone() * &z[1],
            im + a.clone() * &z[1] + b.clone() * &z[0],
        ]
    };
    let (mut value, mut slope) = <(Number, Number)>::default();
    for (re, im) in p[0].iter().zip(&p[1]).rev() {
        slope = step(&slope, value.clone());
        value = step(&value, [re.into(), im.into()]);
    }
    norm(value) * p[0].len().pow(2) as u64 <= norm(slope) * square
}

/// A real polynomial, or one times a Gaussian factor; and a Gaussian rational, which may be a root.
fn polynomial(bytes: &mut Bytes) -> ([Poly; 2], Number) {
    let (p, z) = (bytes.polynomial().0, [bytes.rational(), bytes.rational()]);
    let denom = Integer::from(z[0].denom() * z[1].denom());
    let [re, im] = z.clone().map(|part| -(part * &denom).into_numer_denom().0);
    let mut parts = [vec![re, denom], vec![im, Integer::new()]];
    match bytes.below(4) {
        0 => parts[1] = vec![bytes.integer(), bytes.integer()],
        1 => {}
        _ => parts = [vec![1.into()], vec![0.into()]],
    }
    (parts.map(|part| multiply(&p, &part)), z)
}

pub fn check(bytes: &mut Bytes, options: &mut Options) {
    let (p, z) = polynomial(bytes);
    let (re, im, len) = (p[0].as_ptr().cast(), p[1].as_ptr().cast(), p[0].len());
    let mut doubles = vec![[0.0; 2]; len];
    let mut degree = 0;
    let status = unsafe {
        rootbound_complex_doubles(
            re,
            im,
            len,
            options,
            doubles.as_mut_ptr().cast(),
            &mut degree,
        )
    };
    if p.iter().flatten().all(Integer::is_zero) {
        return assert_eq!(status, ROOTBOUND_ERROR_ZERO_POLYNOMIAL);
    }
    assert_eq!(status, ROOTBOUND_OK);
    let handle = output(null_mut(), |out| unsafe {
        rootbound_isolate_complex(re, im, len, options, out)
    });
    let narrow = output(null_mut(), |out| unsafe {
        rootbound_complex_roots_refine(handle.as_ref(), 150, options, out)
    });
    let roots = unsafe { narrow.as_ref() };
    let (mut repeated, mut real, mut sides) = (Vec::new(), 0, [0; 3]);
    for i in 0..rootbound_complex_roots_len(roots) {
        let multiplicity = rootbound_complex_roots_multiplicity(roots, i);
        repeated.extend(vec![
            [false, true].map(
                |part| rootbound_complex_roots_double(roots, i, part)
            );
            multiplicity
        ]);
        let corner =
            [false, true].map(|part| copied(rootbound_complex_roots_lo(roots, i, part)).unwrap());
        real += usize::from(corner[1].is_zero());
        // Beside a cluster, p′ may be too small for this bound to show anything.
        let is_alone = doubles[..degree]
            .iter()
            .filter(|z| Some(*z) == repeated.last())
            .count()
            == 1;
        assert!(!is_alone || has_root_within(&p, &corner, norm(corner.clone()) >> 160u32));
        let sign = output(0, |out| unsafe {
            rootbound_complex_roots_compare(roots, i, false, z[0].as_raw(), options, out)
        });
        sides[(sign + 1) as usize] += multiplicity;
    }
    assert_eq!(repeated, doubles[..degree]);
    if p[1].iter().all(Integer::is_zero) {
        assert_eq!(real, Sturm::new(&primitive(p[0].clone())).count(None, None));
    }
    let mut counts = [0; 3];
    unsafe {
        let status =
            rootbound_count_half_plane(re, im, len, z[0].as_raw(), options, counts.as_mut_ptr());
        assert_eq!((status, counts), (ROOTBOUND_OK, sides));
        rootbound_complex_roots_free(narrow);
        rootbound_complex_roots_free(handle);
    }
    check_circle(&p, degree, options);
    check_clusters(&p, &doubles[..degree], bytes, options);
}

/// Reversing the coefficients turns the unit circle inside out.
fn check_circle(p: &[Poly; 2], degree: usize, options: &Options) {
    let count = |[re, im]: &[Poly; 2]| {
        output([0; 3], |out| unsafe {
            let (re, im) = (re.as_ptr().cast(), im.as_ptr().cast());
            rootbound_count_disc(
                re,
                im,
                degree + 1,
                null(),
                null(),
                null(),
                options,
                out.cast(),
            )
        })
    };
    let reversed = p
        .each_ref()
        .map(|part| part[..=degree].iter().rev().cloned().collect());
    let ([inside, on, outside], [was_outside, again, _]): ([usize; 3], _) =
        (count(p), count(&reversed));
    assert_eq!(
        (inside + on + outside, on, outside),
        (degree, again, was_outside)
    );
}

fn check_clusters(p: &[Poly; 2], roots: &[[f64; 2]], bytes: &mut Bytes, options: &Options) {
    let parts: Vec<Rational> = p.iter().flatten().map(Rational::from).collect();
    let tolerance = Rational::from(1) >> (1 + bytes.below(80));
    let (mut discs, mut counts) = (vec![[0f64; 3]; parts.len()], vec![0; parts.len()]);
    let found = output(0, |out| unsafe {
        let (lo, discs) = (parts.as_ptr().cast(), discs.as_mut_ptr().cast());
        rootbound_clusters(
            lo,
            null(),
            p[0].len(),
            true,
            tolerance.as_raw(),
            options,
            discs,
            counts.as_mut_ptr(),
            out,
        )
    });
    assert_eq!(counts.iter().sum::<usize>(), roots.len());
    for (&[x, y, radius], &count) in discs[..found].iter().zip(&counts) {
        let reach = radius * 1.001 + 1e-15 * x.abs().max(y.abs());
        let is_outside = |z: &&[f64; 2]| (z[0] - x).hypot(z[1] - y) > reach;
        assert!(roots.len() - roots.iter().filter(is_outside).count() >= count);
    }
}

//! What a model proves about the roots in its disc |t| ≤ 1 (proofs: "Clusters").

use crate::approx::{Model, bits};
use rug::Integer;

/// The term that on |t| = 1 is more than twice those above it, and twice those below it and the
/// error. Its index is the number of roots in the disc.
pub fn dominant_term(model: &Model) -> Option<usize> {
    let f = &model.coeffs;
    let k = (0..f.len()).max_by(|&i, &j| f[i].cmp_abs(&f[j]))?;
    let (lower, higher) = (norm(&f[..k]) + model.error, norm(&f[k + 1..]));
    (2u32 * lower.max(higher) < *f[k].as_abs()).then_some(k)
}

/// On |t| = 2^-this, a number of `size` bits in the place of term j is below 4^(j − k) of term k.
pub fn reach(model: &Model, k: usize, j: usize, size: i64) -> i64 {
    (bits(&model.coeffs[k]) - 1 - size).div_euclid((k - j) as i64) - 2
}

/// The greatest depth that the model's error lets [`depth`] have.
pub fn noise_depth(model: &Model, k: usize) -> i64 {
    reach(model, k, 0, model.accuracy() - model.unit + 1)
}

/// The k roots of the dominant term lie in |t| < 2^-this, and it gives the signs at those ends.
pub fn depth(model: &Model, k: usize) -> i64 {
    let lower = (0..k).map(|j| reach(model, k, j, bits(&model.coeffs[j]) + i64::from(j == 0)));
    lower.fold(noise_depth(model, k), i64::min).max(0)
}

/// For a dominant t²: whether p has no real root, as a quadratic that it stays beyond has none.
pub fn keeps_its_sign(model: &Model) -> bool {
    let f = &model.coeffs;
    if f[0].cmp0() != f[2].cmp0() || 2 * bits(&f[1]) > bits(&f[0]) + bits(&f[2]) + 3 {
        return false;
    }
    let square = &*f[2].as_abs() - norm(&f[3..]);
    clearance(model) * square * 4 > f[1].clone().square()
}

/// For a dominant t²: the sign at t = 0 if it is known, and an s such that it holds for |t| ≤ 2^-s.
pub fn central_sign(model: &Model) -> Option<(i8, i64)> {
    let (f, clear) = (&model.coeffs, clearance(model));
    // The linear term and all the higher ones each take less than half of it.
    let room = |size: &Integer| bits(size) - bits(&clear) + 2;
    let within = room(&f[1]).max((room(&norm(&f[2..])) + 1) / 2).max(0);
    clear.is_positive().then(|| (f[0].cmp0() as i8, within))
}

/// A lower bound on |p| at t = 0.
fn clearance(model: &Model) -> Integer {
    Integer::from(&*model.coeffs[0].as_abs() - model.error)
}

fn norm(terms: &[Integer]) -> Integer {
    let add = |sum: Integer, c: &Integer| sum + &*c.as_abs();
    terms.iter().fold(Integer::new(), add)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Rational;

    /// Every model from these coefficients, with a dominant t² and with each error.
    fn models() -> impl Iterator<Item = Model> {
        let sizes = [0i64, 1, 63, 1023, 1025, 65_000, 1 << 19];
        let signed = move || sizes.into_iter().flat_map(|size| [size, -size]);
        let pairs = signed().flat_map(move |a| signed().map(move |b| (a, b)));
        pairs.flat_map(|(a, b)| {
            let rests = [0, -(1 << 19)]
                .into_iter()
                .flat_map(|c| [1, 1024, 1 << 18].map(|e| (c, e)));
            rests.map(move |(c, error)| Model {
                coeffs: [a, b, (1 << 20) + 1, c].map(Integer::from).into(),
                unit: 0,
                error,
            })
        })
    }

    /// The least value at t that the model allows, times `sign`.
    fn least(model: &Model, t: &Rational, sign: i8) -> Rational {
        let terms = model.coeffs.iter().rev();
        terms.fold(Rational::new(), |sum, c| sum * t + c) * sign - model.error
    }

    #[test]
    fn each_claim_holds_for_the_worst_error() {
        let mut claims = [0; 3];
        for model in models().filter(|model| dominant_term(model) == Some(2)) {
            let at = |bits: i64| [-1, 1].map(|side| Rational::from(side) >> bits as u32);
            let ends = at(depth(&model, 2));
            assert!(ends.iter().all(|t| least(&model, t, 1) > 0), "{model:?}");
            claims[0] += 1;
            if let Some((sign, within)) = central_sign(&model) {
                assert!(
                    at(within).iter().all(|t| least(&model, t, sign) > 0),
                    "{model:?}"
                );
                claims[1] += 1;
            }
            if keeps_its_sign(&model) {
                let vertex = Rational::from((-model.coeffs[1].clone(), 2 << 20));
                assert!(least(&model, &vertex, 1) > 0, "{model:?}");
                claims[2] += 1;
            }
        }
        assert!(claims.iter().all(|&count| count > 50), "{claims:?}");
    }

    #[test]
    fn the_higher_terms_can_bring_a_pair_onto_the_axis() {
        // The quadratic alone has no root, but p(3/16) < 0.
        let model = Model {
            coeffs: [36_400, -387_000, (1 << 20) + 1, -(1 << 19)]
                .map(Integer::from)
                .into(),
            unit: 0,
            error: 1,
        };
        assert!(least(&model, &Rational::from((3, 16)), -1) > 0);
        assert!(dominant_term(&model) == Some(2) && !keeps_its_sign(&model));
    }
}

//! The roots of a polynomial whose coefficients a host encloses, to more and more bits.

use super::blurred::Blurred;
use super::clusters::{Cluster, Grain, clusters};
use super::count::{Region, count, place};
use super::doubles::doubles;
use super::exact::Boundary;
use super::isolate::{Boxes, roots};
use super::long::Disc;
use super::number::{Complex, Point, Size};
use super::root::{Binary, Enclosed, Factor, Format, Root};
use crate::algebraic::precisions;
use crate::control::Meter;
use crate::enclosed::Hosted;
use crate::error::{Error, Result};
use std::cmp::Ordering;
use std::sync::Arc;

/// The real parts of the coefficients, and their imaginary parts.
#[derive(Clone)]
pub struct Asked {
    pub re: Arc<Hosted>,
    pub im: Option<Arc<Hosted>>,
    pub threads: usize,
}

impl Asked {
    /// The first answer that `attempt` gives, at twice as many bits each time, up to `limit`.
    fn until<T>(
        &self,
        limit: u64,
        meter: &Meter,
        mut attempt: impl FnMut(Blurred, u64) -> Result<Option<T>>,
    ) -> Result<T> {
        for bits in precisions(limit) {
            let share = bits as f64 / (2 * limit) as f64;
            if let Some(p) = Blurred::of_hosted(&self.re, self.im.as_deref(), bits, meter)?
                && let Some(answer) = meter.stage(share, || attempt(p, bits))?
            {
                return Ok(answer);
            }
        }
        Err(Error::Undecided)
    }

    fn clusters(&self, p: &Blurred, bits: u64, meter: &Meter) -> Result<Vec<Cluster>> {
        clusters(p, false, Grain::Bits(bits), self.threads, meter)
    }

    /// What `answer` says, within a limit on bits, of the polynomial; or if that is undecided, of
    /// each factor that the host of a real one gives. Each comes with its multiplicity.
    fn by_factors<T>(
        &self,
        meter: &Meter,
        answer: impl Fn(&Asked, u64) -> Result<T>,
    ) -> Result<Vec<(T, usize)>> {
        let limit = self.re.limit;
        match answer(
            self,
            if self.im.is_none() {
                self.re.host_bits()
            } else {
                limit
            },
        ) {
            Err(Error::Undecided) if self.im.is_none() => {}
            whole => return Ok(vec![(whole?, 1)]),
        }
        let of_factor =
            |(re, multiplicity)| Ok((answer(&Asked { re, ..self.clone() }, limit)?, multiplicity));
        self.re
            .factors(meter)?
            .iter()
            .cloned()
            .map(of_factor)
            .collect()
    }

    /// Every root, as `doubles` gives them.
    pub fn doubles(&self, meter: &Meter) -> Result<Vec<Complex>> {
        let answer =
            |p: &Asked, limit| p.until(limit, meter, |p, bits| self.rounded(&p, bits, meter));
        let mut all = Vec::new();
        for (roots, multiplicity) in self.by_factors(meter, answer)? {
            let count = roots.len().saturating_mul(multiplicity);
            meter.reserve(count.saturating_mul(48))?;
            all.extend(roots.iter().cycle().take(count));
        }
        all.sort_by(Complex::order);
        Ok(all)
    }

    /// A multiple root rounds once its whole cluster does.
    fn rounded(&self, p: &Blurred, bits: u64, meter: &Meter) -> Result<Option<Vec<Complex>>> {
        meter.reserve(32 * (p.zeros + p.middle.terms()))?;
        let mut found = vec![Complex::ZERO; p.zeros];
        if p.is_exact() {
            found.resize(p.zeros + p.middle.degree(), Complex::ZERO);
            doubles(&p.middle, &mut found[p.zeros..], self.threads, meter)?;
            return Ok(Some(found));
        }
        for cluster in self.clusters(p, bits, meter)? {
            let [re, im] = [0, 1].map(|part| round(p, &cluster, part, meter));
            let (Some(re), Some(im)) = (re?, im?) else {
                return Ok(None);
            };
            found.resize(found.len() + cluster.count, Complex::new(re, im));
        }
        Ok(Some(found))
    }

    pub fn count(&self, region: &Region, meter: &Meter) -> Result<[usize; 3]> {
        let answer = |p: &Asked, limit| {
            p.until(limit, meter, |p, bits| {
                self.counted(&p, bits, region, meter)
            })
        };
        let add = |sum: [usize; 3], (counts, multiplicity): ([usize; 3], usize)| {
            [0, 1, 2].map(|k| sum[k].saturating_add(counts[k].saturating_mul(multiplicity)))
        };
        Ok(self
            .by_factors(meter, answer)?
            .into_iter()
            .fold([0; 3], add))
    }

    fn counted(
        &self,
        p: &Blurred,
        bits: u64,
        region: &Region,
        meter: &Meter,
    ) -> Result<Option<[usize; 3]>> {
        let mut counts = [0; 3];
        if p.is_exact() {
            counts = count(&p.middle, region, self.threads, meter)?;
        } else {
            let axis = if let Region::Bounded(boundary) = region {
                boundary.axis()
            } else {
                None
            };
            for cluster in self.clusters(p, bits, meter)? {
                let side = match axis.is_some_and(|part| is_on_axis(p, &cluster, part)) {
                    true => Some(Ordering::Equal),
                    false => side(region, &cluster.centre, cluster.radius, meter)?,
                };
                let Some(side) = side else {
                    return Ok(None);
                };
                counts[place(side)] += cluster.count;
            }
        }
        let side = side(region, &Point::default(), Size::ZERO, meter)?;
        counts[place(side.unwrap_or(Ordering::Equal))] += p.zeros;
        Ok(Some(counts))
    }

    /// The distinct roots.
    pub fn boxes(&self, meter: &Meter) -> Result<Boxes> {
        let (mut found, mut zeros) = (Vec::new(), 0);
        for ((roots, own_zeros), multiplicity) in
            self.by_factors(meter, |p, limit| p.roots(limit, meter))?
        {
            meter.reserve(2 * (found.len() + roots.len()) * size_of::<Root>())?;
            for mut root in roots {
                root.multiplicity *= multiplicity;
                found.push(root);
            }
            zeros += own_zeros * multiplicity;
        }
        found.extend((zeros > 0).then(|| Root::zero(zeros)));
        Boxes::new(found, Some(self.re.limit), self.threads, meter)
    }

    /// The roots but 0, which must be simple unless the enclosures are exact, and the multiplicity of 0.
    fn roots(&self, limit: u64, meter: &Meter) -> Result<(Vec<Root>, usize)> {
        let (first, discs) = self.until(limit, meter, |p, bits| {
            let discs = match p.is_exact() {
                true => Some(Vec::new()),
                false => discs(self.clusters(&p, bits, meter)?, meter)?,
            };
            Ok(discs.map(|discs| ((p, bits), discs)))
        })?;
        let zeros = first.0.zeros;
        if first.0.is_exact() {
            return Ok((roots(&first.0.middle, self.threads, meter)?, zeros));
        }
        meter.reserve(2 * discs.len() * size_of::<Root>())?;
        let (re, im) = (Arc::clone(&self.re), self.im.clone());
        let factor = Arc::new(Factor::Enclosed(Enclosed { re, im, first }));
        let roots = discs
            .into_iter()
            .map(|disc| Root::new(&factor, disc, 1, meter));
        Ok((roots.collect::<Result<_>>()?, zeros))
    }
}

/// A disc that is its own mirror image, and has one root, has it on the mirror.
fn is_on_axis(p: &Blurred, cluster: &Cluster, part: usize) -> bool {
    cluster.count == 1 && p.is_mirrored(part) && cluster.centre.parts()[part].is_zero()
}

/// The double that a part of every root in a cluster rounds to.
fn round(p: &Blurred, cluster: &Cluster, part: usize, meter: &Meter) -> Result<Option<f64>> {
    if is_on_axis(p, cluster, part) {
        return Ok(Some(0.0));
    }
    let [lo, hi] = &cluster.centre.sides(cluster.radius, meter)?[part];
    Ok(Binary.common(&Binary.round(lo, meter)?, &Binary.round(hi, meter)?))
}

fn side(region: &Region, centre: &Point, radius: Size, meter: &Meter) -> Result<Option<Ordering>> {
    match region {
        Region::Bounded(boundary) => boundary.side(centre, radius, meter),
        Region::Point(parts) => {
            let apart = |part: usize| {
                Boundary::line(part, &parts[part], meter)?.side(centre, radius, meter)
            };
            Ok(apart(0)?.or(apart(1)?).map(|_| Ordering::Greater))
        }
    }
}

/// The clusters as discs that can be narrowed, if each is one root, far from the others and from 0.
fn discs(clusters: Vec<Cluster>, meter: &Meter) -> Result<Option<Vec<Disc>>> {
    meter.reserve(clusters.len() * size_of::<Disc>())?;
    let mut discs = Vec::with_capacity(clusters.len());
    for (i, cluster) in clusters.iter().enumerate() {
        meter.tick(16 * clusters.len())?;
        let mut clear = cluster.centre.size();
        for other in clusters[..i].iter().chain(&clusters[i + 1..]) {
            let distance = cluster.centre.distance(&other.centre, meter)?;
            clear = clear.min(distance.times(0.99).less(other.radius));
        }
        if cluster.count > 1 || cluster.radius.times(256.0 * (clusters.len() + 1) as f64) > clear {
            return Ok(None);
        }
        let (centre, radius) = (cluster.centre.copy(meter)?, cluster.radius);
        discs.push(Disc {
            centre,
            radius,
            clear,
        });
    }
    Ok(Some(discs))
}

//! Discs that hold the same number of roots of every polynomial near one
//! (proofs: "Discs within a tolerance").

use super::blurred::Blurred;
use super::isolate::roots;
use super::number::{Complex, Point, Size, Wide};
use super::root::{Judge, Root};
use crate::control::Meter;
use crate::error::Result;
use std::f64::consts::{PI, TAU};

/// A circle that fails as a whole is tried in this many arcs.
const ARCS: usize = 48;
/// Each radius that is tried is this many times the last.
const GROWTH: f64 = 1.09;
/// Covers the roundings in a product of 10^5 distances.
const MARGIN: f64 = 1.001;

/// An open disc, whose closure meets no other's.
pub struct Cluster {
    pub centre: Point,
    pub radius: Size,
    pub count: usize,
}

/// How finely the discs are placed.
#[derive(Clone, Copy)]
pub enum Grain {
    /// Centres and radii are doubles; a radius may be too large for one.
    Doubles,
    Bits(u64),
}

/// The clusters of all the roots, the `zeros` among them or not.
pub fn clusters(
    p: &Blurred,
    has_zeros: bool,
    grain: Grain,
    threads: usize,
    meter: &Meter,
) -> Result<Vec<Cluster>> {
    let mut roots = meter.stage(0.7, || roots(&p.middle, threads, meter))?;
    let (bits, judge) = (
        if let Grain::Bits(bits) = grain {
            bits
        } else {
            60
        },
        Judge::default(),
    );
    for root in &mut roots {
        root.narrow(root.disc().0.size().shifted(-(bits as i64)), 0, meter)?;
        if p.is_mirrored(0) {
            judge.zero(root, 0, meter)?;
        }
    }
    let zeros = if has_zeros { p.zeros } else { 0 };
    roots.extend((zeros > 0).then(|| Root::zero(zeros)));
    let finder = Finder {
        p,
        zeros,
        roots: &roots,
        grain,
        meter,
    };
    meter.reserve(roots.len() * 256)?;
    let mut open: Vec<_> = (0..roots.len()).map(|i| vec![i]).collect();
    let mut done: Vec<(Vec<usize>, Cluster)> = Vec::new();
    while let Some(mut members) = open.pop() {
        let joined = match finder.disc(&members)? {
            Ok(cluster) => match first_met(&cluster, &done, meter)? {
                Some(i) => done.swap_remove(i).0,
                None => {
                    done.push((members, cluster));
                    continue;
                }
            },
            Err(nearest) => match open.iter().position(|group| group.contains(&nearest)) {
                Some(i) => open.swap_remove(i),
                None => {
                    let mut holders = done.extract_if(.., |group| group.0.contains(&nearest));
                    holders.next().map(|group| group.0).unwrap_or_default()
                }
            },
        };
        members.extend(joined);
        members.sort_unstable();
        open.push(members);
    }
    Ok(done.into_iter().map(|(_, cluster)| cluster).collect())
}

fn first_met(
    new: &Cluster,
    done: &[(Vec<usize>, Cluster)],
    meter: &Meter,
) -> Result<Option<usize>> {
    meter.tick(16 * done.len())?;
    for (i, (_, old)) in done.iter().enumerate() {
        if new.centre.distance(&old.centre, meter)? <= (new.radius + old.radius).times(MARGIN) {
            return Ok(Some(i));
        }
    }
    Ok(None)
}

struct Finder<'a> {
    p: &'a Blurred,
    zeros: usize,
    /// Those of the polynomial in the middle.
    roots: &'a [Root],
    grain: Grain,
    meter: &'a Meter,
}

/// A root as seen from a centre: within `blur` of `offset`.
struct Seen {
    offset: Wide,
    blur: Size,
    multiplicity: usize,
}

impl Finder<'_> {
    /// A disc for these roots alone, or else the nearest other root.
    fn disc(&self, members: &[usize]) -> Result<std::result::Result<Cluster, usize>> {
        let (centre, meter) = (self.centre(members)?, self.meter);
        meter.reserve(self.roots.len() * size_of::<Seen>())?;
        meter.tick(64 * self.roots.len())?;
        let mut seen = Vec::with_capacity(self.roots.len());
        let (mut spread, mut nearest, mut count) = (Size::ZERO, None::<(Size, usize)>, 0);
        let mut outer = self.p.middle.near(self.p.middle.degree()).size();
        for (j, root) in self.roots.iter().enumerate() {
            let (offset, multiplicity) = (root.disc().0.minus(&centre, meter)?, root.multiplicity);
            let (distance, blur) = (offset.size(), root.disc().1 + offset.size().shifted(-46));
            if members.binary_search(&j).is_ok() {
                (spread, count) = (spread.max(distance + blur), count + multiplicity);
            } else {
                outer = outer * distance.powi(multiplicity);
                if nearest.is_none_or(|(least, _)| distance.less(blur) < least) {
                    nearest = Some((distance.less(blur), j));
                }
            }
            seen.push(Seen {
                offset,
                blur,
                multiplicity,
            });
        }
        // Where the polynomial would pass its error, if the members were at the centre.
        let ratio = if outer.is_zero() {
            outer
        } else {
            self.error(centre.size()) / outer
        };
        let estimate = if ratio.is_zero() {
            ratio
        } else {
            Size::from_log2(ratio.log2() / count as f64)
        };
        let least = match self.grain {
            Grain::Doubles => Size::power_of_two(-1022),
            Grain::Bits(bits) => centre
                .size()
                .shifted(-(bits as i64))
                .max(Size::power_of_two(-(1 << 30))),
        };
        let mut radius = spread.max(estimate).max(least).times(1.01);
        loop {
            match nearest {
                Some((distance, j)) if radius.times(MARGIN) >= distance => return Ok(Err(j)),
                _ if self.holds(&seen, centre.size(), radius)? => {
                    return Ok(Ok(Cluster {
                        centre,
                        radius,
                        count,
                    }));
                }
                _ => radius = radius.times(GROWTH),
            }
        }
    }

    /// About the mean of the members.
    fn centre(&self, members: &[usize]) -> Result<Point> {
        let first = self.roots[members[0]].disc().0;
        let (mut total, mut count) = (Wide::ZERO, 0.0);
        for root in members.iter().map(|&j| &self.roots[j]) {
            let weight = Wide::new(Complex::new(root.multiplicity as f64, 0.0), 0);
            total = total + root.disc().0.minus(first, self.meter)? * weight;
            count += root.multiplicity as f64;
        }
        let mean = total / Wide::new(Complex::new(count, 0.0), 0);
        let centre = first.add(&Point::from_wide(mean, 60), self.meter)?;
        let Grain::Doubles = self.grain else {
            return Ok(centre);
        };
        // A part that is small beside the spread is only the noise of the sum.
        let round = |part: usize| match centre.part_size(part) > mean.size().shifted(-40) {
            true => crate::root::nearest_f64(&centre.part(part), self.meter),
            false => Ok(0.0),
        };
        let [re, im] = [round(0)?, round(1)?].map(|x| if x.is_normal() { x } else { 0.0 });
        Ok(Point::of_double(Complex::new(re, im)))
    }

    /// The most that a polynomial differs from the middle one, within this modulus.
    fn error(&self, modulus: Size) -> Size {
        let modulus = modulus.times(1.0 + 1e-12);
        modulus.horner(self.p.errors.iter().copied()) * modulus.powi(self.zeros)
    }

    /// Whether the middle polynomial exceeds that all round a circle, which no root is on.
    fn holds(&self, seen: &[Seen], modulus: Size, radius: Size) -> Result<bool> {
        self.meter.tick(64 * seen.len())?;
        let lead = self.p.middle.near(self.p.middle.degree()).size();
        let error = self.error(modulus + radius).times(MARGIN) / lead;
        let slack = radius.shifted(-46);
        let across = |root: &Seen| {
            let distance = root.offset.size();
            distance.less(radius).max(radius.less(distance))
        };
        let factor =
            |root: &Seen, distance: Size| distance.less(root.blur + slack).powi(root.multiplicity);
        let (near, far): (Vec<_>, Vec<_>) =
            (seen.iter()).partition(|root| root.offset.size() < radius.times(64.0));
        let one = Size::power_of_two(0);
        let far = far
            .iter()
            .fold(one, |product, root| product * factor(root, across(root)));
        if near
            .iter()
            .fold(far, |product, root| product * factor(root, across(root)))
            > error
        {
            return Ok(true);
        }
        let half_arc = radius.times(MARGIN * PI / ARCS as f64);
        for arc in 0..ARCS {
            self.meter.tick(32 * near.len())?;
            let middle = Wide::polar(radius, Complex::turn(TAU * arc as f64 / ARCS as f64));
            let distance = |root: &Seen| {
                (root.offset - middle)
                    .size()
                    .less(half_arc)
                    .max(across(root))
            };
            if near
                .iter()
                .fold(far, |product, root| product * factor(root, distance(root)))
                <= error
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The clusters as (centre, radius, count), in the order of their centres.
pub fn in_doubles(
    p: &Blurred,
    threads: usize,
    meter: &Meter,
) -> Result<Vec<(Complex, f64, usize)>> {
    let found = clusters(p, true, Grain::Doubles, threads, meter)?;
    if found.iter().any(|cluster| cluster.radius.exponent() > 1023) {
        return Ok(vec![(
            Complex::ZERO,
            f64::INFINITY,
            p.zeros + p.middle.degree(),
        )]);
    }
    let mut discs = Vec::with_capacity(found.len());
    for Cluster {
        centre,
        radius,
        count,
    } in found
    {
        let part = |part| crate::root::nearest_f64(&centre.part(part), meter);
        discs.push((Complex::new(part(0)?, part(1)?), radius.over(0), count));
    }
    discs.sort_unstable_by(|a, b| a.0.order(&b.0));
    Ok(discs)
}

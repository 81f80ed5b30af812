//! Rounds of: the weights at the nodes; the roots that they prove; better nodes for the others.

use super::digits::SHORT;
use super::secular::improve;
use super::view::{Column, View, views};
use super::weights::{Node, Weight, blurs, couplings, settle, weigh};
use super::zoom::{crowd, zoom};
use super::{Disc, Reals};
use crate::complex::exact::Gaussian;
use crate::complex::number::{Complex, Point, Size, Wide, two_to};
use crate::complex::start::GOLDEN;
use crate::control::Meter;
use crate::error::Result;
use std::f64::consts::TAU;

/// A root settles once it is known to this many bits, or once nothing moves.
const SETTLED_BITS: i64 = 64;

/// Adds a disc for each guess to those of the `settled` roots of p, which is squarefree. If p is
/// real, both stand for the roots above the real axis.
pub fn finish(
    p: &Gaussian,
    (settled, reals): (&mut Vec<Disc>, &mut Reals),
    guesses: &[Wide],
    threads: usize,
    meter: &Meter,
) -> Result<()> {
    meter.reserve(guesses.len() * (size_of::<Node>() + size_of::<Disc>() + 128))?;
    let mut solver = Solver {
        p,
        settled,
        reals,
        nodes: Vec::with_capacity(guesses.len()),
        nudges: 0,
        threads,
        meter,
    };
    for &guess in guesses {
        meter.tick(256)?;
        // Guesses may coincide, with each other or with a settled root.
        let aside = solver.nudge(guess.size().shifted(-43));
        solver.push(Point::from_wide(guess + aside, SHORT));
    }
    let mut idle = 0;
    while !solver.nodes.is_empty() {
        let before = solver.nodes.len();
        idle = if solver.round(idle)? { 0 } else { idle + 1 };
        meter.advance((before - solver.nodes.len()) as f64 / guesses.len() as f64);
    }
    Ok(())
}

struct Solver<'a> {
    p: &'a Gaussian<'a>,
    settled: &'a mut Vec<Disc>,
    reals: &'a mut Reals,
    nodes: Vec<Node>,
    nudges: u32,
    threads: usize,
    meter: &'a Meter,
}

/// What a round does with a node.
enum Fate {
    Stays,
    Moves(Point),
    Settles(Disc),
}

impl Solver<'_> {
    /// A step of this size, in a new direction each time.
    fn nudge(&mut self, size: Size) -> Wide {
        self.nudges += 1;
        Wide::polar(
            size,
            Complex::turn(TAU * (f64::from(self.nudges) * GOLDEN).fract()),
        )
    }

    fn push(&mut self, at: Point) {
        let is_below = self.p.is_real() && at.parts()[1].is_negative();
        let at = if is_below { at.conj() } else { at };
        self.nodes.push(Node { at, value: None });
    }

    /// The nodes and their conjugates, the settled roots and theirs, and the real roots: one point
    /// for each root, and how far that may be from it if it is settled.
    fn points(&self) -> Result<(Vec<Point>, Vec<Size>)> {
        self.meter
            .reserve(self.p.terms() * (size_of::<Point>() + 32))?;
        let nodes = self.nodes.iter().map(|node| (&node.at, Size::ZERO));
        let settled = self.settled.iter().map(|disc| (&disc.centre, disc.radius));
        let (mut points, mut radii) = (Vec::with_capacity(self.p.terms()), Vec::new());
        let mut add = |all: &mut dyn Iterator<Item = (&Point, Size)>, is_mirrored| -> Result<()> {
            for (point, radius) in all {
                let point = point.copy(self.meter)?;
                points.push(if is_mirrored { point.conj() } else { point });
                radii.push(radius);
            }
            Ok(())
        };
        let sides = &[false, true][..1 + usize::from(self.p.is_real())];
        sides
            .iter()
            .try_for_each(|&side| add(&mut nodes.clone(), side))?;
        sides
            .iter()
            .try_for_each(|&side| add(&mut settled.clone(), side))?;
        add(
            &mut self
                .reals
                .discs
                .iter()
                .map(|(centre, radius)| (centre, *radius)),
            false,
        )?;
        Ok((points, radii))
    }

    /// Returns whether anything changed. `idle` counts the rounds just before in which nothing did.
    fn round(&mut self, idle: i64) -> Result<bool> {
        let (threads, meter, count) = (self.threads, self.meter, self.nodes.len());
        let (points, radii) = self.points()?;
        let views = match views(&points, count, threads, meter)? {
            Ok(views) => views,
            Err((index, size)) => {
                let aside = Point::from_wide(self.nudge(size), 8);
                let moved = self.nodes.swap_remove(index).at.add(&aside, meter)?;
                self.push(moved);
                return Ok(true);
            }
        };
        let (mut all_blurs, mut is_sharpened) = (vec![0.0; count], false);
        for view in &views {
            let columns = view.columns(&points, meter)?;
            for (row, blur) in
                view.rows
                    .iter()
                    .zip(blurs((view, &columns), &radii, threads, meter)?)
            {
                all_blurs[row.index] = blur;
                if blur > two_to(-18) {
                    is_sharpened |= self.sharpen(row.index, &points, &radii)?;
                }
            }
        }
        if is_sharpened {
            return Ok(true);
        }
        let mut weights = weigh(
            self.p,
            (&mut self.nodes, &all_blurs),
            &views,
            threads,
            meter,
        )?;
        if self.p.is_real() {
            weights.extend_from_within(..);
            weights[count..]
                .iter_mut()
                .for_each(|w| w.value = w.value.conj());
        }
        let mut fates: Vec<_> = (0..count).map(|_| Fate::Stays).collect();
        for view in &views {
            let columns = view.columns(&points, meter)?;
            self.decide((view, &columns, &points), &weights, idle, &mut fates)?;
        }
        let is_changed = fates.iter().any(|fate| !matches!(fate, Fate::Stays));
        for (node, fate) in std::mem::take(&mut self.nodes).into_iter().zip(fates) {
            match fate {
                Fate::Stays => self.nodes.push(node),
                Fate::Moves(at) => self.push(at),
                Fate::Settles(disc) => self.settled.push(disc),
            }
        }
        Ok(is_changed)
    }

    /// Narrows the settled roots that are too near a node to be taken as points, if there are any.
    fn sharpen(&mut self, node: usize, points: &[Point], radii: &[Size]) -> Result<bool> {
        let sides = 1 + usize::from(self.p.is_real());
        let (first, reals) = (
            sides * self.nodes.len(),
            points.len() - self.reals.discs.len(),
        );
        let mut is_needed = false;
        self.meter.tick(16 * points.len())?;
        for j in first..points.len() {
            let distance = points[node].distance(&points[j], self.meter)?;
            if radii[j] > distance.shifted(-40) {
                let (target, count) = (distance.shifted(-72), self.settled.len());
                match j.checked_sub(reals) {
                    Some(i) => self.reals.narrow(i, target, self.meter)?,
                    None => {
                        self.settled[(j - first) % count].narrow(self.p, &[], target, self.meter)?
                    }
                }
                is_needed = true;
            }
        }
        Ok(is_needed)
    }

    /// The fates of a view's rows, and of the other nodes of any cluster among them.
    fn decide(
        &mut self,
        (view, columns, points): (&View, &[Column], &[Point]),
        weights: &[Weight],
        idle: i64,
        fates: &mut [Fate],
    ) -> Result<()> {
        let (p, threads, meter, count) = (self.p, self.threads, self.meter, self.nodes.len());
        let couplings = couplings((view, columns), weights, threads, meter)?;
        let values: Vec<_> = weights.iter().map(|weight| weight.value).collect();
        let mut is_tried = vec![false; count];
        for (row, coupling) in view.rows.iter().zip(couplings) {
            meter.tick(256)?;
            let (node, weight) = (&self.nodes[row.index], weights[row.index]);
            let wanted = Size::new(
                row.z.larger(),
                view.scale - if idle > 0 { 0 } else { SETTLED_BITS },
            );
            if let Some(disc) = settle(
                (node, weight),
                (row, view.scale),
                (coupling, wanted),
                p.terms(),
                meter,
            )? {
                fates[row.index] = Fate::Settles(disc);
            } else if !is_tried[row.index]
                && (1.0 / 32.0..8.0).contains(&(weight.value.size().over(view.scale) / row.nearest))
                && let Some(members) = meter
                    .tick(4 * columns.len())
                    .map(|()| crowd(row, columns))?
            {
                let is_mirrored = p.is_real() && members.contains(&(row.index + count));
                let height = node
                    .value
                    .map_or(Size::ZERO, |(value, error)| value.size() + error);
                let crowd = (&members[..], is_mirrored);
                for (j, place) in zoom(p, (view, columns, points), crowd, (&values, height), meter)?
                {
                    if let Some(fate @ Fate::Stays) = fates.get_mut(j) {
                        *fate = Fate::Moves(place);
                    }
                }
                members
                    .iter()
                    .filter(|&&j| j < count)
                    .for_each(|&j| is_tried[j] = true);
            }
        }
        let rows = view.rows.iter().map(|row| row.index);
        let moving: Vec<_> = rows
            .filter(|&index| matches!(fates[index], Fate::Stays))
            .collect();
        let mirrors = weights.len() - count;
        let places = improve((view, columns), &values, (&moving, mirrors), threads, meter)?;
        for (index, x) in moving.into_iter().zip(places) {
            let mut place = Wide::new(x, view.scale);
            if idle > 1 {
                place = place + self.nudge(place.size().shifted(-10));
            } else if (x - columns[index].z).larger() < two_to(-45) * x.larger() {
                continue;
            }
            fates[index] = Fate::Moves(view.origin.add(&Point::from_wide(place, SHORT), meter)?);
        }
        Ok(())
    }
}

//! Putting the question to the library.

use crate::answer::{Answer, Value};
use crate::arguments::{Arguments, Question};
use crate::numerals::{directed, is_faithful, plain};
use crate::progress::Progress;
use rootbound::rug::Rational;
use rootbound::{ComplexRoot, Error, ErrorKind, Options, Polynomial, Root};
use std::f64::consts::LOG2_10;
use std::iter::repeat_n;
use std::ops::ControlFlow;
use std::time::Instant;

/// For a root beyond the range of doubles.
const DOUBLE_DIGITS: usize = 17;

/// The work on one polynomial, which has one time limit.
pub struct Job<'a> {
    arguments: &'a Arguments,
    progress: &'a Progress,
    start: Instant,
}

fn double(x: f64) -> Value {
    Value::Number(format!("{x:?}"))
}

fn exact(x: &Rational) -> Value {
    Value::Exact(x.to_string())
}

fn count(n: usize) -> Value {
    Value::Number(n.to_string())
}

/// Whether a 0 among the doubles is worth a second look. A miss leaves it correctly rounded.
fn may_underflow(p: &Polynomial) -> bool {
    let mut parts = p.real_parts().iter().chain(p.imaginary_parts());
    parts.any(|c| c.significant_bits() > 1000)
}

impl<'a> Job<'a> {
    pub fn new(arguments: &'a Arguments, progress: &'a Progress) -> Job<'a> {
        let start = Instant::now();
        Job {
            arguments,
            progress,
            start,
        }
    }

    /// For a call that is part `index` of `parts`.
    fn part(&self, doing: &'static str, index: usize, parts: usize) -> Options {
        let mut options = self.arguments.options.clone();
        if let Some(limit) = self.arguments.time_limit {
            options = options.time_limit(limit.saturating_sub(self.start.elapsed()));
        }
        let progress = self.progress.clone();
        let show = move |share| {
            progress.show(Some((index as f64 + share) / parts as f64), || doing.into());
            ControlFlow::Continue(())
        };
        let _ = show(0.0);
        options.progress(show)
    }

    fn solving(&self) -> Options {
        self.part("solving", 0, 1)
    }

    /// Intervals narrow enough for the digits that were asked for.
    fn narrowing(&self) -> Options {
        let bits = |digits| (digits as f64 * LOG2_10) as u64 + 8;
        self.solving().bits(self.arguments.digits.map_or(0, bits))
    }

    pub fn read(&self, text: &[u8]) -> Result<Polynomial, Error> {
        Polynomial::from_text(text, &self.part("reading", 0, 1))
    }

    /// Every root as doubles, repeated by multiplicity.
    pub fn points(&self, p: &Polynomial) -> Result<Vec<(f64, f64)>, Error> {
        if self.arguments.complex {
            return self.solving().complex_roots(p);
        }
        Ok(self
            .solving()
            .real_roots(p)?
            .into_iter()
            .map(|x| (x, 0.0))
            .collect())
    }

    /// `points` are those of p, if they have been found.
    pub fn answer(&self, p: &Polynomial, points: Option<&[(f64, f64)]>) -> Result<Answer, Error> {
        let complex = self.arguments.complex;
        Ok(match self.arguments.question {
            Question::Roots => {
                let fields: &[_] = if complex { &["re", "im"] } else { &[] };
                Answer::List("roots", fields, self.roots(p, points)?)
            }
            Question::Intervals if complex => {
                let entry = |root: &ComplexRoot| {
                    let ends = root.real().iter().chain(root.imaginary()).map(exact);
                    ends.chain([count(root.multiplicity())]).collect()
                };
                let boxes = self
                    .narrowing()
                    .isolate_complex(p)?
                    .iter()
                    .map(entry)
                    .collect();
                Answer::List(
                    "boxes",
                    &["re_lo", "re_hi", "im_lo", "im_hi", "multiplicity"],
                    boxes,
                )
            }
            Question::Intervals => {
                let entry = |root: &Root| {
                    vec![
                        exact(root.lo()),
                        exact(root.hi()),
                        count(root.multiplicity()),
                    ]
                };
                let intervals = self.narrowing().isolate(p)?.iter().map(entry).collect();
                Answer::List("intervals", &["lo", "hi", "multiplicity"], intervals)
            }
            Question::Count if complex => Answer::Named(vec![(
                "count",
                count(self.solving().isolate_complex(p)?.len()),
            )]),
            Question::Count => Answer::Named(vec![("count", count(self.solving().count(p)?))]),
            Question::Bounds => Answer::Named(self.bounds(p)?),
        })
    }

    fn roots(
        &self,
        p: &Polynomial,
        points: Option<&[(f64, f64)]>,
    ) -> Result<Vec<Vec<Value>>, Error> {
        let (complex, digits) = (self.arguments.complex, self.arguments.digits);
        if digits.is_none() {
            let points = points.map_or_else(|| self.points(p), |points| Ok(points.into()))?;
            let width = 1 + usize::from(complex);
            let entry = |z: &(f64, f64)| [z.0, z.1].into_iter().take(width);
            if points
                .iter()
                .flat_map(entry)
                .all(|x| is_faithful(x, x == 0.0 && !may_underflow(p)))
            {
                return Ok(points
                    .iter()
                    .map(|z| entry(z).map(double).collect())
                    .collect());
            }
        }
        let value = |x: f64, is_zero: bool, decimal: &str| match digits {
            Some(_) => Value::Exact(plain(decimal)),
            None if is_faithful(x, is_zero) => double(x),
            None => Value::Number(plain(decimal)),
        };
        let (digits, mut entries) = (digits.unwrap_or(DOUBLE_DIGITS), Vec::new());
        if complex {
            let roots = self.narrowing().isolate_complex(p)?;
            for (i, root) in roots.iter().enumerate() {
                let (z, text) = (
                    root.to_f64(),
                    root.to_decimal(digits, &self.part("rounding", i, roots.len()))?,
                );
                let parts = [(z.0, root.real(), text.0), (z.1, root.imaginary(), text.1)];
                let entry = parts
                    .map(|(x, side, text)| value(x, side[0].is_zero() && side[1].is_zero(), &text));
                entries.extend(repeat_n(entry.into(), root.multiplicity()));
            }
        } else {
            let roots = self.narrowing().isolate(p)?;
            for (i, root) in roots.iter().enumerate() {
                let options = self.part("rounding", i, roots.len());
                let is_zero = root.lo().is_zero() && root.hi().is_zero();
                let entry = value(
                    root.to_f64(&options)?,
                    is_zero,
                    &root.to_decimal(digits, &options)?,
                );
                entries.extend(repeat_n(vec![entry], root.multiplicity()));
            }
        }
        Ok(entries)
    }

    fn bounds(&self, p: &Polynomial) -> Result<Vec<(&'static str, Value)>, Error> {
        let outward = |x: &Rational, up| Value::Number(directed(x, up));
        let mut bounds = Vec::new();
        if p.imaginary_parts().is_empty() {
            let options = self.solving();
            let (lower, (lo, hi)) = (options.lower_bound(p)?, options.real_bounds(p)?);
            bounds.extend([
                (
                    "lower",
                    lower.map_or(Value::Infinite, |x| outward(&x, false)),
                ),
                ("upper", outward(&options.upper_bound(p)?, true)),
                ("real_lo", outward(&lo, false)),
                ("real_hi", outward(&hi, true)),
            ]);
        }
        let modulus = match self.solving().modulus_bound(p) {
            // Its limit on the degree is lower than theirs.
            Err(error) if error.kind() == ErrorKind::TooLarge && !bounds.is_empty() => {
                Value::Infinite
            }
            bound => outward(&bound?, true),
        };
        bounds.push(("modulus", modulus));
        Ok(bounds)
    }
}

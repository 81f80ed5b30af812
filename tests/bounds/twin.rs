//! Each method straight from its definition, on logarithms with 80 fractional bits.

use rootbound::bound::{Method, Value};
use rug::Integer;

pub type Log = i128;
pub const ONE: Log = 1 << 80;

/// Two radicals this close count as tied.
const TIE: Log = ONE >> 37;

/// log2 |a|, a bit at a time.
pub fn log(a: &Integer) -> Log {
    let exponent = a.significant_bits() - 1;
    let mut x = a.clone().abs() << (127 - exponent as i32);
    let mut log = Log::from(exponent);
    for _ in 0..80 {
        x.square_mut();
        let carry = x.significant_bits() - 255;
        x >>= 127 + carry;
        log = 2 * log + Log::from(carry);
    }
    log
}

pub fn log_of_value(value: Value) -> Log {
    assert!((0.5..1.0).contains(&value.mantissa), "{value:?}");
    let mantissa = Integer::from_f64(value.mantissa * 2f64.powi(53)).unwrap();
    log(&mantissa) + Log::from(value.exponent - 53) * ONE
}

pub fn to_f64(log: Log) -> f64 {
    log as f64 / ONE as f64
}

/// log2(2^a + 2^b), to about 50 bits.
pub fn sum(a: Log, b: Log) -> Log {
    a.max(b) + ((1.0 + (-to_f64((a - b).abs())).exp2()).log2() * ONE as f64) as Log
}

/// Whether `ours` is above `exact`, by less than a relative 2^-33.
pub fn is_just_above(ours: Log, exact: Log) -> bool {
    (ONE >> 45..ONE >> 33).contains(&(ours - exact))
}

/// Walks through every way of breaking ties, starting with the papers' way.
#[derive(Default)]
pub struct Ties {
    /// The option taken at each tie, and how many there were.
    path: Vec<(usize, usize)>,
    position: usize,
}

impl Ties {
    /// One of the options with the least key.
    fn least(&mut self, options: impl Iterator<Item = (Log, usize)>) -> (Log, usize) {
        let mut options: Vec<_> = options.collect();
        let least = options.iter().map(|option| option.0).min().unwrap();
        options.retain(|option| option.0 - least < TIE);
        if self.position == self.path.len() {
            self.path.push((0, options.len()));
        }
        self.position += 1;
        options[self.path[self.position - 1].0]
    }

    pub fn advance(&mut self) -> bool {
        self.position = 0;
        while let Some((taken, count)) = self.path.pop() {
            if taken + 1 < count {
                self.path.push((taken + 1, count));
                return true;
            }
        }
        false
    }
}

pub struct Twin {
    logs: Vec<Log>,
    /// Degrees, from the highest down.
    positive: Vec<usize>,
    negative: Vec<usize>,
}

impl Twin {
    /// `None` if no sign varies.
    pub fn new(p: &[Integer]) -> Option<Twin> {
        let leading = p.iter().rfind(|a| !a.is_zero()).unwrap().cmp0();
        let degrees = |sign| {
            (0..p.len())
                .rev()
                .filter(|&i| p[i].cmp0() == sign)
                .collect()
        };
        let twin = Twin {
            logs: p
                .iter()
                .map(|a| if a.is_zero() { 0 } else { log(a) })
                .collect(),
            positive: degrees(leading),
            negative: degrees(leading.reverse()),
        };
        (!twin.negative.is_empty()).then_some(twin)
    }

    /// (−2^weight a_i/a_j)^(1/(j−i))
    fn radical(&self, i: usize, j: usize, weight: Log) -> Log {
        (self.logs[i] - self.logs[j] + weight) / (j - i) as Log
    }

    fn above(&self, i: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.positive.iter().copied().filter(move |&j| j > i)
    }

    fn max(&self, of: impl FnMut(usize) -> Log) -> Log {
        self.negative.iter().copied().map(of).max().unwrap()
    }

    pub fn upper(&self, method: Method, ties: &mut Ties) -> Log {
        let n = self.positive[0];
        let alpha = self.max(|i| self.logs[i]) - self.logs[n];
        let mut uses = vec![0; n + 1];
        match method {
            Method::LmqLq => self
                .upper(Method::Lmq, ties)
                .min(self.upper(Method::Lq, ties)),
            Method::FlLm => self.first_lambda().min(self.upper(Method::LocalMax, ties)),
            Method::FirstLambda => self.first_lambda(),
            Method::Rolle => sum(0, alpha),
            Method::LagrangeMaclaurin => sum(0, alpha / (n - self.negative[0]) as Log),
            Method::Kioustelidis => ONE + self.max(|i| self.radical(i, n, 0)),
            Method::Ll => lagrange(
                self.negative
                    .iter()
                    .map(|&i| self.radical(i, n, 0))
                    .collect(),
            ),
            Method::Hong => {
                ONE + self.max(|i| self.above(i).map(|j| self.radical(i, j, 0)).min().unwrap())
            }
            Method::LmqOriginal => self.max(|i| {
                let try_pair = |j: usize| {
                    uses[j] += ONE;
                    self.radical(i, j, uses[j])
                };
                self.above(i).map(try_pair).min().unwrap()
            }),
            Method::Lmq => self.max(|i| {
                let pairs = self
                    .above(i)
                    .map(|j| (self.radical(i, j, uses[j] + ONE), j));
                let (radical, j) = ties.least(pairs);
                uses[j] += ONE;
                radical
            }),
            Method::Lq => {
                let mut lists = vec![Vec::new(); n + 1];
                for &i in &self.negative {
                    let pairs = self.above(i).rev().map(|j| (self.radical(i, j, 0), j));
                    let (radical, j) = ties.least(pairs);
                    lists[j].push(radical);
                }
                lists.retain(|list| !list.is_empty());
                lists.into_iter().map(lagrange).max().unwrap()
            }
            Method::LocalMax => {
                let mut largest = n;
                let mut bound = Log::MIN;
                for i in (0..n).rev() {
                    if self.positive.contains(&i) {
                        largest = ties
                            .least([largest, i].map(|j| (-self.logs[j], j)).into_iter())
                            .1;
                    } else if self.negative.contains(&i) {
                        uses[largest] += ONE;
                        bound = bound.max(self.radical(i, largest, uses[largest]));
                    }
                }
                bound
            }
        }
    }

    fn first_lambda(&self) -> Log {
        // Each positive term adds as many parts as it takes to serve all above the next one.
        let mut parts = Vec::new();
        for (k, &j) in self.positive.iter().enumerate() {
            let next = self.positive.get(k + 1).copied().unwrap_or(0);
            let needed = self.negative.iter().filter(|&&i| i >= next).count();
            let count = needed.saturating_sub(parts.len()).max(1);
            parts.extend(vec![(j, log(&count.into())); count]);
        }
        let pairs = self.negative.iter().zip(parts);
        pairs
            .map(|(&i, (j, weight))| self.radical(i, j, weight))
            .max()
            .unwrap()
    }
}

fn lagrange(mut radicals: Vec<Log>) -> Log {
    radicals.sort();
    radicals.into_iter().rev().take(2).reduce(sum).unwrap()
}

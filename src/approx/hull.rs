//! The Newton polygon: which terms matter at x = 2^s.

/// Term `index` is at most 2^height, and leads for s up to `until`.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub index: usize,
    pub height: f64,
    pub until: f64,
}

/// The upper concave hull H of the points (i, exponents[i]).
pub struct Hull {
    pub vertices: Vec<Vertex>,
}

impl Hull {
    /// The exponents are whole numbers, not negative unless a term is zero. The first and last terms are not zero.
    pub fn new(exponents: &[f64]) -> Hull {
        let mut vertices: Vec<Vertex> = Vec::with_capacity(exponents.len().min(128));
        // Only a record from one side or the other can be a vertex.
        let mut candidates = |index: usize, height: f64| {
            vertices.push(Vertex {
                index,
                height,
                until: f64::INFINITY,
            });
        };
        let (mut record, mut summit) = (f64::NEG_INFINITY, 0);
        for (index, &height) in exponents.iter().enumerate() {
            if height > record {
                (record, summit) = (height, index);
                candidates(index, height);
            }
        }
        record = f64::NEG_INFINITY;
        for (index, &height) in exponents.iter().enumerate().skip(summit + 1).rev() {
            if height > record {
                record = height;
                candidates(index, height);
            }
        }
        let rising = vertices.partition_point(|v| v.index <= summit);
        vertices[rising..].reverse();

        // So the products below are exact. A model's heights are not limited as the input's are.
        assert!(vertices[rising - 1].height < (1u64 << 35) as f64 && exponents.len() <= 1 << 17);
        let mut len = 0;
        for next in 0..vertices.len() {
            let c = vertices[next];
            while let [.., a, b] = vertices[..len]
                && (b.height - a.height) * (c.index - b.index) as f64
                    <= (c.height - b.height) * (b.index - a.index) as f64
            {
                len -= 1;
            }
            vertices[len] = c;
            len += 1;
        }
        vertices.truncate(len);
        for v in 1..len {
            let (a, b) = (vertices[v - 1], vertices[v]);
            vertices[v - 1].until = (a.height - b.height) / (b.index - a.index) as f64;
        }
        Hull { vertices }
    }

    /// The vertex of the largest term at 2^s.
    #[inline]
    pub fn peak(&self, s: f64) -> usize {
        self.vertices.partition_point(|v| v.until < s)
    }

    /// log2 of the largest term at 2^s.
    pub fn summit(&self, s: f64) -> f64 {
        let top = self.vertices[self.peak(s)];
        top.height + top.index as f64 * s
    }

    /// H(index), for an index up to the degree.
    pub fn height(&self, index: usize) -> f64 {
        match self.vertices[self.vertices.partition_point(|v| v.index <= index) - 1] {
            v if v.index == index => v.height,
            v => v.height - v.until * (index - v.index) as f64,
        }
    }

    /// The first index whose term at 2^s may be within 2^-bits of vertex `peak`'s.
    #[inline]
    pub fn first_within(&self, peak: usize, s: f64, bits: f64) -> usize {
        let excess = self.excess(peak, s, bits);
        let inside = self.vertices[..peak].partition_point(|v| excess(v) < 0.0);
        let v = &self.vertices[inside];
        let Some(outside) = self.vertices[..inside].last() else {
            return v.index;
        };
        v.index - ((excess(v) / (s - outside.until)) as usize).min(v.index - outside.index)
    }

    /// The last such index.
    #[inline]
    pub fn last_within(&self, peak: usize, s: f64, bits: f64) -> usize {
        let excess = self.excess(peak, s, bits);
        let inside = peak + self.vertices[peak + 1..].partition_point(|v| excess(v) >= 0.0);
        let v = &self.vertices[inside];
        let Some(outside) = self.vertices.get(inside + 1) else {
            return v.index;
        };
        v.index + ((excess(v) / (v.until - s)) as usize).min(outside.index - v.index)
    }

    fn excess(&self, peak: usize, s: f64, bits: f64) -> impl Fn(&Vertex) -> f64 {
        let top = self.vertices[peak];
        move |v| bits + (v.height - top.height) + (v.index as i64 - top.index as i64) as f64 * s
    }

    /// The octaves 2^a..2^b over which this vertex's term is more than the others together, if the
    /// term is accurate (proofs: "One term leads"). Often a > b.
    pub fn rule(&self, vertex: usize) -> (i64, i64) {
        let from = self.vertices[..vertex]
            .last()
            .map_or(i64::MIN, |v| 3 - floor(-v.until));
        (from, floor(self.vertices[vertex].until).saturating_sub(3))
    }
}

/// Saturates at infinity.
pub fn floor(x: f64) -> i64 {
    let whole = x as i64;
    whole - i64::from(whole as f64 > x)
}

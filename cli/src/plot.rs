//! An SVG of the roots: on a line, or in the plane with one scale on both axes.

use std::collections::BTreeMap;
use std::fmt::Write;

const WIDTH: f64 = 720.0;
/// The frame's distance from the left, the top, the right and the bottom.
const MARGINS: [f64; 4] = [84.0, 64.0, 36.0, 52.0];
const MOST_LABELS: usize = 40;
const LONGEST_TITLE: usize = 70;

const STYLE: &str = "text{font:12px sans-serif;fill:#555}.title{font-size:16px;fill:#111}\
    .grid{stroke:#e6e6e6}.axis{stroke:#888;fill:none}.unit{stroke:#aaa;stroke-dasharray:4 4;fill:none}\
    .real{fill:#d55e00}.complex{fill:#0072b2}";

/// Text that stays text, without the characters that XML forbids.
fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == LONGEST_TITLE => return shown + "…",
            '&' | '<' | '>' | '"' => drop(write!(shown, "&#{};", c as u32)),
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => shown.push(' '),
            _ => shown.push(c),
        }
    }
    shown
}

/// One direction of the view. Halves are taken before differences, which could overflow.
struct Axis {
    centre: f64,
    /// From the centre to each edge.
    reach: f64,
    /// Where the centre is drawn, and the signed distance to the upper edge.
    pixels: [f64; 2],
}

impl Axis {
    fn around(values: impl Iterator<Item = f64> + Clone, pixels: [f64; 2]) -> Axis {
        let [lo, hi] =
            [f64::min, f64::max].map(|end| values.clone().reduce(end).unwrap_or(0.0) / 2.0);
        Axis {
            centre: lo + hi,
            reach: hi - lo,
            pixels,
        }
    }

    fn place(&self, x: f64) -> f64 {
        self.pixels[0] + (x / 2.0 - self.centre / 2.0) / self.reach * 2.0 * self.pixels[1]
    }

    fn shows(&self, x: f64) -> bool {
        (self.place(x) - self.pixels[0]).abs() <= self.pixels[1].abs()
    }

    /// Round numbers, with their labels; fewer where those are long.
    fn ticks(&self) -> Vec<(f64, String)> {
        let wanted = self.reach
            / if self.centre.abs() > 1e4 * self.reach {
                1.5
            } else {
                4.0
            };
        let exponent = wanted.log10().floor();
        let factor = [1.0, 2.0, 5.0]
            .into_iter()
            .find(|f| f * 10f64.powf(exponent) >= wanted)
            .unwrap_or(10.0);
        let middle = (self.centre / (factor * 10f64.powf(exponent))).round();
        let tick = |k| {
            format!("{}e{exponent}", (middle + f64::from(k)) * factor + 0.0)
                .parse()
                .ok()
        };
        let label = |x: f64| match x.abs() {
            0.0 | 1e-4..1e7 => format!("{x}"),
            _ => format!("{x:e}"),
        };
        let ticks = (-5..=5).filter_map(tick).filter(|&x| self.shows(x));
        ticks.map(|x| (self.place(x), label(x))).collect()
    }
}

/// `roots` are sorted, and repeated by multiplicity.
pub fn svg(roots: &[(f64, f64)], is_plane: bool, title: &str) -> String {
    let height = if is_plane { 640.0 } else { 190.0 };
    let [left, top, right, bottom] = [
        MARGINS[0],
        MARGINS[1],
        WIDTH - MARGINS[2],
        height - MARGINS[3],
    ];
    let finite: Vec<_> = roots
        .iter()
        .filter(|z| z.0.is_finite() && z.1.is_finite())
        .collect();
    let mut x = Axis::around(
        finite.iter().map(|z| z.0),
        [(left + right) / 2.0, (right - left) / 2.0],
    );
    let mut y = Axis::around(
        finite.iter().map(|z| z.1),
        [(top + bottom) / 2.0, (top - bottom) / 2.0],
    );
    let (aspect, size) = (
        -y.pixels[1] / x.pixels[1],
        x.centre.abs().max(y.centre.abs()),
    );
    x.reach = match x.reach.max(y.reach / aspect) {
        0.0 if size == 0.0 => 1.0,
        0.0 => size,
        reach => reach.max(size * 1e-13),
    };
    x.reach = (x.reach * 1.12).clamp(1e-300, f64::MAX);
    y.reach = x.reach * aspect;

    let kind = if is_plane { "complex" } else { "real" };
    let mut summary = format!(
        "{} {kind} root{}",
        roots.len(),
        if roots.len() == 1 { "" } else { "s" }
    );
    let real = roots.iter().filter(|z| z.1 == 0.0).count();
    if is_plane && real > 0 {
        summary += &format!(r#", <tspan class="real">{real} on the real axis</tspan>"#);
    }
    if finite.len() < roots.len() {
        summary += &format!("; {} too large to draw", roots.len() - finite.len());
    }
    let title = escaped(title);
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}">"#
        ),
        format!("<title>Roots of {title}</title><style>{STYLE}</style>"),
        format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
        format!(
            r#"<text class="title" x="{left}" y="28">{title}</text><text x="{left}" y="48">{summary}</text>"#
        ),
    ];
    let across =
        |class: &str, at: f64| format!(r#"<path class="{class}" d="M{left} {at:.1}H{right}"/>"#);
    let down =
        |class: &str, at: f64| format!(r#"<path class="{class}" d="M{at:.1} {top}V{bottom}"/>"#);
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
    };
    for (at, label) in x.ticks() {
        parts.extend([down("grid", at), text(at, bottom + 18.0, "middle", &label)]);
    }
    if is_plane {
        for (at, label) in y.ticks() {
            let (edge, anchor) = if label.len() > 10 {
                (left + 4.0, "start")
            } else {
                (left - 8.0, "end")
            };
            parts.extend([across("grid", at), text(edge, at + 4.0, anchor, &label)]);
        }
        parts.extend([
            text(x.pixels[0], bottom + 40.0, "middle", "Re"),
            text(8.0, y.pixels[0] + 4.0, "start", "Im"),
        ]);
        parts.extend(x.shows(0.0).then(|| down("axis", x.place(0.0))));
        if [-1.0, 1.0]
            .into_iter()
            .all(|end| x.shows(end) && y.shows(end))
        {
            let (cx, cy, r) = (x.place(0.0), y.place(0.0), x.place(1.0) - x.place(0.0));
            parts.push(format!(
                r#"<ellipse class="unit" cx="{cx:.1}" cy="{cy:.1}" rx="{r:.1}" ry="{r:.1}"/>"#
            ));
        }
    }
    parts.extend(y.shows(0.0).then(|| across("axis", y.place(0.0))));
    let radius = (40.0 / (finite.len() as f64).sqrt()).clamp(1.0, 4.5);
    let mut spots = BTreeMap::new();
    for alike in finite.chunk_by(|a, b| a == b) {
        let (&(re, im), times) = (alike[0], alike.len());
        let (cx, cy) = (x.place(re), y.place(im));
        let (class, name) = match im == 0.0 {
            true => ("real", format!("{re:?}")),
            false => ("complex", format!("{re:?}{im:+?}i")),
        };
        parts.push(format!(r#"<circle class="{class}" cx="{cx:.1}" cy="{cy:.1}" r="{radius:.1}"><title>{name}</title></circle>"#));
        let spot = spots
            .entry([cx, cy].map(|at| at.round() as i32))
            .or_insert([0, 0]);
        *spot = [spot[0] + 1, spot[1] + times];
    }
    // Dots that hide one another are counted, unless the labels would hide the picture.
    spots.retain(|_, [_, times]| *times > 1);
    for (&[cx, cy], [distinct, times]) in spots.iter().filter(|_| spots.len() <= MOST_LABELS) {
        let label = if *distinct == 1 {
            format!("×{times}")
        } else {
            format!("{times} close")
        };
        parts.push(text(f64::from(cx + 6), f64::from(cy - 7), "start", &label));
    }
    parts.join("\n") + "\n</svg>\n"
}

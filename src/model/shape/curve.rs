//! Unrolls a deck that is curved across its courses, such as a barrel vault.

use super::Shape;
use crate::geometry::Segment;
use crate::model::{Point, sides};
use crate::units::Length;

impl Shape {
    /// Puts a shape that is in plan onto an arc of `radius`, which is at least half its width.
    /// Its sides and members stay straight: see [`Self::unrolls_straight`].
    pub fn unroll(&mut self, radius: Length) {
        let (width, step) = (self.width(), self.step);
        for point in self.points_mut() {
            point.y = along_arc(point.y, width, radius).round_to(step);
        }
        self.radius = Some(radius);
    }

    /// Whether each side and member is all but straight on that arc. Only those that are slanted
    /// in plan bow at all.
    pub fn unrolls_straight(&self, radius: Length) -> bool {
        /// In inches.
        const MOST_BOW: f64 = 0.25;
        /// A line that crosses the crown bends both ways, so its middle alone does not tell.
        const PARTS: i64 = 8;
        let width = self.width();
        let unrolled = |at: Point| Point { y: along_arc(at.y, width, radius), ..at }.in_inches();
        let bow = |[from, to]: [Point; 2]| {
            let chord = Segment::new(unrolled(from), unrolled(to));
            let between = |part: i64| Point {
                x: from.x + (to.x - from.x) * part / PARTS,
                y: from.y + (to.y - from.y) * part / PARTS,
            };
            (1..PARTS).map(|part| chord.offset(unrolled(between(part))).abs()).fold(0.0, f64::max)
        };
        let openings = self.openings.iter().flat_map(|opening| sides(&opening.corners));
        let lines =
            sides(&self.outline).chain(openings).chain(self.listed.iter().map(|at| at.ends));
        lines.map(bow).all(|bow| bow <= MOST_BOW)
    }
}

/// From the first eave to `y` in plan, on an arc whose chord is `width`.
fn along_arc(y: Length, width: Length, radius: Length) -> Length {
    let from_crown = |y: Length| {
        radius.scaled(((y - width / 2).as_inches() / radius.as_inches()).clamp(-1.0, 1.0).asin())
    };
    from_crown(y) - from_crown(Length::ZERO)
}

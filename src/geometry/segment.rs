//! A straight line between two points.

use glam::DVec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub from: DVec2,
    pub to: DVec2,
}

impl Segment {
    pub fn new(from: DVec2, to: DVec2) -> Self {
        Self { from, to }
    }

    /// The sides of the polygon with these corners.
    pub fn around(corners: &[DVec2]) -> impl Iterator<Item = Self> + Clone {
        corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| Self { from, to })
    }

    pub fn ends(self) -> [DVec2; 2] {
        [self.from, self.to]
    }

    pub fn map(self, moved: impl Fn(DVec2) -> DVec2) -> Self {
        Self::new(moved(self.from), moved(self.to))
    }

    pub fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    pub fn middle(self) -> DVec2 {
        self.from.midpoint(self.to)
    }

    /// Of length 1, unless its ends are one point.
    pub fn direction(self) -> DVec2 {
        (self.to - self.from).normalize_or_zero()
    }

    /// The point of its line that is `distance` from its start.
    pub fn at(self, distance: f64) -> DVec2 {
        self.from + self.direction() * distance
    }

    /// The stretch of its line between two distances from its start.
    pub fn part(self, [start, end]: [f64; 2]) -> Self {
        Self::new(self.at(start), self.at(end))
    }

    /// How far along its line `point` is, from its start.
    pub fn along(self, point: DVec2) -> f64 {
        self.direction().dot(point - self.from)
    }

    /// How far `point` is to the left of its line.
    pub fn offset(self, point: DVec2) -> f64 {
        self.direction().perp_dot(point - self.from)
    }

    pub fn distance(self, point: DVec2) -> f64 {
        self.at(self.along(point).clamp(0.0, self.length())).distance(point)
    }

    /// How far along its line `other` crosses it, if the ends of `other` are on opposite sides.
    pub fn crossing(self, other: Self) -> Option<f64> {
        let [from, to] = other.ends().map(|end| self.offset(end));
        (from * to < 0.0).then(|| self.along(other.from.lerp(other.to, from / (from - to))))
    }

    /// The stretch of it along which `other` lies, to within `tolerance`.
    pub fn shared_with(self, other: Self, tolerance: f64) -> Option<[f64; 2]> {
        let [a, b] = other.ends().map(|end| self.along(end).clamp(0.0, self.length()));
        let is_beside = [a, b].iter().all(|&end| other.offset(self.at(end)).abs() <= tolerance);
        (is_beside && (a - b).abs() > 2.0 * tolerance).then_some([a.min(b), a.max(b)])
    }

    /// Its parts in any of the `stretches`. Those no more than `tolerance` apart are joined.
    pub fn within(self, stretches: Vec<[f64; 2]>, tolerance: f64) -> Vec<Self> {
        let gaps = self.without(stretches, tolerance).into_iter();
        self.without(gaps.map(|gap| gap.ends().map(|end| self.along(end))).collect(), tolerance)
    }

    /// What is left of it without the `stretches`, but for parts no longer than `tolerance`.
    pub fn without(self, mut stretches: Vec<[f64; 2]>, tolerance: f64) -> Vec<Self> {
        stretches.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let (mut left, mut reached) = (Vec::new(), 0.0);
        for [start, end] in stretches.into_iter().chain([[self.length(); 2]]) {
            if start - reached > tolerance {
                left.push(self.part([reached, start]));
            }
            reached = end.max(reached);
        }
        left
    }
}

//! The members under one plane, on the deck's own axes: x is along the courses.

use std::collections::BTreeMap;

use glam::{DVec2, dvec2};

use super::envelope::Patch;
use super::face::Face;
use super::spacing::grid;
use super::unfolding::{Rounding, Unfolding};
use crate::geometry::{Region, Segment};
use crate::model::Direction;
use crate::units::{Length, lettered};

/// Lines that are no further apart are the same line, once corners are rounded. In inches.
const SAME_LINE: f64 = 0.3;
/// Places that are on the tape's marks are the same if they are this near. In inches.
const EXACT: f64 = 0.001;
/// An edge this near to a rafter or a purlin rests on it, and needs no member of its own. In inches.
const BESIDE: f64 = 3.0;
/// The rafters of two wings that are nearer than this are one. In inches.
const DOUBLED: f64 = 6.0;
/// A shorter stretch of an edge is given no member. In inches.
const SHORTEST: f64 = 0.2;
/// Surfaces that are no further apart along an edge meet there. In inches.
const MEETING: f64 = 1.0;
/// The supported length that a course needs behind an overhang, for each unit of that overhang.
/// At 1 an even load just tips it; the rest is for snow that lies on the overhang alone.
const LEAST_BACK_SPAN: f64 = 1.5;

#[derive(Clone, Debug, PartialEq)]
pub struct Framed {
    pub name: String,
    pub line: Segment,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A rafter or a purlin.
    Common,
    Ridge,
    Hip,
    Valley,
    /// Under an edge at an opening, a wall or a change of pitch.
    Trimmer,
    /// Under an eave or a rake, where the courses are too short to overhang.
    Fascia,
}

impl Role {
    fn name(self) -> &'static str {
        match self {
            Self::Common => "",
            Self::Ridge => "Ridge",
            Self::Hip => "Hip",
            Self::Valley => "Valley",
            Self::Trimmer => "Trimmer",
            Self::Fascia => "Fascia",
        }
    }
}

/// The rafters or purlins of the faces of `patch`, from left to right, before they are cut to it.
///
/// Where faces overlap, the one with the longest members frames what lies between its first and
/// its last.
pub fn common(patch: &Patch, all: &[Face], unfolding: Unfolding, step: Length) -> Vec<Segment> {
    let upright = |line: Segment| {
        let Segment { from, to } = line.map(|end| unfolding.onto_deck(end));
        Segment::new(from.with_y(from.y.min(to.y)), from.with_y(from.y.max(to.y)))
    };
    let grids =
        patch.faces.iter().map(|face| grid(face, all, step).into_iter().map(upright).collect());
    let mut grids: Vec<Vec<_>> = grids.filter(|grid: &Vec<_>| !grid.is_empty()).collect();
    grids.sort_by_key(|grid| -grid[0].length().round() as i64);

    let (mut lines, mut framed) = (Vec::new(), Vec::<Region>::new());
    for grid in grids {
        for &line in &grid {
            let taken = framed.iter().flat_map(|cell| cell.stretches(line, SAME_LINE)).collect();
            lines.extend(line.without(taken, SAME_LINE));
        }
        let margin = dvec2(DOUBLED, 0.0);
        framed.push(Region::rectangle(grid[0].from - margin, grid[grid.len() - 1].to + margin));
    }
    lines.sort_by(|a, b| a.from.x.total_cmp(&b.from.x));
    lines
}

/// One plane, laid flat and rounded, and the roof around it.
pub struct Frame<'a> {
    pub region: &'a Region,
    pub patch: &'a Patch<'a>,
    pub all: &'a [Face<'a>],
    pub unfolding: Unfolding<'a>,
    pub rounding: &'a Rounding,
}

impl Frame<'_> {
    /// The `common` members cut to the outline, and one under every edge that needs it.
    pub fn members(&self, common: &[Segment]) -> Vec<Framed> {
        let mut members = self.cut(common);
        let common: Vec<_> = members.iter().map(|member| member.line).collect();
        let (mut edges, mut overhanging) = (Vec::new(), Vec::new());
        for side in self.region.sides().filter(|side| side.from.y != side.to.y) {
            let eaves = self.eaves(side);
            let inner = side.without(eaves.clone(), SHORTEST);
            overhanging
                .extend(side.within(eaves, SHORTEST).into_iter().map(|at| (Role::Fascia, at)));
            for part in inner {
                let carried = carried(part, &common);
                let held = part.without(carried.clone(), SHORTEST).into_iter();
                edges.extend(held.map(|line| (self.role(line), self.rounded(line))));
                overhanging.extend(
                    part.within(carried, SHORTEST).into_iter().map(|at| (Role::Trimmer, at)),
                );
            }
        }
        let others: Vec<_> = edges.iter().map(|&(_, line)| line).collect();
        for (role, edge) in overhanging {
            let tipping = self.tipping(edge, &common, &others).into_iter();
            edges.extend(tipping.map(|line| (role, self.rounded(line))));
        }
        edges.retain(|(_, line)| line.from.y != line.to.y);
        members.extend(named(edges));
        members
    }

    fn rounded(&self, line: Segment) -> Segment {
        let is_corner =
            |end: DVec2| self.region.rings().flatten().any(|at| at.distance(end) < EXACT);
        line.map(|end| if is_corner(end) { end } else { self.rounding.round(end) })
    }

    /// Numbered from the left. The parts of one that an opening cuts are lettered.
    fn cut(&self, common: &[Segment]) -> Vec<Framed> {
        let common: Vec<_> = common.iter().map(|&line| self.rounded(line)).collect();
        let parts_of = |in_line: &[Segment]| {
            let ys = in_line.iter().flat_map(|line| [line.from.y, line.to.y]);
            let [low, high] = [ys.clone().fold(f64::MAX, f64::min), ys.fold(f64::MIN, f64::max)];
            let whole = Segment::new(in_line[0].from.with_y(low), in_line[0].from.with_y(high));
            let given = in_line.iter().map(|line| [line.from.y - low, line.to.y - low]).collect();
            let joined = whole.within(given, SAME_LINE).into_iter();
            let parts = joined.flat_map(|line| self.region.clip(line, EXACT));
            parts.filter(|part| part.length() > SAME_LINE).collect::<Vec<_>>()
        };
        // A plain P and a number would be the mark of a piece.
        let letter = if self.unfolding.direction() == Direction::UpSlope { "PL" } else { "R" };
        let rows = common.chunk_by(|a, b| a.from.x == b.from.x).map(parts_of);
        let named = rows.filter(|parts| !parts.is_empty()).zip(1..).flat_map(|(parts, number)| {
            let is_cut = parts.len() > 1;
            parts.into_iter().enumerate().map(move |(index, line)| {
                let part = if is_cut { lettered(index).to_lowercase() } else { String::new() };
                let name = format!("{letter}{number}{part}");
                Framed { name, line: self.rounded(line), role: Role::Common }
            })
        });
        named.collect()
    }

    /// The stretches of `side` that are an eave or a rake.
    fn eaves(&self, side: Segment) -> Vec<[f64; 2]> {
        let outlines = self.patch.faces.iter().map(|face| face.wing.within_eaves().region());
        let edges = outlines.flat_map(|outline| outline.sides().collect::<Vec<_>>());
        let edges = edges.map(|edge| edge.map(|end| self.unfolding.onto_deck(end)));
        edges.filter_map(|edge| side.shared_with(edge, SAME_LINE)).collect()
    }

    /// Of the member under `edge`, which has the deck on its left.
    fn role(&self, edge: Segment) -> Role {
        let (own, edge) = (self.unfolding.face, edge.map(|end| self.unfolding.onto_plan(end)));
        let above = |face: &Face, at: DVec2| face.height(at) - own.height(at);
        let meets = |face: &&Face| {
            let is_level_with = edge.ends().iter().all(|&end| above(face, end).abs() <= MEETING);
            is_level_with && face.covers(edge.middle(), MEETING) && !face.is_flush_with(own)
        };
        let Some(other) = self.all.iter().find(meets) else { return Role::Trimmer };
        // Carried on over this deck, the other plane is above it at a hip and below it at a valley.
        let inside = edge.middle() + edge.direction().perp();
        let is_outward = above(other, inside) > above(other, edge.middle());
        let is_level = edge.direction().perp_dot(own.eave.direction()).abs() < 1e-3;
        match (is_outward, is_level) {
            (true, true) => Role::Ridge,
            (true, false) => Role::Hip,
            (false, true) => Role::Trimmer,
            (false, false) => Role::Valley,
        }
    }

    /// The stretches of a free `edge` where a hip, a valley or an opening leaves a course too
    /// little behind its overhang. What rests on `common` members alone is as the job gave it.
    fn tipping(&self, edge: Segment, common: &[Segment], others: &[Segment]) -> Vec<Segment> {
        /// The edge is tried every inch, or in this many places if it is longer.
        const MOST_TRIED: f64 = 1000.0;
        let count = edge.length().ceil().min(MOST_TRIED);
        let (apart, [low, high]) = (edge.length() / count, self.region.bounds());
        let inward = DVec2::X * edge.direction().perp().x.signum();
        let tips = |index: &u32| {
            let tip = edge.at((f64::from(*index) + 0.5) * apart);
            let course = Segment::new(tip, tip + inward * (high.x - low.x));
            let run = self.region.stretches(course, EXACT).first().map_or(0.0, |run| run[1]);
            let under = |members: &[Segment]| -> Vec<f64> {
                let crossings = members.iter().filter_map(|&member| course.crossing(member));
                crossings.filter(|at| (-SAME_LINE..=run + SAME_LINE).contains(at)).collect()
            };
            let (common, others) = (under(common), under(others));
            let all = common.iter().chain(&others).copied();
            let [first, last] = [all.clone().fold(run, f64::min), all.fold(0.0, f64::max)];
            let is_cut_short = common.len() < 2 || !others.is_empty();
            is_cut_short && first > EXACT && last - first < first * LEAST_BACK_SPAN
        };
        let tipping: Vec<_> = (0..count as u32).filter(tips).collect();
        let stretch = |places: &[u32]| {
            let [from, to] = [places[0].saturating_sub(1), places[places.len() - 1] + 2];
            edge.part([from, to].map(|index| f64::from(index).min(count) * apart))
        };
        tipping.chunk_by(|a, b| b - a <= 3).map(stretch).collect()
    }
}

/// The stretches of `edge` that have one of the `common` members beside them.
fn carried(edge: Segment, common: &[Segment]) -> Vec<[f64; 2]> {
    let is_beside =
        |line: &&Segment| edge.from.x == edge.to.x && (line.from.x - edge.from.x).abs() <= BESIDE;
    let stretch = |line: &Segment| {
        let [a, b] = line.ends().map(|end| edge.along(end).clamp(0.0, edge.length()));
        [a.min(b), a.max(b)]
    };
    common.iter().filter(is_beside).map(stretch).collect()
}

/// Each is named for its role, and numbered from the left where there are several.
fn named(edges: Vec<(Role, Segment)>) -> impl Iterator<Item = Framed> {
    let mut by_role: BTreeMap<Role, Vec<Segment>> = BTreeMap::new();
    for (role, line) in edges {
        let upward = if line.from.y < line.to.y { line } else { Segment::new(line.to, line.from) };
        by_role.entry(role).or_default().push(upward);
    }
    by_role.into_iter().flat_map(|(role, mut lines)| {
        lines.sort_by_key(|line| line.middle().to_array().map(|at| at.round() as i64));
        let is_alone = lines.len() == 1;
        lines.into_iter().zip(1..).map(move |(line, number)| {
            let name = role.name();
            let name = if is_alone { name.to_owned() } else { format!("{name} {number}") };
            Framed { name, line, role }
        })
    })
}

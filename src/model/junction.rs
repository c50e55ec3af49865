//! Where the edge of one deck meets another: ridges, hips and valleys, and the bevel of each.

use glam::{DVec2, DVec3};

use super::{Deck, Point, Surface};
use crate::geometry::{Region, Segment};

/// Edges this far apart still meet, since each deck's corners are rounded. In inches.
const TOLERANCE: f64 = 0.375;
/// Surfaces that differ by less lie in one plane, and a line that climbs less is level. In degrees.
const LEAST_ANGLE: f64 = 0.5;

/// A stretch of a deck's edge that lies on another deck.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Junction {
    /// On the deck's own axes.
    pub ends: [Point; 2],
    pub kind: JunctionKind,
    /// An index into [`super::Roof::decks`].
    pub other: usize,
    /// Between the two surfaces, in degrees to a tenth. It is 180 where they lie in one plane.
    pub dihedral: f64,
    /// The other deck ends here too. If not, it carries on beneath, and this one lands on it.
    pub mitred: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JunctionKind {
    /// Level, with the roof falling away on both sides.
    Ridge,
    Hip,
    Valley,
    /// Level, with the roof falling on through it: a change of pitch.
    Break {
        outward: bool,
    },
}

impl JunctionKind {
    /// Between two surfaces with these normals. `inward` points square from the edge into the
    /// first, and `along` runs along the edge. All are of length 1.
    pub fn between([own, other]: [DVec3; 2], inward: DVec3, along: DVec3) -> Option<Self> {
        let outward = other.dot(inward) < 0.0;
        let is_level = along.z.abs().asin().to_degrees() < LEAST_ANGLE;
        let are_opposed = own.truncate().dot(other.truncate()) < 0.0;
        (own.angle_between(other).to_degrees() >= LEAST_ANGLE).then_some(match outward {
            _ if is_level && !are_opposed => Self::Break { outward },
            true if is_level => Self::Ridge,
            true => Self::Hip,
            false => Self::Valley,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ridge => "ridge",
            Self::Hip => "hip",
            Self::Valley => "valley",
            Self::Break { .. } => "change of pitch",
        }
    }
}

impl Junction {
    /// The tilt of the blade from square, in degrees. In a mitre each deck takes half of the turn.
    pub fn bevel(&self) -> f64 {
        (180.0 - self.dihedral) / if self.mitred { 2.0 } else { 1.0 }
    }

    /// Whether the top face is the long one, as at a hip. If not, the underside runs on past it.
    pub fn undercut(&self) -> bool {
        let is_inward = [JunctionKind::Valley, JunctionKind::Break { outward: false }];
        !(self.mitred && is_inward.contains(&self.kind))
    }

    pub fn segment(&self) -> Segment {
        Segment::new(self.ends[0].in_inches(), self.ends[1].in_inches())
    }
}

impl Deck {
    /// The junction that `point` is on.
    pub fn junction_at(&self, point: Point) -> Option<&Junction> {
        let distance = |junction: &Junction| junction.segment().distance(point.in_inches());
        let near = self.junctions.iter().filter(|junction| distance(junction) <= TOLERANCE);
        near.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

/// Works out the junctions of every deck that is placed.
pub fn join(decks: &mut [Deck]) {
    let placed = decks.iter().enumerate().filter_map(|(index, deck)| {
        Some(Placed { index, surface: deck.surface()?, regions: deck.regions() })
    });
    let placed: Vec<_> = placed.collect();
    let found: Vec<_> = placed.iter().map(|own| (own.index, own.junctions(&placed))).collect();
    for (index, junctions) in found {
        decks[index].junctions = junctions;
    }
}

struct Placed<'a> {
    index: usize,
    surface: Surface<'a>,
    regions: Vec<Region>,
}

impl Placed<'_> {
    fn sides(&self) -> impl Iterator<Item = Segment> {
        self.regions.iter().flat_map(Region::sides)
    }

    fn junctions(&self, all: &[Self]) -> Vec<Junction> {
        let others = || all.iter().filter(|other| other.index != self.index);
        let along = |side| {
            let mut found: Vec<_> = others().flat_map(|other| self.meet(side, other)).collect();
            // Where a mitred pair stands on a third deck, the mitre is what is sawn.
            let mitred: Vec<_> =
                found.iter().filter(|at| at.mitred).map(Junction::segment).collect();
            let is_mitred = |at: &Junction| {
                mitred.iter().any(|mitre| mitre.distance(at.segment().middle()) <= TOLERANCE)
            };
            found.retain(|at| at.mitred || !is_mitred(at));
            found
        };
        self.sides().flat_map(along).collect()
    }

    /// The stretches of this deck's `side` that lie on `other`.
    fn meet(&self, side: Segment, other: &Self) -> Vec<Junction> {
        let onto_other = |point: DVec2| other.surface.on_deck(self.surface.in_building(point));
        let is_on_other = |point: DVec2| {
            let there = other.surface.in_building(onto_other(point));
            there.distance(self.surface.in_building(point)) <= TOLERANCE
        };
        if ![side.from, side.middle(), side.to].into_iter().all(is_on_other) {
            return Vec::new();
        }
        let line = side.map(onto_other);
        let mitres = other.sides().filter_map(|edge| line.shared_with(edge, TOLERANCE));
        let mitres: Vec<_> = mitres.collect();
        let clear = line.without(mitres.clone(), 2.0 * TOLERANCE).into_iter();
        let landings = clear
            .flat_map(|part| other.regions.iter().flat_map(move |on| on.clip(part, TOLERANCE)))
            .map(|part| (part.ends().map(|end| line.along(end)), false));

        let junction = |(stretch, mitred): ([f64; 2], bool)| {
            // A stretch that all but reaches a corner is taken to reach it.
            let corner =
                |at: DVec2| side.ends().into_iter().find(|end| end.distance(at) <= TOLERANCE);
            let part = side.part(stretch).map(|end| corner(end).unwrap_or(end));
            let middle = part.middle();
            let normals = [self.surface.normal(middle), other.surface.normal(onto_other(middle))];
            let [from, to] = part.ends().map(|end| self.surface.in_building(end));
            let along = (to - from).normalize_or_zero();
            let turn = normals[0].angle_between(normals[1]).to_degrees();
            Some(Junction {
                ends: part.ends().map(Point::from_inches),
                kind: JunctionKind::between(normals, normals[0].cross(along), along)?,
                other: other.index,
                dihedral: ((180.0 - turn) * 10.0).round() / 10.0,
                mitred,
            })
        };
        mitres.into_iter().map(|at| (at, true)).chain(landings).filter_map(junction).collect()
    }
}

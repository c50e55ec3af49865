//! What is decked of each face, in plan: the upper envelope of the wings, less the holes in it.
//!
//! A face stops where another wing's roof rises above it, within that wing's walls. It carries on
//! beneath that wing's overhang, unless the two overhangs run into each other at a valley or a hip.

use std::collections::BTreeSet;
use std::slice::from_ref;

use glam::dvec2;

use super::face::{Face, Facet, roof_height, wings};
use crate::geometry::{Convex, Region, difference, intersection, union};

/// Faces are grown by this and what is taken from them by twice this, so that polygons which share
/// a side overlap, and leave no hairline between them. In inches.
const OVERLAP: f64 = 0.001;
/// Anything thinner is only that overlap. In inches.
const HAIRLINE: f64 = 10.0 * OVERLAP;
/// A piece that is narrower on average is left to the flashing. In inches.
pub const SLIVER: f64 = 0.5;
/// Two surfaces that come this near have met. In inches.
const TOUCHING: f64 = 0.125;

/// A chimney or a skylight, in plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Hole {
    pub name: Option<String>,
    pub region: Region,
    /// The one wing that it passes through, if not all.
    pub wing: Option<usize>,
}

/// One connected piece of a plane, in plan.
#[derive(Clone, Debug)]
pub struct Patch<'a> {
    pub region: Region,
    /// Those that it is made of, the one with the greatest share first.
    pub faces: Vec<&'a Face<'a>>,
}

impl Patch<'_> {
    /// The index of each wing that is framed on top of this, among `all` the patches.
    pub fn wings_on_top(&self, all: &[Self]) -> Vec<usize> {
        let own = self.faces[0].wing;
        let over = all.iter().filter(|other| overlaps(from_ref(&other.region), &self.region));
        let faces = over.flat_map(|other| &other.faces);
        let on_top = faces.filter(|face| face.wing.on_top && !own.on_top).map(|face| face.index);
        on_top.collect::<BTreeSet<_>>().into_iter().collect()
    }
}

/// The patches in the order of their faces, and the index of each hole that takes nothing from any.
pub fn patches<'a>(faces: &'a [Face<'a>], holes: &[Hole]) -> (Vec<Patch<'a>>, Vec<usize>) {
    let mut missed: Vec<_> = (0..holes.len()).collect();
    let mut planes: Vec<Vec<(&Face, Vec<Region>)>> = Vec::new();
    for face in faces {
        let mut decked = decked(face, faces);
        for (index, Hole { region, wing, .. }) in holes.iter().enumerate() {
            if wing.is_none_or(|wing| wing == face.index) && overlaps(&decked, region) {
                missed.retain(|&other| other != index);
                decked = difference(&decked, &grown(region));
            }
        }
        match planes.iter_mut().find(|plane| plane[0].0.can_share_a_deck_with(face)) {
            Some(plane) => plane.push((face, decked)),
            None => planes.push(vec![(face, decked)]),
        }
    }
    let mut patches: Vec<_> = planes.iter().flat_map(|plane| pieces(plane)).collect();
    patches.sort_by_key(|patch| patch.faces[0].index);
    (patches, missed)
}

/// The connected pieces of faces that lie in one plane, from the left as seen from the eave.
fn pieces<'a>(plane: &[(&'a Face<'a>, Vec<Region>)]) -> Vec<Patch<'a>> {
    let all: Vec<_> = plane.iter().flat_map(|(_, decked)| decked).cloned().collect();
    let patch = |region: Region| {
        let area = |decked| intersection(decked, from_ref(&region)).iter().map(Region::area).sum();
        let shares = plane.iter().filter(|(_, decked)| overlaps(decked, &region));
        let mut shares: Vec<(_, f64)> =
            shares.map(|(face, decked)| (*face, area(decked))).collect();
        shares.sort_by_key(|&(_, area)| -area.round() as i64);
        let faces: Vec<_> = shares.into_iter().map(|(face, _)| face).collect();
        // An overhang that is cut off from its roof has nothing to hold it up.
        let is_held = faces.iter().any(|face| is_within_walls(&region, face));
        is_held.then_some(Patch { region, faces })
    };
    let mut patches: Vec<_> = union(&all).into_iter().filter_map(patch).collect();
    let left = |patch: &Patch| {
        patch.region.outline.iter().map(|&corner| plane[0].0.eave.along(corner) as i64).min()
    };
    patches.sort_by_key(left);
    patches
}

/// What the other wings leave of `face`.
fn decked(face: &Face, all: &[Face]) -> Vec<Region> {
    let others = wings(all).filter(|wing| wing[0].index != face.index);
    let taken: Vec<_> = others.flat_map(|wing| taken_by(wing, face)).collect();
    let whole = face.facets.iter().map(|facet| facet.extent.grown(OVERLAP).region());
    difference(&whole.collect::<Vec<_>>(), &taken)
}

/// What the wing whose faces are `above` takes from `face`.
fn taken_by(above: &[Face], face: &Face) -> Vec<Region> {
    let (own, other) = (face.wing, above[0].wing);
    if !own.within_eaves().region().is_near(&other.within_eaves().region()) {
        return Vec::new();
    }
    let (flush, crossing): (Vec<_>, Vec<_>) = above.iter().partition(|at| at.is_flush_with(face));
    // Of two faces in one plane that cannot be one deck, the first that was given keeps the overlap.
    let earlier =
        flush.iter().filter(|at| at.index < face.index && !at.can_share_a_deck_with(face));
    let earlier =
        earlier.flat_map(|at| &at.facets).map(|at| at.extent.grown(2.0 * OVERLAP).region());
    let mut taken: Vec<_> = earlier.collect();
    if other.on_top && !own.on_top {
        return taken;
    }

    let [own_facets, other_facets] = [&[face][..], &crossing].map(grown_facets);
    let pairs = own_facets.iter().flat_map(|own| other_facets.iter().map(move |over| (own, over)));
    let covered: Vec<_> = pairs.filter_map(|(own, over)| beneath(own, over)).collect();
    let walls = other.within_walls().grown(2.0 * OVERLAP);
    taken.extend(covered.iter().map(|part| part.common(&walls).region()).filter(is_solid));

    let covered: Vec<_> = covered.iter().map(Convex::region).collect();
    let under_overhang = difference(&covered, &[other.within_walls().region()]);
    let runs_into_it = |part: &Region| {
        let meets =
            part.outline.iter().any(|&at| roof_height(above, at) - face.height(at) <= TOUCHING);
        is_solid(part) && meets && !is_within_walls(part, face)
    };
    taken.extend(under_overhang.into_iter().filter(runs_into_it));
    taken
}

/// Copies of a hole that together are a little larger, so that one flush with an edge is a notch.
fn grown(hole: &Region) -> [Region; 4] {
    let corners = [dvec2(1.0, 1.0), dvec2(1.0, -1.0), dvec2(-1.0, 1.0), dvec2(-1.0, -1.0)];
    corners.map(|towards| hole.map(|corner| corner + towards * 2.0 * OVERLAP))
}

fn grown_facets(faces: &[&Face]) -> Vec<Facet> {
    let grown = |facet: &Facet| Facet { extent: facet.extent.grown(2.0 * OVERLAP), ..*facet };
    faces.iter().flat_map(|face| &face.facets).map(grown).collect()
}

/// Where `over` is higher than `own`.
fn beneath(own: &Facet, over: &Facet) -> Option<Convex> {
    let is_higher = (over.height - own.height).grown(2.0 * OVERLAP);
    Some(own.extent.common(&over.extent).clipped(is_higher)).filter(|at| is_solid(&at.region()))
}

fn is_solid(region: &Region) -> bool {
    region.thickness() > HAIRLINE
}

fn overlaps(these: &[Region], that: &Region) -> bool {
    these.iter().any(|this| this.is_near(that))
        && intersection(these, from_ref(that)).iter().any(is_solid)
}

/// Whether more than a sliver of `region` is within the walls of the wing that `face` is of.
fn is_within_walls(region: &Region, face: &Face) -> bool {
    let within = intersection(from_ref(region), &[face.wing.within_walls().region()]);
    within.iter().any(|part| part.thickness() > SLIVER)
}

//! Finds the faces that are to be decked, among all that a model has.

use super::elements::{Element, Role};
use super::facets::{IN_PLANE, PARALLEL, Triangle};
use super::tops::{self, Curved, LAID_TO_FALLS, WIDEST_JOINT, breadth, stacked};
use crate::geometry::{Region, closed};
use crate::import::face::{Face, area, overlap};
use crate::import::notes::Notes;

/// Gives an element's mesh, and notes what is wrong with it.
pub type Mesher<'a> = &'a mut dyn FnMut(&Element, &mut Notes) -> Vec<Triangle>;

/// In metres, and square metres.
const NARROWEST: f64 = 0.3;
const SMALLEST: f64 = 0.25;
/// A smaller hole is for a pipe or a bolt, and is bored on site. In square metres.
const SMALLEST_OPENING: f64 = 0.02;

pub fn faces(elements: &[Element], mesh: Mesher, notes: &mut Notes) -> Vec<Face> {
    let mut has_unread_roof = false;
    let mut tops_of = |role: Role, notes: &mut Notes| {
        let mut faces = Vec::new();
        for element in elements.iter().filter(|element| element.role == role) {
            let triangles = mesh(element, notes);
            let tops = tops::of(&element.name, &triangles);
            has_unread_roof |= role == Role::Roof && (triangles.is_empty() || tops.is_err());
            match tops {
                Ok(tops) if tops.is_empty() && !triangles.is_empty() && role == Role::Roof => {
                    notes.about(&element.name, "left out, since it is as steep as a wall.");
                }
                Ok(tops) => faces.extend(tops),
                Err(Curved) => {
                    let text = "left out, since it is curved. Write a barrel vault as a [[wing]] \
                                with roof = \"vault\".";
                    notes.about(&element.name, text);
                }
            }
        }
        faces
    };
    let mut roof = tops_of(Role::Roof, notes);
    let named = tops_of(Role::Slab { is_named_roof: true }, notes);
    let unnamed = tops_of(Role::Slab { is_named_roof: false }, notes);
    let proxies = if roof.is_empty() { tops_of(Role::Proxy, notes) } else { Vec::new() };

    let untyped =
        open_to_the_sky(&roof, [named, proxies].concat(), unnamed, has_unread_roof, notes);
    roof.extend(untyped);
    let mut roof = one_layer(merged(roof), notes);
    roof.retain(|face| {
        let is_large = face.area() >= SMALLEST && breadth(face) >= NARROWEST;
        if !is_large {
            notes.about(&face.name, "a face that is too small to deck is left out.");
        }
        is_large
    });
    for face in &mut roof {
        face.region.holes.retain(|hole| {
            let is_large = -Region::signed_area(hole) >= SMALLEST_OPENING;
            if !is_large {
                notes.about(&face.name, "holes as small as a pipe's are left to be bored on site.");
            }
            is_large
        });
    }
    roof
}

/// Those faces that are not typed as a roof, but must be one. The `named` are called one.
fn open_to_the_sky(
    roof: &[Face],
    named: Vec<Face>,
    unnamed: Vec<Face>,
    has_unread_roof: bool,
    notes: &mut Notes,
) -> Vec<Face> {
    /// A slab that is less than this above the lowest is paving or a ramp. In metres.
    const HEADROOM: f64 = 2.0;
    /// A level slab that is narrower than this may well be a balcony. In metres.
    const WIDEST_BALCONY: f64 = 2.5;
    let all = || roof.iter().chain(&named).chain(&unnamed);
    let is_open = |face: &&Face| face.share_beneath(all()) < 0.5;
    let is_level = |face: &Face| face.plane.slope_degrees() < LAID_TO_FALLS;
    let top = |face: &Face| face.corners().map(|corner| corner.z).fold(f64::MIN, f64::max);
    let ground = unnamed.iter().filter(|face| is_level(face)).map(top).reduce(f64::min);
    let is_raised = |face: &&Face| ground.is_none_or(|ground| top(face) >= ground + HEADROOM);
    let is_over_a_room = |face: &Face| {
        let floors = unnamed.iter().filter(|floor| top(floor) + HEADROOM <= top(face));
        let floored: f64 = floors.map(|floor| area(&overlap(&floor.region, &face.region))).sum();
        floored >= face.region.area() / 2.0 && breadth(face) >= WIDEST_BALCONY
    };

    let open: Vec<_> = unnamed.iter().filter(is_open).collect();
    // Under a roof that could not be read, a floor only seems to be open.
    let is_roof = |face: &&Face| !is_level(face) || !has_unread_roof && is_over_a_room(face);
    let (mut taken, mut doubtful): (Vec<_>, Vec<_>) =
        open.iter().copied().filter(is_raised).partition(is_roof);
    taken.extend(named.iter().filter(is_open));
    if roof.is_empty() && taken.is_empty() && !has_unread_roof {
        taken = if doubtful.is_empty() { open } else { std::mem::take(&mut doubtful) };
    }
    for face in &taken {
        let text = "not typed as a roof, but taken for one, since nothing is over it. If it is not, \
                    leave it out with --exclude.";
        notes.about(&face.name, text);
    }
    for face in doubtful.into_iter().filter(|face| face.area() >= SMALLEST) {
        let text = "open to the sky, but left out as a balcony or a floor. To deck it, name it with \
                    --include.";
        notes.about(&face.name, text);
    }
    taken.into_iter().cloned().collect()
}

/// Faces that meet in one plane become one, under the name of the largest.
fn merged(faces: Vec<Face>) -> Vec<Face> {
    let mut planes: Vec<Vec<Face>> = Vec::new();
    for face in faces {
        let holds = |others: &&mut Vec<Face>| {
            let plane = others[0].plane;
            plane.angle_to(face.plane) <= PARALLEL
                && face.corners().all(|corner| plane.height_of(corner).abs() <= IN_PLANE)
        };
        match planes.iter_mut().find(holds) {
            Some(others) => others.push(face),
            None => planes.push(vec![face]),
        }
    }
    let pieces = |faces: Vec<Face>| {
        let regions: Vec<_> = faces.iter().map(|face| face.region.clone()).collect();
        let piece = |region: Region| {
            let shares = faces.iter().map(|face| (area(&overlap(&face.region, &region)), face));
            // Of equals, the first in the file.
            let (_, largest) =
                shares.min_by_key(|(share, _)| -(share / SMALLEST).round() as i64)?;
            Some(Face { region, ..largest.clone() })
        };
        closed(&regions, WIDEST_JOINT).into_iter().filter_map(piece).collect::<Vec<_>>()
    };
    planes.into_iter().flat_map(pieces).collect()
}

/// Of faces that are layers of one roof, keeps the uppermost that covers about all of it.
fn one_layer(mut faces: Vec<Face>, notes: &mut Notes) -> Vec<Face> {
    /// A layer with less than this share of the one beneath is a patch on it.
    const WHOLE: f64 = 0.8;
    let mut is_kept = vec![true; faces.len()];
    let indices = 0..faces.len();
    for (upper, lower) in indices.clone().flat_map(|a| indices.clone().map(move |b| (a, b))) {
        let Some((gap, shared)) = stacked(&faces[upper], &faces[lower], LAID_TO_FALLS) else {
            continue;
        };
        let [above, below] = [upper, lower].map(|index| faces[index].region.area());
        if shared >= below * WHOLE {
            is_kept[lower] = false;
            faces[upper].thickness = faces[upper].thickness.max(gap + faces[lower].thickness);
        } else if shared >= above * WHOLE {
            is_kept[upper] = false;
        }
    }
    let (kept, layers): (Vec<_>, Vec<_>) = faces.into_iter().zip(is_kept).partition(|at| at.1);
    for (layer, _) in layers {
        notes.about(&layer.name, "one of several layers of a roof, which is decked only once.");
    }
    kept.into_iter().map(|(face, _)| face).collect()
}

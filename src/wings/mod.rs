//! Works out the decks of a whole roof from its wings.
//!
//! Each wing has a few faces. `envelope` finds what is left of each face in plan, `plane` lays
//! that out flat as a deck's outline, and `members` frames it. Lengths are in inches.

mod envelope;
mod face;
mod like;
mod members;
mod plane;
mod reach;
mod spacing;
mod unfolding;
mod wing;

pub use envelope::Hole;
pub use plane::Plane;
pub use wing::{Axis, Form, Framing, Side, Spacing, Wing};

use crate::units::Length;
use face::Face;

/// The planes of a roof, and what its designer should know about them.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub planes: Vec<Plane>,
    pub findings: Vec<Finding>,
}

/// `wing` and `hole` are indices into what was given.
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    /// All of its roof is beneath the others.
    Hidden { wing: usize },
    /// Its ridge or its high edge stands above the roof of `other`, and would meet it `by` further on.
    StopsShort { wing: usize, other: usize, side: Side, by: f64 },
    /// A piece of this vault is no curved deck: it is wider on one side of the crown, or is cut
    /// slantwise where it is all but upright.
    VaultCut { wing: usize },
    /// It takes nothing from any roof.
    Misses { hole: usize },
}

/// Every corner and member of a plane is rounded to `step`.
pub fn lay_out(wings: &[Wing], holes: &[Hole], step: Length) -> Layout {
    let wings = reach::without_overhangs_at_walls(&faces_of(wings));
    let faces = faces_of(&wings);
    let (patches, missed) = envelope::patches(&faces, holes);
    let mut layout = Layout::default();
    for patch in &patches {
        match Plane::all_of(patch, &faces, step) {
            Ok(planes) => {
                let beneath = patch.wings_on_top(&patches);
                let loaded = |plane| Plane { beneath: beneath.clone(), ..plane };
                layout.planes.extend(planes.into_iter().map(loaded));
            }
            Err(finding) if layout.findings.contains(&finding) => {}
            Err(finding) => layout.findings.push(finding),
        }
    }
    plane::number(&mut layout.planes);
    like::make_exact(&mut layout.planes, step);

    let shows =
        |wing: usize| patches.iter().flat_map(|at| &at.faces).any(|face| face.index == wing);
    let hidden = (0..wings.len()).filter(|&wing| !shows(wing));
    layout.findings.extend(hidden.map(|wing| Finding::Hidden { wing }));
    layout.findings.extend(reach::shortfalls(&faces));
    layout.findings.extend(missed.into_iter().map(|hole| Finding::Misses { hole }));
    layout
}

fn faces_of(wings: &[Wing]) -> Vec<Face<'_>> {
    wings.iter().enumerate().flat_map(Face::all_of).collect()
}

//! Puts into words what was found as the wings were laid out.

use crate::input::{Key, Problems};
use crate::units::{Coordinate, Length, Units};
use crate::wings::{Finding, Hole, Layout, Plane, Side, Wing, lay_out};

pub fn report(
    layout: &Layout,
    wings: &[Wing],
    holes: &[Hole],
    units: Units,
    problems: &mut Problems,
) {
    let key = |wing: usize| Key::new("wing").index(wing);
    for finding in &layout.findings {
        match *finding {
            Finding::Hidden { wing } => {
                let message = format!(
                    "all of `{}` is beneath the other roofs, so it has no deck; check its `at` and \
                     its `eave_height`",
                    wings[wing].name
                );
                problems.warn(&key(wing), message);
            }
            Finding::StopsShort { wing, other, side, by } => {
                let (own, other) = (&wings[wing], &wings[other].name);
                let message = format!(
                    "the {} of `{}` ends above the roof of `{other}`; if it is to run into that \
                     roof, write {}",
                    side.name(),
                    own.name,
                    lengthened(own, side, by, units),
                );
                problems.warn(&key(wing), message);
            }
            Finding::VaultCut { wing } => {
                let message = format!(
                    "what the other roofs leave of `{}` cannot be unrolled: a curved deck must be \
                     as wide on both sides of its crown, with no slanted cut where it stands upright",
                    wings[wing].name
                );
                problems.add(&key(wing), message, keep_whole(wing, wings, holes, units));
            }
            Finding::Misses { hole } => {
                let name =
                    holes[hole].name.as_ref().map_or("the opening".into(), |at| format!("`{at}`"));
                let cure = "give its place in plan, from the same origin as each wing's `at`";
                problems.add(
                    &Key::new("opening").index(hole),
                    format!("{name} is not on the roof"),
                    cure,
                );
            }
        }
    }
    for index in 0..wings.len() {
        let mut with_fascias = layout.planes.iter().filter(|at| at.wing == index && at.fascias > 0);
        if let Some(Plane { name, .. }) = with_fascias.next() {
            let others = match with_fascias.count() {
                0 => String::new(),
                more => format!(" and {more} more of its planes"),
            };
            let message = format!(
                "in `{name}`{others}, some courses are too short to hold their overhang down, so a \
                 member is taken to be under their ends. It is drawn as Fascia, and must be framed \
                 to carry them"
            );
            problems.warn(&key(index), message);
        }
    }
}

/// The keys that move one `side` of `wing` out `by` so many inches, or a little more.
fn lengthened(wing: &Wing, side: Side, by: f64, units: Units) -> String {
    let round = if units == Units::Metric { Length::mm(10) } else { Length::inches(1) };
    let by = (Length::from_inches(by) - units.cutting_step()).ceil_to(round);
    let is_end = wing.ridge.ends().contains(&side);
    let (name, size) = if is_end { ("length", wing.length) } else { ("width", wing.width) };
    let size = format!("{name} = \"{}\"", units.exact(Length::from_inches(size) + by));
    if matches!(side, Side::Back | Side::Right) {
        return size;
    }
    let outward = -wing.walls()[side as usize].direction().perp();
    let at = (wing.at + outward * by.as_inches()).to_array();
    let [x, y] = at
        .map(|at| Coordinate(Length::from_inches(at).round_to(units.cutting_step())).exact(units));
    format!("{size} and at = [\"{x}\", \"{y}\"]")
}

/// A change that was tried, and leaves `vault` a deck.
fn keep_whole(vault: usize, wings: &[Wing], holes: &[Hole], units: Units) -> String {
    let works = |wings: &[Wing], holes: &[Hole]| {
        let findings = lay_out(wings, holes, units.cutting_step()).findings;
        !findings.contains(&Finding::VaultCut { wing: vault })
    };
    let extent = |wing: &Wing| wing.within_eaves().region();
    let is_near =
        |&other: &usize| other != vault && extent(&wings[other]).is_near(&extent(&wings[vault]));
    let near: Vec<_> = (0..wings.len()).filter(is_near).collect();

    let mut changed = wings.to_vec();
    changed[vault].on_top = false;
    near.iter().for_each(|&other| changed[other].on_top = true);
    if !works(&changed, holes) {
        return "move the opening that cuts its eave, or give the vault as a [[deck]]".to_owned();
    }
    let names: Vec<_> = near.iter().map(|&other| format!("`{}`", wings[other].name)).collect();
    let own = if wings[vault].on_top { ", and not in the vault" } else { "" };
    format!(
        "write on_top = true in {}{own}, so that the vault is decked whole",
        names.join(" and ")
    )
}

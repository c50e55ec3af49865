//! Reads a roof from a framing plan: outlines, members and openings, each on its own layers.

mod drawing;
mod fall;
mod layers;
mod linework;
mod members;
mod outlines;
mod scale;

use self::layers::{Layers, Role};
use self::linework::Stroke;
use super::face::{Roof, check_count};
use super::notes::{Notes, listed};
use super::{ImportOptions, Named};
use crate::input::InputError;
use crate::units::Units;

/// Lines that miss each other by no more than this are meant to meet. In metres.
const TOLERANCE: f64 = 0.01;
/// Each line is held against every other, so their number is limited.
const MOST_LINES: usize = 20_000;

/// The roof, and the layers that have anything on them. Under a roof that is already `modelled`,
/// only members are read.
pub fn read(
    files: &[Named],
    modelled: Option<Roof>,
    options: &ImportOptions,
    notes: &mut Notes,
) -> Result<(Roof, Vec<String>), InputError> {
    let mut sheets = Vec::new();
    for &file in files {
        let drawing = drawing::load(file)?;
        sheets.push((linework::of(&drawing, file.0)?, drawing.header));
    }
    let first = files[0].0;
    let all: Vec<_> = sheets.iter().map(|(linework, _)| linework).collect();
    let layers = Layers::sort(&all, modelled.is_none(), options, first, notes)?;

    let (mut strokes, mut units) = (Vec::new(), None::<Units>);
    for ((mut linework, header), &(name, _)) in sheets.into_iter().zip(files) {
        for (layer, kind) in linework.unread.iter().filter(|at| layers.role(&at.0).is_some()) {
            let text = format!("left out. On layer `{layer}`, draw it again with lines and arcs.");
            notes.about(kind, text);
        }
        linework.strokes.retain(|stroke| layers.role(&stroke.layer).is_some());
        if !linework.strokes.is_empty() {
            let unit = scale::unit(&linework.strokes, &header, options.drawing_unit, name, notes)?;
            strokes.extend(linework.strokes.iter().map(|stroke| stroke.scaled(unit.metres)));
            units.get_or_insert(unit.system);
        }
    }
    let lines = strokes.iter().flat_map(Stroke::segments).count();
    if lines > MOST_LINES {
        let message =
            format!("the roof's layers have {lines} lines, over the limit of {MOST_LINES}");
        let cure = "name only its own with --outline-layer, --member-layer and --opening-layer";
        return Err(InputError::new(first, message, cure));
    }
    let with = |roles: &[Role]| -> Vec<&Stroke> {
        let has_role =
            |stroke: &&Stroke| layers.role(&stroke.layer).is_some_and(|role| roles.contains(&role));
        strokes.iter().filter(has_role).collect()
    };
    let mut roof = match modelled {
        Some(roof) => roof,
        None => {
            let is_sloped = options.slope_degrees != Some(0.0);
            let creases = if is_sloped { with(&[Role::Crease]) } else { Vec::new() };
            let planes = outlines::planes(&with(&[Role::Outline]), &creases, notes);
            check_count(planes.len(), first)?;
            if planes.is_empty() {
                let names = listed(&layers.with(Role::Outline));
                let cure =
                    "close the outline of each plane, or name its layer with --outline-layer";
                return Err(InputError::new(
                    first,
                    format!("nothing on {names} encloses a roof"),
                    cure,
                ));
            }
            let sloped = fall::sloped(planes, options, notes);
            let faces = outlines::opened(sloped, &with(&[Role::Opening]), notes);
            Roof { faces, units: units.unwrap_or_default() }
        }
    };
    let timbers = members::timbers(&with(&[Role::Member, Role::Crease]), notes);
    for face in &mut roof.faces {
        face.add_timbers(&timbers);
    }
    Ok((roof, layers.names()))
}

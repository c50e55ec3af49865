//! Reads a roof and its framing from IFC models.
//!
//! Exporters type, split and layer a roof in many ways, and what they state of it can be wrong. So
//! types and names only say which elements to look at. All else is measured from their meshes.

mod elements;
mod facets;
mod far;
mod model;
mod records;
mod roof;
mod step;
mod timbers;
mod tops;

use self::elements::{Element, Role};
use self::facets::Triangle;
use self::model::Model;
use super::face::Roof;
use super::notes::{Notes, listed};
use super::{ImportOptions, Named, names};
use crate::input::InputError;

pub fn read(
    files: &[Named],
    options: &ImportOptions,
    notes: &mut Notes,
) -> Result<Roof, InputError> {
    let texts = files.iter().map(|&file| step::text(file)).collect::<Result<Vec<_>, _>>()?;
    let opened = files.iter().zip(&texts).map(|(&(name, _), text)| Model::open(name, text));
    let mut models = opened.collect::<Result<Vec<_>, _>>()?;
    let mut elements = Vec::new();
    for (file, model) in models.iter_mut().enumerate() {
        if model.records.project.is_none() {
            let text = "the model gives no unit, so it is taken to be in metres. Check the sizes.";
            notes.about(&names::file_name(files[file].0), text);
        }
        elements.extend(elements::of(&mut model.records, file, notes));
    }
    let first = files[0].0;
    elements::assign(&mut elements, &options.include, Role::Roof, first)?;
    elements::assign(&mut elements, &options.exclude, Role::Other, first)?;

    let mut mesh = |element: &Element, notes: &mut Notes| -> Vec<Triangle> {
        models[element.file].mesh(element, notes)
    };
    let mut faces = roof::faces(&elements, &mut mesh, notes);
    if faces.is_empty() {
        return Err(no_roof(first, &elements, std::mem::take(notes)));
    }
    let mut is_used = vec![false; files.len()];
    for element in &elements {
        is_used[element.file] |= match element.role {
            Role::Member => timbers::add(element, &mesh(element, notes), &mut faces),
            _ => faces.iter().any(|face| face.name == element.name),
        };
    }
    for (&(name, _), _) in files.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
        let text = "nothing in this file is the roof or lies under it. If its framing should, \
                    export the files from one origin.";
        notes.about(&names::file_name(name), text);
    }
    Ok(Roof { faces, units: models[0].units() })
}

fn no_roof(file: &str, elements: &[Element], notes: Notes) -> InputError {
    let reasons = notes.into_texts().join(" ");
    let sheets = elements.iter().filter(|element| element.may_be_deck);
    let names: Vec<_> = sheets.map(|element| &element.name).collect();
    let cure = match names[..] {
        _ if !reasons.is_empty() => reasons,
        [] => "give the architect's model too, or export the roof as IfcRoof or IfcSlab".to_owned(),
        _ => format!("name what is to be decked with --include. The model has {}", listed(&names)),
    };
    InputError::new(file, "no roof was found that can be decked", cure)
}

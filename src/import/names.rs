//! Names for decks and members that a crew can tell apart.

use super::Eave;
use super::face::Face;
use crate::input::one_line;
use crate::units::{excerpt, plain};

/// Without its folders.
pub fn file_name(path: &str) -> String {
    one_line(path.rsplit(['/', '\\']).next().unwrap_or(path))
}

/// Gives each face a name of its own: the file's, with the way that it falls and a number where
/// those are needed.
pub fn name_faces(faces: &mut [Face]) {
    let given: Vec<_> = faces.iter().map(|face| short(&face.name)).collect();
    let with_side = |(face, name): (&Face, &String)| match side(face) {
        side if name.is_empty() => side.to_owned(),
        side if count_of(name, &given) > 1 => format!("{name}, {}", side.to_lowercase()),
        _ => name.clone(),
    };
    let sided: Vec<_> = faces.iter().zip(&given).map(with_side).collect();
    let mut taken = Vec::new();
    for (face, name) in faces.iter_mut().zip(&sided) {
        face.name = match count_of(name, &sided) {
            1 if count_of(name, &taken) == 0 => name.clone(),
            _ => numbered(&format!("{name} "), &taken),
        };
        taken.push(face.name.clone());
    }
}

/// Whether the file's own names for a deck's members can stand beside them on the drawings.
pub fn are_marks(names: &[String]) -> bool {
    /// In characters. Longer ones cover the pieces where rafters are close.
    const LONGEST: usize = 6;
    names
        .iter()
        .all(|name| (1..=LONGEST).contains(&name.chars().count()) && count_of(name, names) == 1)
}

/// `stem` with the first number that is not `taken`.
pub fn numbered(stem: &str, taken: &[String]) -> String {
    let names = (1..=taken.len() + 1).map(|number| format!("{stem}{number}"));
    let taken: Vec<_> = taken.iter().map(|name| plain(name)).collect();
    names.into_iter().find(|name| !taken.contains(&plain(name))).unwrap_or_default()
}

fn count_of(name: &str, names: &[String]) -> usize {
    let name = plain(name);
    names.iter().filter(|other| plain(other) == name).count()
}

/// Revit writes `family:type:number`, of which the type says most.
fn short(name: &str) -> String {
    match name.split(':').collect::<Vec<_>>()[..] {
        [_, kind, .., number] if number.parse::<u64>().is_ok() => excerpt(kind),
        _ => excerpt(name),
    }
}

/// As the roof plan is read, with the front at the bottom.
fn side(face: &Face) -> &'static str {
    match face.plane.uphill().map(Eave::below) {
        None => "Flat",
        Some(Eave::Bottom) => "Front slope",
        Some(Eave::Top) => "Back slope",
        Some(Eave::Left) => "Left slope",
        Some(Eave::Right) => "Right slope",
    }
}

//! The `[[wing]]` and `[[opening]]` tables, made into a plain deck's table for each plane.

mod findings;
mod framing;
mod holes;
mod plain;
mod shape;

use serde_json::Value;

use super::file::JobFile;
use super::file::wing::WingFile;
use crate::input::{Key, Problems};
use crate::units::{Notation, Units, plain};
use crate::wings::{self, Wing};

/// Each is held against every other.
const MOST_WINGS: usize = 50;

/// The system that the first wing's lengths are written in.
pub fn units(wings: &[WingFile]) -> Option<Units> {
    let wing = wings.first()?;
    let mut lengths = wing.width.iter().chain(&wing.length);
    lengths.find_map(|typed| Some(Notation::default().length(typed.text()).ok()?.1.system()))
}

/// A `[[deck]]` table for each plane, after the index of its wing. There are none if any wing is
/// at fault. `file` was read from `document`.
pub fn decks(
    file: &JobFile,
    document: &Value,
    units: Units,
    problems: &mut Problems,
) -> Vec<(usize, Value)> {
    let (before, tables) = (problems.count(), &document["wing"]);
    let wings = read(&file.wing, tables, units, problems);
    let holes = holes::read(&file.opening, &names(&file.wing), problems);
    let Some(wings) = wings.filter(|_| problems.count() == before) else { return Vec::new() };

    let layout = wings::lay_out(&wings, &holes, units.cutting_step());
    findings::report(&layout, &wings, &holes, units, problems);
    let table = |plane: &wings::Plane| {
        let mut table = plain::table(plane, &tables[plane.wing], units);
        let unchecked = plane.beneath.iter().filter(|&&wing| !file.wing[wing].load_carried);
        plain::add_unchecked(&mut table, unchecked.map(|&wing| &*wings[wing].name));
        (plane.wing, table)
    };
    layout.planes.iter().map(table).collect()
}

fn names(files: &[WingFile]) -> Vec<String> {
    let name = |(index, file): (usize, &WingFile)| {
        let given = super::name(&Key::default(), file.name.as_deref(), &mut Problems::default());
        let usual = if files.len() == 1 { "Roof".into() } else { format!("Wing {}", index + 1) };
        given.unwrap_or(usual)
    };
    files.iter().enumerate().map(name).collect()
}

fn read(
    files: &[WingFile],
    tables: &Value,
    units: Units,
    problems: &mut Problems,
) -> Option<Vec<Wing>> {
    let key = Key::new("wing");
    if files.len() > MOST_WINGS {
        let message = format!("the job is over the limit of {MOST_WINGS} wings");
        problems.add(&key, message, "split it into several jobs");
        return None;
    }
    let names = names(files);
    let is_built_alike = |a: usize, b: usize| {
        files[a].purlins.is_some() == files[b].purlins.is_some()
            && plain::SAME_IN_ONE_DECK.iter().all(|&name| tables[a][name] == tables[b][name])
    };
    let wing = |(index, file): (usize, &WingFile)| {
        let (key, name) = (key.index(index), &names[index]);
        if names[..index].iter().any(|other| plain(other) == plain(name)) {
            let message = format!("two wings are named `{name}`");
            problems.add(&key.key("name"), message, "give each its own name");
        }
        let build = (0..index).find(|&other| is_built_alike(other, index)).unwrap_or(index);
        let table = shape::WingTable { file, key: &key, units };
        let shape = table.shape(problems);
        let framing = table.framing(shape.as_ref(), problems);
        Some(Wing { name: name.clone(), framing: framing?, build, ..shape? })
    };
    files.iter().enumerate().map(wing).collect::<Vec<_>>().into_iter().collect()
}

#[cfg(test)]
mod tests;

//! The job's own `[[opening]]` tables, which are placed in plan.

use glam::DVec2;

use crate::geometry::{Region, union};
use crate::input::job::file::wing::HoleFile;
use crate::input::job::place::coordinates;
use crate::input::{Key, Problems};
use crate::wings::Hole;

const MOST_OPENINGS: usize = 200;
const MOST_CORNERS: usize = 64;

/// `wings` has the name of each wing.
pub fn read(files: &[HoleFile], wings: &[String], problems: &mut Problems) -> Vec<Hole> {
    let key = Key::new("opening");
    if wings.is_empty() && !files.is_empty() {
        let message = "an [[opening]] passes through wings, and the job has none";
        problems.add(&key, message, "for a hole in a deck, write [[deck.opening]] under that deck");
        return Vec::new();
    }
    if files.len() > MOST_OPENINGS {
        let message = format!("the job is over the limit of {MOST_OPENINGS} openings");
        problems.add(&key, message, "split it into several jobs");
        return Vec::new();
    }
    let hole = |(index, file): (usize, &HoleFile)| {
        let (key, names) = (key.index(index), wings.iter().map(String::as_str).zip(0..));
        let wing =
            file.wing.as_ref().and_then(|at| problems.choose(&key.key("wing"), "wing", at, names));
        let name = crate::input::job::name(&key.key("name"), file.name.as_deref(), problems);
        Some(Hole { name, region: region(file, &key, problems)?, wing })
    };
    files.iter().enumerate().filter_map(hole).collect()
}

fn region(file: &HoleFile, key: &Key, problems: &mut Problems) -> Option<Region> {
    match (&file.at, file.size.as_deref(), &file.outline) {
        (Some(at), Some([along_x, along_y]), None) => {
            let at = coordinates(&key.key("at"), at, problems).map(DVec2::from);
            let [x, y] = [(0, along_x), (1, along_y)].map(|(index, typed)| {
                problems.positive(&key.key("size").index(index), &Some(typed.clone()))
            });
            Some(Region::rectangle(at?, at? + DVec2::new(x?.as_inches(), y?.as_inches())))
        }
        (None, None, Some(typed)) => {
            let key = key.key("outline");
            if !(3..=MOST_CORNERS).contains(&typed.len()) {
                let message = format!("an opening has from 3 to {MOST_CORNERS} corners");
                problems.add(&key, message, "list them in order around it");
                return None;
            }
            let corners = typed.iter().enumerate();
            let corners =
                corners.map(|(index, typed)| coordinates(&key.index(index), typed, problems));
            let corners: Option<Vec<_>> = corners.collect::<Vec<_>>().into_iter().collect();
            let region = Region::new(corners?.into_iter().map(DVec2::from));
            if !is_simple(&region) {
                let message = "the opening crosses itself or encloses nothing";
                problems.add(&key, message, "list its corners in order around it");
                return None;
            }
            Some(region)
        }
        _ => {
            let cure =
                r#"write at = ["10ft", "4ft"] and size = ["2ft", "3ft"]; or give its `outline`"#;
            problems.add(key, "it is not clear where this opening is", cure);
            None
        }
    }
}

/// Where an outline crosses itself, what it encloses falls into pieces.
fn is_simple(region: &Region) -> bool {
    matches!(&union(std::slice::from_ref(region))[..], [whole] if whole.holes.is_empty())
}

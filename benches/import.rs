//! Runs `deckplan import` on a folder of models, and holds each against its known planes.
//!
//!     cargo bench --features ifc --bench import -- FOLDER
//!
//! docs/import.md describes the folder.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use serde::Deserialize;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The most that an area may be out by, as a share, and a slope, in degrees.
const AREA_TOLERANCE: f64 = 0.01;
const SLOPE_TOLERANCE: f64 = 0.1;

#[derive(Deserialize)]
struct Roof {
    #[serde(alias = "decks")]
    planes: Vec<Plane>,
}

#[derive(Deserialize)]
struct Plane {
    slope_deg: f64,
    area_m2: f64,
    #[serde(default)]
    members_beneath: usize,
    #[serde(default)]
    rafters: usize,
    #[serde(default)]
    purlins: usize,
}

fn main() -> Result<()> {
    let Some(folder) = env::args().skip(1).find(|arg| arg != "--bench").map(PathBuf::from) else {
        println!("usage: cargo bench --features ifc --bench import -- FOLDER");
        return Ok(());
    };
    let known: BTreeMap<String, Roof> =
        serde_json::from_slice(&fs::read(folder.join("expected.json"))?)?;
    println!("| Model | Planes | Worst area | Worst slope | Members | Seconds |");
    println!("|---|--:|--:|--:|--:|--:|");
    let mut wrong = Vec::new();
    for (name, expected) in &known {
        let files = files_of(name, &folder, &known)?;
        let mut import = Command::new(env!("CARGO_BIN_EXE_deckplan"));
        let started = Instant::now();
        let output = import.args(["import", "--json"]).args(files).output()?;
        let seconds = started.elapsed().as_secs_f64();
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        let found: Roof = serde_json::from_slice(&output.stdout)?;
        let pairs = || by_area(&found).into_iter().zip(by_area(expected));
        let area = pairs().map(|(a, b)| (a.area_m2 / b.area_m2 - 1.0).abs()).fold(0.0, f64::max);
        let slope = pairs().map(|(a, b)| (a.slope_deg - b.slope_deg).abs()).fold(0.0, f64::max);
        let members: usize = found.planes.iter().map(|plane| plane.rafters + plane.purlins).sum();
        let beneath: usize = expected.planes.iter().map(|plane| plane.members_beneath).sum();
        let planes = [&found, expected].map(|roof| roof.planes.len());
        println!(
            "| `{name}` | {} of {} | {:.3}% | {slope:.3}° | {members} of {beneath} | {seconds:.2} |",
            planes[0],
            planes[1],
            area * 100.0
        );
        if planes[0] != planes[1] || area > AREA_TOLERANCE || slope > SLOPE_TOLERANCE {
            wrong.push(name.as_str());
        }
    }
    if wrong.is_empty() { Ok(()) } else { Err(format!("wrong: {}", wrong.join(", ")).into()) }
}

/// The model, and any other that is not listed and has the same name up to its last hyphen.
fn files_of(name: &str, folder: &Path, known: &BTreeMap<String, Roof>) -> Result<Vec<PathBuf>> {
    let stem = |name: &str| name.rsplit_once('-').map(|(stem, _)| stem.to_owned());
    let mut files = vec![folder.join(name)];
    for entry in fs::read_dir(folder)? {
        let other = entry?.file_name().to_string_lossy().into_owned();
        if !known.contains_key(&other) && stem(&other).is_some() && stem(&other) == stem(name) {
            files.push(folder.join(other));
        }
    }
    Ok(files)
}

fn by_area(roof: &Roof) -> Vec<&Plane> {
    let mut planes: Vec<_> = roof.planes.iter().collect();
    planes.sort_by(|a, b| a.area_m2.total_cmp(&b.area_m2));
    planes
}

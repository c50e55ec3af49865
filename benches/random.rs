//! Orders random lengths for the benchmark roofs, and puts each order to a test of its own.
//!
//! The deliveries here are drawn apart from deckplan's trials, and each is planned as a job of
//! counted boards on the whole roof.
//!
//! ```sh
//! cargo bench --bench random -- [--deliveries N] [--site] [ROOF or JOB.toml]...
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use fastrand::Rng;
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USUAL_DELIVERIES: usize = 20;

/// The lots that a roof is tried with, unless its job has one.
fn lots() -> [Value; 2] {
    let mix = json!({
        "6ft": "2%", "8ft": "5%", "10ft": "13%", "12ft": "20%",
        "14ft": "20%", "16ft": "20%", "18ft": "10%", "20ft": "10%",
    });
    [json!([{ "random": "6ft to 20ft", "mix": mix }]), json!([{ "random": "6ft to 20ft" }])]
}

fn main() -> Result<()> {
    let (mut deliveries, mut site, mut paths) = (USUAL_DELIVERIES, false, Vec::new());
    let benches = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches");
    let roofs = benches.join("roofs");
    let mut args = env::args().skip(1);
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "--bench" => {}
            "--site" => site = true,
            "--deliveries" => {
                deliveries = args.next().ok_or("--deliveries takes a count")?.parse()?
            }
            path if path.ends_with(".toml") => paths.push(PathBuf::from(path)),
            roof => paths.push(roofs.join(format!("{roof}.toml"))),
        }
    }
    if paths.is_empty() {
        for entry in fs::read_dir(&roofs)?.chain(fs::read_dir(benches.join("lots"))?) {
            paths.push(entry?.path());
        }
        paths.sort();
    }

    println!("| Roof | Mix | Order, ft | Over | Governs | With chosen boards | Seconds | Laid |");
    println!("|---|---|--:|--:|---|---|--:|--:|");
    for path in paths {
        let mut job: Value = toml::from_str(&fs::read_to_string(&path)?)?;
        if site {
            job["site"] = json!({});
        }
        let has_lot = job["stock"][0].get("random").is_some();
        for stock in if has_lot { vec![job["stock"].clone()] } else { lots().into() } {
            job["stock"] = stock;
            let name = path.file_stem().unwrap_or_default().display();
            println!("| {name} | {} |", row(&job, deliveries)?.join(" | "));
        }
    }
    Ok(())
}

fn row(job: &Value, deliveries: usize) -> Result<Vec<String>> {
    let started = Instant::now();
    let report = plan(job, &[])?;
    let seconds = started.elapsed().as_secs_f64();
    let lot = &report["random_order"]["lots"][0];
    let mix = if job["stock"][0].get("mix").is_some() { "Given" } else { "Assumed" };
    let Some(metres) = lot["length_m"].as_f64() else {
        return Ok([mix, "refused", "", "", "", &format!("{seconds:.1}"), ""]
            .map(String::from)
            .into());
    };

    let unit = report["unit"].as_str().ok_or("no unit")?;
    let footage = metres * if unit == "mm" { 1000.0 } else { 1000.0 / 25.4 };
    let (mut rng, mut laid) = (Rng::with_seed(2), 0);
    for _ in 0..deliveries {
        let boards = delivery(lot, footage, &mut rng).into_iter();
        let rows = boards
            .map(|(length, count)| json!({ "length": format!("{length}{unit}"), "count": count }));
        let mut counted = job.clone();
        counted["stock"] = rows.collect();
        laid += usize::from(plan(&counted, &["--formats", "json"])?.get("refusal").is_none());
    }

    let (chosen, feet) = (&lot["long_boards"], |metres: f64| format!("{:.0}", metres / 0.3048));
    let boards: u64 = list(&chosen["boards"]).filter_map(|row| row["count"].as_u64()).sum();
    let advice =
        chosen["length_m"].as_f64().map(|lot| format!("{} ft and {boards} boards", feet(lot)));
    Ok(vec![
        mix.to_owned(),
        feet(metres),
        format!("{:.1}%", 100.0 * number(&lot["over"])),
        lot["governs"]["cause"].as_str().unwrap_or_default().replace('-', " "),
        advice.unwrap_or_default(),
        format!("{seconds:.1}"),
        format!("{laid} of {deliveries}"),
    ])
}

/// Lengths and counts that come to `footage`, each board by chance. An assumed mix holds only if
/// the mill keeps to the terms of the order, so a load that breaks them is sent back.
fn delivery(lot: &Value, footage: f64, rng: &mut Rng) -> Vec<(f64, u32)> {
    let mix: Vec<_> =
        list(&lot["mix"]).map(|each| (number(&each["length"]), number(&each["share"]))).collect();
    loop {
        let mut boards: Vec<_> = mix.iter().map(|&(length, _)| (length, 0)).collect();
        let mut total = 0.0;
        while total < footage {
            // Shares are of the footage, so a length's odds are its share over its length.
            let pick = rng.usize(..mix.len());
            let (length, share) = mix[pick];
            if rng.f64() < share * mix[0].0 / length {
                boards[pick].1 += 1;
                total += length;
            }
        }
        let is_met = |term: &Value| {
            let band = number(&term["from"])..term["below"].as_f64().unwrap_or(f64::INFINITY);
            let within = boards.iter().filter(|(length, _)| band.contains(length));
            let share =
                within.map(|&(length, count)| length * f64::from(count)).sum::<f64>() / total;
            (number(&term["at_least"])..=term["at_most"].as_f64().unwrap_or(1.0)).contains(&share)
        };
        if lot["mix_assumed"] == false || list(&lot["terms"]).all(is_met) {
            return boards;
        }
    }
}

/// What `deckplan plan --json` prints.
fn plan(job: &Value, flags: &[&str]) -> Result<Value> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("job.json"), job.to_string())?;
    let mut command = Command::new(env!("CARGO_BIN_EXE_deckplan"));
    let run =
        command.current_dir(&folder).args(["plan", "job.json", "--json"]).args(flags).output()?;
    serde_json::from_slice(&run.stdout).map_err(|_| String::from_utf8_lossy(&run.stderr).into())
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// Zero where there is none.
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_default()
}

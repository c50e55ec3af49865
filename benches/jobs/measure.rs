//! One run of `deckplan plan`, and what is read from it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::Value;

use super::Result;

/// Amounts are inches of boards drawn, or money where the stock is priced.
#[derive(Clone)]
pub struct Figures {
    pub courses: usize,
    pub found: f64,
    pub bound: f64,
    pub repeating: Option<f64>,
    pub waste: f64,
    pub saw_cuts: u64,
    /// Distinct lengths of the pieces that are not a whole board.
    pub cut_lengths: usize,
    pub seconds: f64,
    /// Known only on Linux.
    pub peak_megabytes: Option<f64>,
    /// `None` where the referee could not run.
    pub passes: Option<bool>,
    /// `plan.json`.
    pub file: Value,
}

impl Figures {
    pub fn gap(&self) -> f64 {
        self.found / self.bound - 1.0
    }
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn python() -> Command {
    let mut command = Command::new(if cfg!(windows) { "python" } else { "python3" });
    command.arg("-B");
    command
}

/// The whole command, with these `flags`. `None` if it gives no plan.
pub fn plan(job: &Path, flags: &[&str]) -> Result<Option<Figures>> {
    let (folder, started) = (tempfile::tempdir()?, Instant::now());
    let mut command = Command::new(env!("CARGO_BIN_EXE_deckplan"));
    command.arg("plan").arg(job).args(flags).arg("--out").arg(folder.path());
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let mut peak_megabytes = None;
    while child.try_wait()?.is_none() {
        peak_megabytes = peak_memory(child.id()).or(peak_megabytes);
        thread::sleep(Duration::from_millis(2));
    }
    let (seconds, file) = (started.elapsed().as_secs_f64(), folder.path().join("plan.json"));
    let Ok(text) = fs::read(&file) else { return Ok(None) };
    let figures = read(&serde_json::from_slice(&text)?).ok_or("plan.json lacks a figure")?;
    let passes = referee(job, &file).map(|figures| figures["breaches"] == 0);
    Ok(Some(Figures { seconds, peak_megabytes, passes, ..figures }))
}

fn peak_memory(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

fn read(plan: &Value) -> Option<Figures> {
    let summary = &plan["summary"];
    let scale = if plan["unit"] == "mm" && summary["priced"] == false { 25.4 } else { 1.0 };
    let amount = |key: &str| Some(summary[key].as_f64()? / scale);
    let decks = plan["decks"].as_array()?.iter().filter_map(|deck| deck["courses"].as_array());
    let courses: Vec<_> = decks.flatten().collect();

    let thousandths = |length: f64| (length * 1000.0).round() as i64;
    let mut boards = BTreeMap::<u64, Vec<i64>>::new();
    for piece in courses.iter().filter_map(|course| course["pieces"].as_array()).flatten() {
        let length =
            piece["length"].as_f64().unwrap_or(piece["end"].as_f64()? - piece["start"].as_f64()?);
        boards.entry(piece["board"].as_u64()?).or_default().push(thousandths(length));
    }
    let mut cut_lengths = BTreeSet::<i64>::new();
    for board in plan["boards"].as_array()? {
        let pieces = boards.get(&board["id"].as_u64()?)?;
        if *pieces != [thousandths(board["length"].as_f64()?)] {
            cut_lengths.extend(pieces);
        }
    }
    Some(Figures {
        courses: courses.len(),
        found: amount("objective")?,
        bound: amount("lower_bound")?,
        repeating: amount("repeating"),
        waste: summary["waste"].as_f64()?,
        saw_cuts: summary["saw_cuts"].as_u64()?,
        cut_lengths: cut_lengths.len(),
        seconds: 0.0,
        peak_megabytes: None,
        passes: None,
        file: plan.clone(),
    })
}

/// The figures on the referee's last line, if it ran.
fn referee(job: &Path, plan: &Path) -> Option<Value> {
    let run = python().arg(project("benches/peer/referee.py")).arg(job).arg(plan).output().ok()?;
    serde_json::from_str(String::from_utf8_lossy(&run.stdout).lines().last()?).ok()
}

/// The share of its boards that the CP-SAT peer wastes, if it finds a plan in so many `seconds`.
pub fn peer_waste(job: &Path, seconds: &str) -> Result<Option<f64>> {
    let folder = tempfile::tempdir()?;
    let plan = folder.path().join("peer.json");
    python().arg(project("benches/peer/cpsat.py")).arg(job).arg(&plan).arg(seconds).output()?;
    Ok(referee(job, &plan)
        .and_then(|figures| figures["waste_pct"].as_f64())
        .map(|waste| waste / 100.0))
}

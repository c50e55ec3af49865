//! Plans under `[site]`, as a crew would find them. docs/site.md describes the columns.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::generate::{self, Roof, Stock};
use super::measure::{Figures, plan};
use super::{GREEDY, Result, heading, median_and_worst, or_dash, percent, simulate};

/// Simulated for each plan.
const ROOFS: u64 = 100;

/// In inches.
pub struct Piece {
    pub start: f64,
    pub end: f64,
    length: f64,
    pub is_whole: bool,
    /// It has no mark, and is cut where it lies.
    pub is_fitted: bool,
    /// Its share of what its board has over.
    pub spare: f64,
}

/// A plan, read from its file alone.
pub struct Laid {
    /// By deck, course and run.
    pub decks: Vec<Vec<Vec<Vec<Piece>>>>,
    /// For each board of several pieces: the courses from its first to its last, and the longest
    /// wait between two. `None` where they are in different decks.
    offcuts: Vec<Option<[usize; 2]>>,
}

impl Laid {
    fn read(plan: &Value) -> Option<Self> {
        const KERF: f64 = 0.125;
        let inches =
            |number: &Value| Some(number.as_f64()? / if plan["unit"] == "mm" { 25.4 } else { 1.0 });
        let length = |piece: &Value| {
            inches(&piece["length"]).or(Some(inches(&piece["end"])? - inches(&piece["start"])?))
        };
        let mut on_board = BTreeMap::<u64, Vec<_>>::new();
        for (number, deck) in plan["decks"].as_array()?.iter().enumerate() {
            for (index, course) in deck["courses"].as_array()?.iter().enumerate() {
                for piece in course["pieces"].as_array()? {
                    on_board
                        .entry(piece["board"].as_u64()?)
                        .or_default()
                        .push((number, index, piece));
                }
            }
        }
        let piece = |piece: &Value| {
            let id = piece["board"].as_u64()?;
            let (board, all) =
                (inches(&plan["boards"][id as usize - 1]["length"])?, &on_board[&id]);
            let taken: Option<f64> =
                all.iter().map(|(.., piece)| Some(length(piece)? + KERF)).sum();
            let fitted = all.iter().filter(|(.., piece)| piece["mark"].is_null()).count();
            Some(Piece {
                start: inches(&piece["start"])?,
                end: inches(&piece["end"])?,
                length: length(piece)?,
                is_whole: (board - length(piece)?).abs() < 1e-6,
                is_fitted: piece["mark"].is_null(),
                spare: (board + KERF - taken?) / fitted.max(1) as f64,
            })
        };
        let runs = |course: &Value| {
            let runs = course["pieces"].as_array()?.chunk_by(|a, b| a["end"] == b["start"]);
            runs.map(|run| run.iter().map(piece).collect()).collect::<Option<_>>()
        };
        let deck =
            |deck: &Value| deck["courses"].as_array()?.iter().map(runs).collect::<Option<_>>();
        let offcuts = on_board.values().filter(|pieces| pieces.len() > 1).map(|pieces| {
            let (first, last) = (pieces[0], pieces[pieces.len() - 1]);
            let waits = pieces.array_windows().map(|[a, b]| b.1.abs_diff(a.1));
            (first.0 == last.0).then(|| [last.1 - first.1, waits.max().unwrap_or(0)])
        });
        Some(Self {
            decks: plan["decks"].as_array()?.iter().map(deck).collect::<Option<_>>()?,
            offcuts: offcuts.collect(),
        })
    }

    /// In thousandths of an inch. The closing pieces of a shaped deck are left out.
    fn cut_lengths(&self) -> Vec<i64> {
        let mut lengths = BTreeSet::new();
        for courses in &self.decks {
            let extent = |run: &Vec<Piece>| [run[0].start, run[run.len() - 1].end];
            let first = extent(&courses[0][0]);
            let is_shaped = courses.iter().flatten().any(|run| extent(run) != first);
            let pieces = courses.iter().flatten().flatten();
            let counted = pieces.filter(|piece| !(piece.is_whole || is_shaped && piece.is_fitted));
            lengths.extend(counted.map(|piece| (piece.length * 1000.0).round() as i64));
        }
        lengths.into_iter().collect()
    }
}

/// One job, planned with `[site]` and without.
struct Trial {
    figures: Figures,
    /// Over the least waste.
    extra: f64,
    cut_lengths: usize,
    /// Pairs of cut lengths within an inch of each other.
    near: usize,
    /// Boards of several pieces: all, those used by the next course, and those kept too long.
    offcuts: [usize; 3],
    /// Of the simulated roofs, with `[site]` and without.
    passing: Option<[u64; 2]>,
}

impl Trial {
    fn run(job: &Path, flags: &[&str], roofs: u64) -> Result<Option<Self>> {
        let folder = tempfile::tempdir()?;
        let with_site = folder.path().join("job.toml");
        fs::write(&with_site, fs::read_to_string(job)? + "\n[site]\n")?;
        let Some(figures) = plan(&with_site, flags)? else { return Ok(None) };
        let laid = Laid::read(&figures.file).ok_or("plan.json lacks a figure")?;
        let plain = if roofs > 0 { plan(job, &["--formats", "json"])? } else { None };
        let passing = plain.and_then(|plain| {
            let with = simulate::passing(&figures.file, &laid, roofs)?;
            Some([with, simulate::passing(&plain.file, &Laid::read(&plain.file)?, roofs)?])
        });
        let (lengths, summary) = (laid.cut_lengths(), &figures.file["summary"]);
        let extra = summary["objective"].as_f64().zip(summary["least_waste"].as_f64());
        let count = |test: fn(&Option<[usize; 2]>) -> bool| {
            laid.offcuts.iter().filter(|&offcut| test(offcut)).count()
        };
        Ok(Some(Self {
            extra: extra.map_or(0.0, |(own, least)| own / least - 1.0),
            cut_lengths: lengths.len(),
            near: lengths.array_windows().filter(|&&[a, b]| b - a <= 1000).count(),
            offcuts: [
                laid.offcuts.len(),
                count(|offcut| offcut.is_some_and(|[_, wait]| wait <= 1)),
                count(|offcut| offcut.is_none_or(|[spread, _]| spread > 12)),
            ],
            passing,
            figures,
        }))
    }
}

pub fn named(jobs: &[PathBuf]) -> Result<()> {
    heading(
        "Job | Extra | Cut lengths | Within 1 in | Offcuts | Next course | Kept too long | \
         Roofs passing | Without `[site]` | Seconds | Referee",
    );
    for job in jobs {
        let name = job.file_stem().unwrap_or_default().to_string_lossy();
        let Some(trial) = Trial::run(job, &[], ROOFS)? else {
            println!("| {name} | no plan |");
            continue;
        };
        let Trial { extra, cut_lengths, near, offcuts: [all, next, far], passing, .. } = trial;
        let [with, without] = [0, 1].map(|i| or_dash(passing.map(|count| count[i].to_string())));
        let referee = trial.figures.passes.map(|passes| if passes { "passes" } else { "FAILS" });
        println!(
            "| {name} | {} | {cut_lengths} | {near} | {all} | {next} | {far} | {with} | {without} | {:.1} | {} |",
            percent(extra),
            trial.figures.seconds,
            referee.unwrap_or("-"),
        );
    }
    Ok(())
}

pub fn generated(count: u64, folder: &Path) -> Result<()> {
    let mut by_roof = BTreeMap::<Roof, Vec<Trial>>::new();
    let mut by_stock = BTreeMap::<Stock, Vec<[(f64, usize); 2]>>::new();
    for seed in 0..count {
        let (job, file) = (generate::job(seed), folder.join(format!("{seed}.toml")));
        fs::write(&file, job.text)?;
        let Some(trial) = Trial::run(&file, &["--formats", "json"], ROOFS)? else {
            println!("Job {seed} has no plan.");
            continue;
        };
        if matches!(job.roof, Roof::Rectangle | Roof::SeveralDecks) {
            let figures = |trial: &Trial| (trial.figures.found, trial.cut_lengths);
            match Trial::run(&file, GREEDY, 0)? {
                Some(greedy) => {
                    by_stock.entry(job.stock).or_default().push([&trial, &greedy].map(figures))
                }
                None => println!("Job {seed} has no plan by the greedy choice."),
            }
        }
        if trial.extra > 0.02 || trial.cut_lengths > 16 || trial.near > 0 {
            let Trial { extra, cut_lengths, near, .. } = trial;
            eprintln!("Job {seed}: {} extra, {cut_lengths} lengths, {near} near", percent(extra));
        }
        by_roof.entry(job.roof).or_default().push(trial);
    }

    heading(
        "Roof | Jobs | Median extra | Over 2% | Median cut lengths | Over 16 | Within 1 in | \
         Next course | Kept too long | Roofs passing | Without `[site]` | Worst seconds | Referee passes",
    );
    for (roof, trials) in by_roof {
        let count = |test: fn(&Trial) -> bool| trials.iter().filter(|trial| test(trial)).count();
        let spread = |figure: fn(&Trial) -> f64| median_and_worst(trials.iter().map(figure));
        let [all, next, far] =
            [0, 1, 2].map(|i| trials.iter().map(|t| t.offcuts[i]).sum::<usize>());
        let simulated: Vec<_> = trials.iter().filter_map(|trial| trial.passing).collect();
        let [with, without] = [0, 1].map(|i| {
            let passed: u64 = simulated.iter().map(|count| count[i]).sum();
            let roofs = ROOFS * simulated.len() as u64;
            or_dash((roofs > 0).then(|| format!("{:.1}%", 100.0 * passed as f64 / roofs as f64)))
        });
        println!(
            "| {roof:?} | {} | {} | {} | {} | {} | {} | {:.0}% | {:.0}% | {with} | {without} | {:.1} | {} |",
            trials.len(),
            percent(spread(|trial| trial.extra)[0]),
            count(|trial| trial.extra > 0.02),
            spread(|trial| trial.cut_lengths as f64)[0],
            count(|trial| trial.cut_lengths > 16),
            count(|trial| trial.near > 0),
            100.0 * next as f64 / all.max(1) as f64,
            100.0 * far as f64 / all.max(1) as f64,
            spread(|trial| trial.figures.seconds)[1],
            count(|trial| trial.figures.passes == Some(true)),
        );
    }

    heading("Stock | Jobs | Greedy's extra cost | Cut lengths | Greedy's");
    for (stock, pairs) in by_stock {
        let mean = |figure: fn(&[(f64, usize); 2]) -> f64| {
            pairs.iter().map(figure).sum::<f64>() / pairs.len() as f64
        };
        println!(
            "| {stock:?} | {} | {} | {:.1} | {:.1} |",
            pairs.len(),
            percent(mean(|[own, greedy]| greedy.0 / own.0 - 1.0)),
            mean(|[own, _]| own.1 as f64),
            mean(|[_, greedy]| greedy.1 as f64),
        );
    }
    Ok(())
}

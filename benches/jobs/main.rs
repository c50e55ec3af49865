//! Runs `deckplan plan` on the benchmark roofs, or on generated ones.
//!
//!     cargo bench --bench jobs -- [--peer SECONDS] [JOB.toml ...]
//!     cargo bench --bench jobs -- --generated COUNT [--keep FOLDER]
//!
//! docs/optimiser.md describes the columns, and docs/site.md those that `--site` gives.

mod generate;
mod measure;
mod simulate;
mod site;

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;
use serde::Deserialize;

use self::generate::{Roof, Stock};
use self::measure::{Figures, peer_waste, plan, project};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Puts a greedy choice in place of the integer program.
const GREEDY: &[&str] = &["--greedy", "--formats", "json"];

#[derive(Parser)]
struct Args {
    /// Jobs to run in place of those in benches/roofs
    jobs: Vec<PathBuf>,
    /// Give the CP-SAT peer this long for each rectangular job; it needs `ortools`
    #[arg(long, value_name = "SECONDS")]
    peer: Option<String>,
    /// Run this many generated jobs, and sum them up
    #[arg(long, value_name = "COUNT", conflicts_with_all = ["jobs", "peer"])]
    generated: Option<u64>,
    /// Leave the generated jobs in this folder
    #[arg(long, value_name = "FOLDER", requires = "generated")]
    keep: Option<PathBuf>,
    /// Add [site] to each job, and simulate laying it
    #[arg(long, conflicts_with = "peer")]
    site: bool,
    /// Cargo passes this.
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

/// A row of best-known.csv.
#[derive(Deserialize)]
struct Known {
    job: String,
    best_drawn_in: f64,
    best_cost: Option<f64>,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let scratch = tempfile::tempdir()?;
    let folder = args.keep.as_deref().unwrap_or(scratch.path());
    fs::create_dir_all(folder)?;
    match args.generated {
        Some(count) if args.site => site::generated(count, folder),
        Some(count) => generated(count, folder),
        None => named(args),
    }
}

fn named(Args { mut jobs, peer, site, .. }: Args) -> Result<()> {
    let peer = peer.as_deref();
    let mut reader = csv::Reader::from_path(project("benches/best-known.csv"))?;
    let known = reader.deserialize().map(|row| row.map(|row: Known| (row.job.clone(), row)));
    let known: BTreeMap<_, _> = known.collect::<csv::Result<_>>()?;
    if jobs.is_empty() {
        jobs = known.keys().map(|name| project(&format!("benches/roofs/{name}.toml"))).collect();
    }
    if site {
        return site::named(&jobs);
    }
    let columns = "Job | Courses | Best known | Found | Gap | Waste | Saw cuts | Cut lengths | Greedy | \
                   Its cut lengths | Repeating | Seconds | MB | Referee";
    heading(&format!("{columns}{}", peer.map_or("", |_| " | Peer's waste")));
    for job in jobs {
        let name = job.file_stem().unwrap_or_default().to_string_lossy();
        let Some(run) = plan(&job, &[])? else {
            println!("| {name} | no plan |");
            continue;
        };
        let greedy = plan(&job, GREEDY)?;
        let best = known.get(&*name).map(|row| row.best_cost.unwrap_or(row.best_drawn_in));
        let mut cells = vec![
            name.to_string(),
            run.courses.to_string(),
            or_dash(best.map(|best| format!("{best:.0}"))),
            format!("{:.0}", run.found),
            if run.found == run.bound { "optimal".into() } else { percent(run.gap()) },
            percent(run.waste),
            run.saw_cuts.to_string(),
            run.cut_lengths.to_string(),
            or_dash(greedy.as_ref().map(|greedy| format!("{:.0}", greedy.found))),
            or_dash(greedy.map(|greedy| greedy.cut_lengths.to_string())),
            or_dash(run.repeating.map(|cost| format!("+{}", percent(cost / run.found - 1.0)))),
            format!("{:.2}", run.seconds),
            or_dash(run.peak_megabytes.map(|peak| format!("{peak:.0}"))),
            or_dash(run.passes.map(|passes| if passes { "passes" } else { "FAILS" }.into())),
        ];
        if let Some(seconds) = peer {
            cells.push(match fs::read_to_string(&job)?.contains("outline") {
                true => "not modelled".into(),
                false => peer_waste(&job, seconds)?.map_or("no plan".into(), percent),
            });
        }
        println!("| {} |", cells.join(" | "));
    }
    Ok(())
}

fn generated(count: u64, folder: &Path) -> Result<()> {
    let mut by_roof = BTreeMap::<Roof, Vec<Figures>>::new();
    let mut by_stock = BTreeMap::<Stock, Vec<[Figures; 2]>>::new();
    for seed in 0..count {
        let (job, file) = (generate::job(seed), folder.join(format!("{seed}.toml")));
        fs::write(&file, job.text)?;
        let Some(run) = plan(&file, &[])? else {
            println!("Job {seed} has no plan.");
            continue;
        };
        // Only decks whose courses are all alike are laid in blocks.
        if matches!(job.roof, Roof::Rectangle | Roof::SeveralDecks) {
            match plan(&file, GREEDY)? {
                Some(greedy) => by_stock.entry(job.stock).or_default().push([run.clone(), greedy]),
                None => println!("Job {seed} has no plan by the greedy choice."),
            }
        }
        by_roof.entry(job.roof).or_default().push(run);
    }

    heading(
        "Roof | Jobs | Optimal | Median gap | Over 1% | Worst gap | Worst waste | Median seconds | Worst seconds | Referee passes",
    );
    for (roof, runs) in by_roof {
        let count = |test: fn(&Figures) -> bool| runs.iter().filter(|run| test(run)).count();
        let [gap, waste, seconds] =
            [Figures::gap, |run: &Figures| run.waste, |run: &Figures| run.seconds]
                .map(|figure| median_and_worst(runs.iter().map(figure)));
        println!(
            "| {roof:?} | {} | {} | {} | {} | {} | {} | {:.2} | {:.2} | {} |",
            runs.len(),
            count(|run| run.found == run.bound),
            percent(gap[0]),
            count(|run| run.gap() > 0.01),
            percent(gap[1]),
            percent(waste[1]),
            seconds[0],
            seconds[1],
            count(|run| run.passes == Some(true)),
        );
    }

    heading(
        "Stock | Jobs | Greedy's extra cost | Cut lengths | Greedy's | Greedy's extra with `--repeat`",
    );
    for (stock, pairs) in by_stock {
        let mean = |figure: &dyn Fn(&[Figures; 2]) -> f64| {
            pairs.iter().map(figure).sum::<f64>() / pairs.len() as f64
        };
        println!(
            "| {stock:?} | {} | {} | {:.0} | {:.0} | {} |",
            pairs.len(),
            percent(mean(&|[run, greedy]| greedy.found / run.found - 1.0)),
            mean(&|[run, _]| run.cut_lengths as f64),
            mean(&|[_, greedy]| greedy.cut_lengths as f64),
            percent(mean(&|[run, greedy]| greedy
                .repeating
                .zip(run.repeating)
                .map_or(0.0, |(a, b)| a / b - 1.0))),
        );
    }
    Ok(())
}

fn heading(columns: &str) {
    println!("\n| {columns} |\n|---|{}", "--:|".repeat(columns.matches('|').count()));
}

fn median_and_worst(figures: impl Iterator<Item = f64>) -> [f64; 2] {
    let mut figures: Vec<_> = figures.collect();
    figures.sort_by(f64::total_cmp);
    [figures[figures.len() / 2], figures[figures.len() - 1]]
}

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

fn or_dash(cell: Option<String>) -> String {
    cell.unwrap_or_else(|| "-".into())
}

//! Any job gives a plan that the judge accepts, or a reasoned refusal.

use fastrand::Rng;

use super::*;
use crate::rules::survey;

fn generated(rng: &mut Rng) -> Job {
    let (size, usual) =
        [("2x6", 36..=96), ("3x6", 84..=156), ("4x6", 132..=204)][rng.usize(..3)].clone();
    let span = rng.i64(usual);
    let spread = if rng.bool() { 0 } else { span / 12 };
    let spans: Vec<_> = (0..rng.usize(3..=6)).map(|_| span - rng.i64(0..=spread)).collect();
    let mut deck = rectangle(&spans, [0, 0].map(|_| rng.i64(0..=span / 4)), rng.i64(4..=130));
    if rng.u8(..4) == 0 {
        let (length, width) = (spans.iter().sum::<i64>(), rng.i64(40..=90));
        let corners =
            [(0, 0), (length, 0), (length - rng.i64(0..length / 2), width), (length / 3, width)];
        let supports: Vec<_> = (0..length)
            .step_by(span as usize)
            .skip(1)
            .chain([length])
            .map(|x| format!("{x}in"))
            .collect();
        let outline = corners.map(|(x, y)| [format!("{x}in"), format!("{y}in")]);
        deck = json!({ "name": "Hip", "outline": outline, "supports": supports });
    }
    deck["overlay"] = json!(rng.u8(..4) == 0);
    if rng.u8(..5) == 0 {
        deck["layup"] = json!(crate::model::Arrangement::ALL[rng.usize(1..5)].id());
    }

    let (priced, counted) = (rng.bool(), rng.u8(..3) == 0);
    let mut stock = Vec::new();
    for feet in [8, 10, 12, 13, 14, 16, 18, 20] {
        if feet == 18 || rng.bool() {
            let price = priced.then(|| feet * (30 + feet));
            stock.push(json!({ "length": format!("{feet}ft"), "price": price, "count": counted.then(|| rng.u32(5..40)) }));
        }
    }
    let (end_matched, clear) = (rng.u8(..5) == 0, span % 4 == 0);
    let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let waived = pick(&[
        "",
        "",
        "",
        "",
        "stagger",
        "joint-line",
        "bearing",
        "minimum-length",
        "overhang-joint",
        "end-bay",
    ]);
    let rules = if waived.is_empty() {
        pick(&["aitc-112", "ibc-2021", "lock-deck", "cwc", "nordic"])
    } else {
        "aitc-112"
    };
    let keys = json!({
        "rules": if rules == "aitc-112" && clear { with_support_clearance("1ft") } else { rules.into() },
        "waive": if waived.is_empty() { vec![] } else { vec![waived] },
        "margin": pick(&["0in", "0in", "1in"]),
        "decking": { "size": size, "species": "Hem-Fir", "grade": "select", "end_matched": end_matched },
        "cutting": { "kerf": pick(&["0in", "1/8in", "4mm"]), "end_trim": if end_matched { "0in" } else { pick(&["0in", "1/4in"]) } },
    });
    job_with(size, deck, stock.into(), keys)
}

#[test]
fn every_job_gets_a_legal_plan_or_a_reason() {
    let (mut planned, mut unfound) = (0, 0);
    let jobs: u64 =
        std::env::var("DECKPLAN_GENERATED_JOBS").map_or(60, |count| count.parse().unwrap());
    for seed in 0..jobs {
        let job = generated(&mut Rng::with_seed(seed));
        if !survey(&job.roof, &job.rules).is_empty() {
            continue;
        }
        let request = Request { repeat: seed % 3 == 0, ..with_work(1) };
        match attempt(&job, &request) {
            Ok(solution) => {
                assert_accounted_for(&job, &solution);
                planned += 1;
            }
            Err(failure) => {
                let refusal = Refusal::explain(&job, &request, failure);
                assert!(!refusal.reason.is_empty(), "seed {seed}");
                unfound += u64::from(!refusal.impossible);
                println!("seed {seed}: {refusal}\n{}", job.document);
            }
        }
    }
    assert!(
        planned > jobs * 2 / 3 && unfound <= jobs / 10,
        "{planned} planned, {unfound} not found"
    );
}

fn assert_accounted_for(job: &Job, solution: &Solution) {
    let Solution { layup, objective, lower_bound, .. } = solution;
    assert_legal(job, layup);
    let rows = layup.boards.iter().map(|board| &job.stock.rows[board.row.unwrap()]);
    assert_eq!(rows.map(|row| job.stock.cost(row)).sum::<i64>(), *objective);
    assert!(layup.pieces().all(|piece| piece.board.is_some() && piece.offset.is_some()));
    assert!(lower_bound.max(&uncapped_bound(job, *objective)) <= objective, "{}", job.document);
}

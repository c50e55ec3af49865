//! `plan.json`, and the reports that `--json` prints.

use serde_json::{Value, json};

use super::waste::Warning;
use super::{findings, loads, quote, random};
use crate::input::stored::{
    BoardFile, CourseFile, DeckFile, FORMAT, PieceFile, PlanFile, RandomOrderFile, RowFile,
    SummaryFile,
};
use crate::model::{Board, Deck, StockRow};
use crate::optimise::{Alternative, Refusal};
use crate::plan::{Economy, OrderList, PieceId, Plan};
use crate::units::{Length, Money};

/// The bytes of `plan.json`.
pub fn stored(plan: &Plan) -> serde_json::Result<Vec<u8>> {
    let (job, layup) = (plan.job(), plan.layup());
    let number = |length| job.units.number(length);
    let (deckings, size) = (job.roof.deckings_of_boards(layup), |id| job.roof.label_if_several(id));
    let runs_short = job.stock.rows.iter().any(|row| row.actual != row.length);
    let board = |(index, board): (usize, &Board)| BoardFile {
        id: index as u64 + 1,
        size: deckings[index].and_then(size),
        length: number(board.length),
        actual: board.actual.filter(|&actual| runs_short || actual != board.length).map(number),
        row: board.row.map(|row| row + 1),
        remainder: board.remainder,
    };
    let row = |row: &StockRow| RowFile {
        size: size(row.decking),
        length: number(row.length),
        actual: (row.actual != row.length).then(|| number(row.actual)),
        count: row.count,
        price: row.price.map(Money::amount),
        rate: row.price.and(row.rate).map(|rate| rate.to_string()),
        trial: row.random.is_some(),
        owned: row.owned,
        remainder: row.remainder,
    };
    let mut bytes = serde_json::to_vec_pretty(&PlanFile {
        format: Some(FORMAT),
        id: Some(plan.id().to_owned()),
        unit: job.units.into(),
        summary: Some(summary(plan)),
        random_order: RandomOrderFile::of(plan.lots(), job),
        decks: (0..layup.decks.len()).map(|index| deck(plan, index)).collect(),
        boards: layup.boards.iter().enumerate().map(board).collect(),
        stock: job.stock.rows.iter().map(row).collect(),
        job: Some(job.document.clone()),
    })?;
    bytes.push(b'\n');
    Ok(bytes)
}

fn deck(plan: &Plan, deck: usize) -> DeckFile {
    let number = |length| plan.job().units.number(length);
    let courses = plan.layup().decks[deck].courses.iter().enumerate().map(|(course, pieces)| {
        let pieces = pieces.iter().enumerate().map(|(index, piece)| PieceFile {
            start: number(piece.start),
            end: number(piece.end),
            length: Some(plan.job().roof.cut_length(deck, course, piece))
                .filter(|&cut| cut != piece.length())
                .map(number),
            short: Some(piece.short).filter(|&short| short > Length::ZERO).map(number),
            board: piece.board.map(|board| board.0 as u64 + 1),
            offset: piece.offset.map(number),
            mark: Some(
                plan.takeoff().marks.at(PieceId { deck, course, piece: index }).name.clone(),
            )
            .filter(|name| !name.is_empty()),
        });
        CourseFile { pieces: pieces.collect() }
    });
    let roof = &plan.job().roof;
    let Deck { name, arrangement, chosen, decking, .. } = &roof.decks[deck];
    DeckFile {
        name: Some(name.clone()),
        layup: Some(arrangement.id().to_owned()),
        why: chosen.why().map(str::to_owned),
        size: roof.label_if_several(decking.id),
        laid: Some(plan.kept().courses_of(deck)).filter(|&laid| laid > 0),
        courses: courses.collect(),
    }
}

fn summary(plan: &Plan) -> SummaryFile {
    let (job, verdict, economy) = (plan.job(), plan.verdict(), plan.economy());
    let number = |amount| Economy::number(job, amount);
    SummaryFile {
        verdict: verdict.to_string(),
        passes: verdict.passes(),
        confirmed: verdict.is_clean(),
        waivers: verdict.waivers.clone(),
        priced: job.stock.is_priced(),
        objective: number(economy.objective),
        lower_bound: number(economy.lower_bound),
        repeating: economy.repeating.map(number),
        free: number(economy.free),
        least_waste: economy.least_waste.map(number),
        repeat: economy.repeat,
        stopped_early: economy.stopped_early,
        waste: plan.takeoff().waste(),
        saw_cuts: plan.takeoff().cuts.saw_cuts(),
    }
}

/// What the summary says, as data. `files` are the names of those that were made.
pub fn report(plan: &Plan, files: &[&str]) -> Value {
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let list = |list: &OrderList| {
        let lines = list.lines.iter().map(|line| {
            json!({
                "size": job.roof.label(line.decking),
                "length": job.units.number(line.length),
                "count": line.quantity.pieces,
                "spares": line.spares,
                "price": line.price.map(Money::amount),
                "cost": line.cost.map(Money::amount),
            })
        });
        json!({ "lines": lines.collect::<Value>(), "total": quote::total(&list.total, list.cost) })
    };
    let fasteners = takeoff.fasteners.iter();
    let fasteners = fasteners.map(|line| json!({ "name": line.name, "count": line.count }));
    let mut report = json!({
        "id": plan.id(),
        "name": job.name,
        "material": job.roof.material(),
        "decks": job.roof.decks.iter().map(laid_as).collect::<Value>(),
        "unit": job.units.symbol(),
        "currency": Some(job.currency.sign()).filter(|sign| !sign.is_empty()),
        "summary": summary(plan),
        "optimal": plan.economy().is_optimal(),
        "high_waste": Warning::of(plan).map(|high| json!({ "cause": high.cause, "cures": high.cures })),
        "gap": plan.economy().gap(),
        "order": list(&takeoff.order.bought),
        "owned": list(&takeoff.order.owned),
        "quote": quote::json(plan),
        "fasteners": fasteners.collect::<Value>(),
        "rules": findings::json(job, plan.judgement()),
        "load": loads::json(plan.loads(), &job.roof, job.units),
        "warnings": job.warnings,
        "files": files,
    });
    if let Some(order) = RandomOrderFile::of(plan.lots(), job) {
        report["random_order"] = json!(order);
        report["trial"] = job.stock.is_trial().into();
        report["delivery"] = random::delivery_json(plan);
    }
    report
}

fn laid_as(deck: &Deck) -> Value {
    json!({
        "name": deck.name,
        "material": deck.decking.name,
        "layup": deck.arrangement.id(),
        "why": deck.chosen.why(),
    })
}

/// What stands under the key `refusal`, in place of a report.
pub fn refusal(refusal: &Refusal) -> Value {
    json!({
        "impossible": refusal.impossible,
        "reason": refusal.reason,
        "cures": refusal.cures,
        "alternatives": alternatives(&refusal.alternatives),
    })
}

pub fn alternatives(alternatives: &[Alternative]) -> Value {
    let entry = |Alternative { summary, confirmed, document, .. }: &Alternative| json!({ "summary": summary, "confirmed": confirmed, "job": document });
    alternatives.iter().map(entry).collect()
}

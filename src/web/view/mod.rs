//! Jobs and plans in the words and figures that the page shows, so that it works out nothing.

mod comparison;
mod cuts;
mod planes;

pub use comparison::comparison;
pub use planes::planes;

use serde::Serialize;
use serde_json::{Value, json};

use super::wording::for_the_page;
use crate::api::{self, RenderOptions};
use crate::model::{Deck, Member, Piece, reaches, x_on};
use crate::optimise::{Alternative, Refusal};
use crate::plan::{Plan, Verdict};
use crate::report::lists::order::Rows;
use crate::report::lists::waste::Warning;
use crate::report::lists::words::{grouped, percent, volume_heading};
use crate::report::lists::{self, random, summary};
use crate::report::sheets;
use crate::structure::{self, DeckCheck, LoadCheck};
use crate::units::Units;

/// How a verdict is coloured. Only what was checked and met is `Good`.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Tone {
    Good,
    Pending,
    Caution,
    Bad,
}

impl From<structure::Verdict> for Tone {
    fn from(verdict: structure::Verdict) -> Self {
        match verdict {
            structure::Verdict::Confirmed => Self::Good,
            structure::Verdict::Conditional => Self::Pending,
            structure::Verdict::Unconfirmed => Self::Caution,
            structure::Verdict::Withheld | structure::Verdict::Fails => Self::Bad,
        }
    }
}

/// A job before it is planned: its roof, and whether that can carry its load.
pub fn job(api::Job(reading): &api::Job) -> Value {
    let job = &reading.job;
    let keyed = reading.keyed_warnings.iter();
    let keyed = keyed.map(|(key, message)| json!({ "key": key.path(), "message": message }));
    let check = job.check_before_laying();
    json!({
        "material": job.roof.material(),
        "roof": sheets::roof_view(job),
        "sketch": sheets::sketch(job),
        "load": load(&check, job.units),
        "warnings": job.warnings,
        "keyed_warnings": keyed.collect::<Value>(),
    })
}

pub fn plan(api::Plan(plan): &api::Plan) -> Value {
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let order = &takeoff.order;
    let facts =
        summary::facts(plan).into_iter().map(|(topic, words)| (topic, for_the_page(&words)));
    let fasteners = takeoff.fasteners.iter();
    let fasteners = fasteners.map(|line| (&line.name, grouped(line.count as f64, 0)));
    let deliveries = random::deliveries(plan).into_iter().map(|(as_ordered, words)| {
        json!({ "tone": if as_ordered { Tone::Good } else { Tone::Bad }, "words": words })
    });
    json!({
        "id": plan.id(),
        "name": job.name,
        "material": job.roof.material(),
        "verdict": headline(plan),
        "trial": plan.verdict().is_trial,
        "deliveries": deliveries.collect::<Value>(),
        "roof": sheets::roof_view(job),
        "repeat": plan.economy().repeat,
        "waste": percent(takeoff.waste()),
        "volume_heading": volume_heading(job.units),
        "order": Rows::of(&order.bought, job),
        "owned": Rows::of(&order.owned, job),
        "fasteners": fasteners.collect::<Vec<_>>(),
        "facts": facts.collect::<Vec<_>>(),
        "load": load(plan.loads(), job.units),
        "decks": (0..job.roof.decks.len()).map(|index| deck(plan, index)).collect::<Value>(),
        "cuts": cuts::cuts(plan),
    })
}

/// What a plan asks of the purse, the saw and the printer, to set against another.
pub fn brief(api::Plan(plan): &api::Plan, options: &RenderOptions) -> Value {
    let takeoff = plan.takeoff();
    json!({
        "verdict": verdict(plan.verdict()),
        "trial": plan.verdict().is_trial,
        "order": Rows::of(&takeoff.order.bought, plan.job()).total,
        "cut_lengths": takeoff.marks.cut_lengths(),
        "pages": sheets::page_count(plan, &options.0.sheets),
    })
}

pub fn refusal(refusal: &Refusal) -> Value {
    let mut json =
        lists::json::refusal(&Refusal { cures: sentences(&refusal.cures), ..refusal.clone() });
    json["alternatives"] = alternatives(&refusal.alternatives);
    json
}

pub fn alternatives(alternatives: &[Alternative]) -> Value {
    let worded =
        |one: &Alternative| Alternative { summary: for_the_page(&one.summary), ..one.clone() };
    lists::json::alternatives(&Vec::from_iter(alternatives.iter().map(worded)))
}

fn sentences<'a>(each: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    each.into_iter().map(|words| for_the_page(words)).collect()
}

/// High waste is a caution on a plan that is otherwise sound.
fn headline(plan: &Plan) -> Value {
    let Some(high) = Warning::of(plan) else { return verdict(plan.verdict()) };
    let tone = if plan.passes() { Tone::Caution } else { Tone::Bad };
    json!({ "tone": tone, "words": format!("{} {}", plan.verdict(), for_the_page(&high.in_brief())) })
}

fn verdict(verdict: &Verdict) -> Value {
    let tone = match verdict {
        _ if !verdict.warns() => Tone::Good,
        _ if verdict.passes() => Tone::Caution,
        _ => Tone::Bad,
    };
    json!({ "tone": tone, "words": verdict.to_string() })
}

fn load_verdict(verdict: structure::Verdict) -> Value {
    json!({ "tone": Tone::from(verdict), "words": format!("Load {}.", verdict.title()) })
}

fn load(check: &LoadCheck, units: Units) -> Value {
    let deck = |deck: &DeckCheck| {
        let limits = deck.figures.iter().flat_map(|figures| &figures.utilisations).map(|used| {
            json!({
                "title": used.limit.title(),
                "ratio": used.ratio,
                "percent": used.percent(),
                "fails": used.fails(),
                "case": format!("{}, {}", used.combination, used.place),
            })
        });
        json!({
            "name": deck.name,
            "verdict": load_verdict(deck.verdict),
            "figures": deck.figures.as_ref().map(|figures| figures.in_brief(units)),
            "advice": sentences(deck.reasons.iter().chain(&deck.remedies)),
            "limits": limits.collect::<Value>(),
            "notes": deck.notes,
        })
    };
    json!({
        "verdict": load_verdict(check.verdict()),
        "decks": check.decks.iter().map(deck).collect::<Value>(),
        "not_checked": sentences(&check.omissions.sentences()),
    })
}

/// Its `courses` are rows of a foreman's table, to be corrected where the crew left the drawing.
fn deck(plan: &Plan, index: usize) -> Value {
    let job = plan.job();
    let row = |(course, pieces): (usize, &Vec<Piece>)| {
        let length = |piece| job.units.exact(job.roof.cut_length(index, course, piece));
        let lengths: Vec<_> = pieces.iter().map(length).collect();
        format!("Course {}: {}", course + 1, lengths.join(" + "))
    };
    let courses = plan.layup().decks[index].courses.iter().enumerate();
    json!({
        "name": job.roof.decks[index].name,
        "key": key_of(&job.tables[index]),
        "layup": job.roof.decks[index].arrangement.title(),
        "drawing": sheets::deck_view(plan, index),
        "members": members(&job.roof.decks[index]),
        "laid": plan.kept().courses_of(index),
        "courses": courses.map(row).collect::<Value>(),
    })
}

/// `/wing/0` as `wing[0]`.
fn key_of(pointer: &str) -> Option<String> {
    let (list, index) = pointer.strip_prefix('/')?.split_once('/')?;
    Some(format!("{list}[{index}]"))
}

/// Each member's first and last course, and its place in each as a share of the deck's length.
fn members(deck: &Deck) -> Value {
    let runs = deck.courses.iter().flat_map(|course| &course.runs);
    let left = runs.clone().map(|run| run.start).min().unwrap_or_default();
    let length = runs.map(|run| run.end).max().unwrap_or_default() - left;
    let member = |member: &Member| {
        let middles = deck.courses.iter().map(|course| course.middle()).zip(1_usize..);
        let crossings =
            middles.filter(|&(y, _)| reaches(member.ends, y)).filter_map(|(y, course)| {
                Some((course, (x_on(member.ends, y)? - left).as_inches() / length.as_inches()))
            });
        let crossings: Vec<_> = crossings.collect();
        Some(json!({ "name": member.name, "from": crossings.first()?, "to": crossings.last()? }))
    };
    deck.given_members().filter_map(member).collect()
}

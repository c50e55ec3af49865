//! The cover: the job at a glance, the notes for the crew and a list of the sheets.

use std::ops::RangeInclusive;

use super::layout::{Column, Draft, Flow, Panel, Subject, Table};
use super::pack::{Reader, Section};
use super::page::{Font, Pt};
use super::site::Plane;
use super::words::{
    capitalised, cited, counted, lineal, percent, typeset, volume, volume_heading, weight,
};
use super::{engineer, roof_plan};
use crate::plan::{OrderList, Plan};
use crate::report::lists::random;
use crate::report::lists::summary::{layups, sawing, titled_lists, to_settle};
use crate::report::lists::waste::Warning;

/// The sheets that go before `body`: one, unless the list of sheets is long. The roof plan takes
/// `before` sheets ahead of them.
pub fn sheets(
    plan: &Plan,
    planes: &[Plane],
    body: &[Section],
    labels: bool,
    before: usize,
    room: Pt,
) -> Vec<Draft> {
    // The list's sheet numbers depend on how many sheets the list takes.
    let mut drafts = Vec::new();
    for assumed in 1.. {
        drafts = laid_out(plan, &contents(plan, planes, body, labels, [before, assumed]), room);
        if drafts.len() <= assumed {
            break;
        }
    }
    drafts
}

fn laid_out(plan: &Plan, contents: &Table, room: Pt) -> Vec<Draft> {
    let mut flow = Flow::new(room);
    let (job, width) = (plan.job(), flow.column_width(2));
    flow.start(Subject { title: "Summary and notes", deck: None });
    let name = Font::sized(20.0).bold();
    let name = Panel::stack(Panel::lines(name, name.wrap_within(&job.name, room.x, 4)));
    flow.put([name, Panel::title("Timber decking", &job.roof.material(), room.x), Panel::gap(4.0)]);

    let mut panels = summary(plan).headed("Summary", width);
    panels.extend(contents.whole("Sheets", width));
    panels.extend(notes(plan, width));
    flow.pour(2, panels);
    flow.finish()
}

fn summary(plan: &Plan) -> Table {
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let units = job.units;
    let boards = |OrderList { total, lots, .. }: &OrderList| {
        let measure = format!("{} {}", volume(units, total), volume_heading(units).to_lowercase());
        let (boards, length) = (counted(total.pieces, "board"), lineal(units, total.lineal));
        let about = if lots.is_empty() { "" } else { "Random lengths, about " };
        format!("{about}{boards}; {length}; {measure}; {}", weight(units, total))
    };
    let mut facts =
        vec![("Rules", format!("{}: {}", job.rules_title(), plan.verdict().rules_title()))];
    facts.extend(layups(job).iter().map(|words| ("Layup", capitalised(words))));
    for (deck, check) in job.roof.decks.iter().zip(&plan.loads().decks) {
        facts.push(("Load", format!("{}: {}", deck.name, engineer::load_in_brief(check, units))));
    }
    for (name, list) in titled_lists(plan) {
        facts.extend((!list.is_empty()).then(|| (name, boards(list))));
    }
    let deliveries = random::deliveries(plan).into_iter();
    facts.extend(deliveries.map(|(_, words)| ("Delivery", capitalised(&words))));
    let (waste, cuts) = (percent(takeoff.waste()), sawing(takeoff));
    facts.push(("Waste", format!("{waste} of the timber used; {cuts}")));
    facts.extend(Warning::of(plan).map(|high| ("High waste", typeset(&high.in_brief()))));
    facts.extend(to_settle(job).iter().map(|words| ("To settle", capitalised(&typeset(words)))));
    if !plan.kept().is_empty() {
        let laid = counted(plan.kept().courses.iter().sum(), "course");
        facts.push(("Already laid", format!("{laid}; the lists cover only the rest")));
    }
    facts.extend(job.warnings.iter().map(|warning| ("Warning", typeset(warning))));
    Table::facts(facts)
}

/// The `roof_plan` and the `cover` take so many sheets, and come before `body`.
fn contents(
    plan: &Plan,
    planes: &[Plane],
    body: &[Section],
    labels: bool,
    [roof_plan, cover]: [usize; 2],
) -> Table {
    let before = roof_plan + cover;
    let mut parts: Vec<(Subject, &[Reader], RangeInclusive<usize>)> = Vec::new();
    if roof_plan > 0 {
        parts.push((Subject { title: roof_plan::TITLE, deck: None }, &Reader::ALL, 1..=roof_plan));
    }
    let drafts =
        body.iter().flat_map(|section| section.drafts.iter().map(|draft| (section.readers, draft)));
    for (number, (readers, draft)) in (before + 1..).zip(drafts.clone()) {
        for &title in &draft.titles {
            let subject = Subject { title, deck: draft.deck };
            let open = parts.pop_if(|(last, same, _)| *last == subject && *same == readers);
            parts.push((
                subject,
                readers,
                open.map_or(number, |(.., sheets)| *sheets.start())..=number,
            ));
        }
    }
    let mut table = Table::new(["Sheet", "For", "Subject", "Deck"].map(Column::left));
    for (Subject { title, deck }, readers, sheets) in parts {
        let (first, last) = sheets.into_inner();
        let sheets = if first == last { first.to_string() } else { format!("{first} to {last}") };
        let readers: Vec<_> = readers.iter().map(|reader| reader.name()).collect();
        let decks: Vec<_> = match planes.iter().find(|plane| Some(plane.deck) == deck) {
            Some(plane) => plane.decks().collect(),
            None => deck.into_iter().collect(),
        };
        let names: Vec<_> =
            decks.into_iter().map(|deck| plan.job().roof.decks[deck].name.as_str()).collect();
        table.row([sheets, capitalised(&readers.join(", ")), title.to_owned(), names.join("; ")]);
    }
    if labels {
        table.row([
            format!("from {}", before + drafts.count() + 1).as_str(),
            "Shop",
            "Piece labels",
            "",
        ]);
    }
    table
}

/// In one column, if any can hold them.
fn notes(plan: &Plan, width: f32) -> impl Iterator<Item = Panel> {
    let given = plan.judgement().notes.iter().map(|note| cited(&note.text, &note.clause));
    let notes = (1..).zip(given);
    let item = move |(n, note): (u32, String)| {
        Panel::item(&format!("{n}."), Font::sized(9.5), &note, width)
    };
    [Panel::heading("Notes", width)].into_iter().chain(notes.flat_map(item).map(Panel::kept))
}

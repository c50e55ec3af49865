//! The calculation sheet: the results first, then each step with its numbers and its clause.

use super::diagram::diagram;
use super::working;
use crate::job::Job;
use crate::report::lists::loads::tables::{self, Reactions};
use crate::report::sheets::layout::{Cell, Column, Flow, Panel, Subject, Table};
use crate::report::sheets::page::{Anchor, Canvas, Font, Pen, Rect, pt};
use crate::report::sheets::words::{capitalised, typeset};
use crate::structure::{DeckCheck, Figures, LoadCheck};
use crate::units::Units;

/// One calculation for each distinct check, run on one after another; then what none of them checks,
/// and the place to seal them.
pub fn calculation(flow: &mut Flow, job: &Job, loads: &LoadCheck) {
    /// The least room in which a calculation is begun: its title and its result.
    const LEAST_ROOM: f32 = 200.0;
    let (units, width, half) = (job.units, flow.width(), flow.column_width(2));
    let mut groups: Vec<(usize, Vec<&DeckCheck>)> = Vec::new();
    for (index, check) in loads.decks.iter().enumerate() {
        match groups.iter_mut().find(|(_, alike)| alike[0].is_like(check)) {
            Some((_, alike)) => alike.push(check),
            None => groups.push((index, vec![check])),
        }
    }
    for (done, (index, alike)) in (1..).zip(&groups) {
        let names: Vec<_> = alike.iter().map(|check| check.name.as_str()).collect();
        let subject =
            Subject { title: "Load calculation", deck: (alike.len() == 1).then_some(*index) };
        flow.follow(subject.clone(), LEAST_ROOM);
        flow.put([Panel::title(subject.title, &names.join("; "), width)]);

        let mut panels = results(alike[0], units, half);
        let sections = alike[0].calculation.sections.iter().skip(1);
        let mut working = sections.flat_map(|each| working::section(each, half)).peekable();
        panels.extend(working.peek().map(|_| Panel::heading("Working", half)));
        panels.extend(working);
        if done == groups.len() {
            let heading =
                if done == 1 { "Limits of this check" } else { "Limits of all these checks" };
            panels.extend(remarks(heading, &loads.omissions.sentences(), half));
            panels.push(signature(half));
        }
        flow.pour(2, panels);
    }
}

/// The verdict, and the design load against the allowable.
pub fn load_in_brief(check: &DeckCheck, units: Units) -> String {
    let figures = check.figures.as_ref().map(|figures| format!("; {}", figures.in_brief(units)));
    check.verdict.title().to_owned() + &figures.unwrap_or_default()
}

fn load_facts(check: &DeckCheck, units: Units) -> Table {
    let mut table = Table::facts([]);
    let verdict = format!("Load {}", check.verdict.title());
    table.row([Cell::muted("Verdict"), Cell::verdict(check.verdict.passes(), verdict)]);
    let mut fact = |name: &str, text: String| table.row([Cell::muted(name), text.into()]);
    if let Some(figures) = &check.figures {
        let loads = [figures.design_uniform, figures.allowable_total, figures.allowable_applied];
        let ([design, total, applied], worst) =
            (loads.map(|load| units.pressure(load)), figures.governing());
        let local = match figures.has_local_load() {
            true => format!("; {} under a local load", units.pressure(figures.design)),
            false => String::new(),
        };
        fact("Design load", format!("{design} normal to the deck, its own weight included{local}"));
        let (under, set_by) = (&figures.combination, figures.allowable_by.title());
        fact(
            "Allowable",
            format!("{total} uniform, {applied} applied, for {under}; set by {set_by}"),
        );
        let limit = capitalised(worst.limit.title());
        fact(
            "Governs",
            format!(
                "{limit}, {} of its limit at the design load: {}, {}",
                worst.percent(),
                worst.combination,
                worst.place
            ),
        );
    }
    for (name, sentences) in
        [("Why", &check.reasons), ("To pass", &check.remedies), ("Note", &check.notes)]
    {
        sentences.iter().for_each(|sentence| fact(name, typeset(sentence)));
    }
    table
}

/// All that an engineer reads before the working.
fn results(check: &DeckCheck, units: Units, width: f32) -> Vec<Panel> {
    let mut panels = load_facts(check, units).headed("Result", width);
    let Some(figures) = &check.figures else { return panels };
    if let Some(basis) = check.calculation.sections.first() {
        panels.push(Panel::heading(&basis.title, width));
        panels.extend(working::steps(basis, width));
    }
    panels.push(Panel::gap(4.0));
    panels.extend(checks(figures, units).whole("Worst case of each limit", width));
    panels.extend(reactions(figures, units, width));
    panels.extend(check.calculation.diagrams.iter().map(|curve| diagram(curve, width)));
    if let Some(sentences) = tables::down_slope(figures, units) {
        panels.push(Panel::gap(4.0));
        panels.extend(remarks("Force down the slope", &sentences, width));
    }
    panels
}

fn checks(figures: &Figures, units: Units) -> Table {
    let words = ["Limit", "Under", "Where"].map(Column::left);
    let mut table = Table::new(words.into_iter().chain([Column::right("Used")]));
    for check in tables::checks(figures, units) {
        let used = if check.fails { format!("{} FAILS", check.used) } else { check.used };
        let words = [capitalised(&check.what), check.combination, check.place].map(Cell::from);
        table.row(words.into_iter().chain([Cell::verdict(!check.fails, used)]));
    }
    table
}

fn reactions(figures: &Figures, units: Units, width: f32) -> Vec<Panel> {
    let Reactions { title, headings, rows, key } = Reactions::of(figures, units);
    let column =
        |(index, title)| if index == 0 { Column::left(title) } else { Column::right(title) };
    let mut table = Table::new(headings.into_iter().enumerate().map(column));
    rows.into_iter().for_each(|row| table.row(row));
    let key = Panel::paragraph(Font::SMALL.muted(), &key, width).into_iter().map(Panel::kept);
    let mut panels = table.headed(&title, width);
    panels.splice(1..1, key);
    panels
}

fn remarks(heading: &str, sentences: &[String], width: f32) -> Vec<Panel> {
    let each =
        sentences.iter().flat_map(|text| Panel::item("•", Font::SMALL, &typeset(text), width));
    [Panel::heading(heading, width)].into_iter().chain(each).chain([Panel::gap(4.0)]).collect()
}

fn signature(width: f32) -> Panel {
    /// The side of the box for a seal: an inch and a half.
    const SEAL: f32 = 108.0;
    let (mut canvas, left) = (Canvas::default(), width - SEAL);
    canvas.text(pt(0.0, 7.0), Anchor::Start, Font::HEADING, "Engineer of record");
    for (caption, y) in [("Name and licence", 38.0), ("Signature", 68.0), ("Date", 98.0)] {
        canvas.line(pt(0.0, y), pt(left - 12.0, y), Pen::FINE);
        canvas.text(pt(0.0, y + 6.0), Anchor::Start, Font::SMALL.muted(), caption);
    }
    canvas.frame(Rect::new(left, 1.0, SEAL - 1.0, SEAL), None, Pen::HAIR);
    canvas.text(pt(left + 4.0, 8.0), Anchor::Start, Font::SMALL.muted(), "Seal");
    Panel::new(SEAL + 2.0, canvas)
}

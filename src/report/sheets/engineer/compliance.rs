//! Each rule with its clause, its limit and the tightest value; and the breaches, if there are any.

use crate::job::Job;
use crate::report::lists::findings::as_laid;
use crate::report::sheets::layout::{Cell, Column, Flow, Panel, Subject, Table};
use crate::report::sheets::page::Font;
use crate::report::sheets::words::{capitalised, from_support, typeset};
use crate::rules::{Finding, Judgement, Status};

pub fn compliance(flow: &mut Flow, job: &Job, judgement: &Judgement) {
    let (units, width) = (job.units, flow.width());
    let words = ["Rule", "Clause", "Requirement"].map(Column::left);
    let values = ["Limit", "Tightest here"].map(Column::right);
    let mut table = Table::new(words.into_iter().chain(values).chain([Column::right("Result")]));
    for row in &judgement.compliance {
        let [tightest, limit] = row.tightest.map(|found| found.texts(units)).unwrap_or_default();
        let (met, status) = (row.status == Status::Met, row.status.title());
        table.row([
            Cell::bold(row.rule.id()),
            row.clause.as_str().into(),
            capitalised(&row.requirement.text(units)).into(),
            limit.into(),
            tightest.into(),
            Cell::verdict(met, if met { status.to_owned() } else { status.to_uppercase() }),
        ]);
    }

    flow.start(Subject { title: "Compliance", deck: None });
    let mut panels = vec![Panel::title("Compliance", &judgement.rule_set, width)];
    panels.extend(findings(job, judgement, None, width));
    panels.extend(table.headed("Rules", width));
    let waived = listed(job, judgement.waived.iter().map(|finding| (None, finding)));
    panels.extend(waived.headed("Allowed only by a waiver", width));
    flow.put(panels);

    let half = flow.column_width(2);
    let mut panels = length_mix(job, judgement).whole("Length mix, by footage", half);
    for source in job.rule_sets().into_iter().flat_map(|set| set.sources()) {
        panels.extend(Panel::paragraph(Font::SMALL.muted(), &format!("Source: {source}"), half));
    }
    flow.pour(2, panels);
}

/// The breaches, numbered as the drawings number them: all, or those that bear on `deck`.
pub fn findings(job: &Job, judgement: &Judgement, deck: Option<usize>, width: f32) -> Vec<Panel> {
    let numbered = (1..).map(Some).zip(&judgement.findings);
    let here = numbered.filter(|(_, finding)| deck.zip(finding.deck).is_none_or(|(a, b)| a == b));
    listed(job, here).headed("Breaches", width)
}

fn listed<'a>(job: &Job, findings: impl Iterator<Item = (Option<usize>, &'a Finding)>) -> Table {
    let titles = ["No.", "Deck", "Course", "Position", "Rule", "Clause", "What is wrong"];
    let mut table = Table::new(titles.map(Column::left));
    for (number, finding) in findings {
        let deck = finding.deck.map(|deck| &job.roof.decks[deck]);
        let position = deck
            .zip(finding.position)
            .map(|(deck, x)| from_support(deck, finding.course, job.units, x));
        table.row([
            Cell::verdict(false, number.map(|number| number.to_string()).unwrap_or_default()),
            deck.map_or("All decks", |deck| &deck.name).into(),
            finding.course.map(|course| (course + 1).to_string()).unwrap_or_default().into(),
            position.unwrap_or_default().into(),
            Cell::bold(finding.rule.id()),
            finding.clause.as_str().into(),
            capitalised(&typeset(&finding.message.text(job.units))).into(),
        ]);
    }
    table
}

fn length_mix(job: &Job, judgement: &Judgement) -> Table {
    let shares = ["Standard", "As supplied", as_laid(job)].map(Column::right);
    let mut table = Table::new([Column::left("Lengths")].into_iter().chain(shares));
    for row in &judgement.mix {
        let [lengths, limit, supplied, laid] = row.texts(job.units);
        table.row([capitalised(&lengths), limit, supplied, laid]);
    }
    table
}

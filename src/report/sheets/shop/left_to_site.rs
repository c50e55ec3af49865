//! The cut list's tables of what is finished on the roof: closing pieces and rips.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::model::Decking;
use crate::plan::{Making, Plan, Sawing};
use crate::report::sheets::layout::{Cell, Column, Table};
use crate::report::sheets::words::tape;

pub fn gives_closing_piece(plan: &Plan, sawing: &Sawing) -> bool {
    sawing.parts.iter().any(|part| plan.takeoff().marks[part.mark].form.making == Making::Fitted)
}

/// Those of `sawings` that give a closing piece, by the marked pieces that a shop may saw off them first.
pub fn closing_boards(plan: &Plan, sawings: &[&Sawing]) -> Table {
    let (takeoff, units) = (plan.takeoff(), plan.job().units);
    let mut alike = BTreeMap::<_, Vec<&Sawing>>::new();
    for &sawing in sawings.iter().filter(|sawing| gives_closing_piece(plan, sawing)) {
        let marks = sawing.parts.iter().map(|part| part.mark);
        let marks: Vec<_> =
            marks.filter(|&mark| takeoff.marks[mark].form.making == Making::Cut).collect();
        alike.entry((marks.is_empty(), Reverse(sawing.length), marks)).or_default().push(sawing);
    }
    let mut table = Table::new([
        Column::left("Boards"),
        Column::left("Saw off"),
        Column::left("The rest is for"),
    ]);
    let nothing = if alike.keys().all(|key| key.0) { "" } else { "nothing" };
    for ((_, Reverse(length), marks), mut sawings) in alike {
        let count: usize = sawings.iter().map(|sawing| sawing.boards.len()).sum();
        let cuts = marks.iter().map(|&mark| {
            let (mark, length) =
                (&takeoff.marks[mark], tape(units, takeoff.marks[mark].form.length));
            [format!("{} {length}", mark.name)]
                .into_iter()
                .chain(mark.form.remarks(units))
                .collect::<Vec<_>>()
                .join(", ")
        });
        sawings.sort_by_key(|sawing| (sawing.name.len(), &sawing.name));
        let names: Vec<_> = sawings.iter().map(|sawing| sawing.name.as_str()).collect();
        let [cuts, names] = match marks.is_empty() {
            true => [nothing.to_owned(), String::new()],
            false => [cuts.collect::<Vec<_>>().join(" + "), names.join(", ")],
        };
        table.row([
            Cell::bold(format!("{count} × {}", tape(units, length))),
            cuts.into(),
            names.into(),
        ]);
    }
    table
}

/// Every piece of `decking` that is still to be ripped.
pub fn rips(plan: &Plan, decking: &Decking) -> Table {
    let (job, marks) = (plan.job(), &plan.takeoff().marks);
    let mut table = Table::new(["Rip to", "Off the", "Where", "Pieces"].map(Column::left));
    for (index, deck) in
        job.roof.decks.iter().enumerate().filter(|(_, deck)| deck.decking.id == decking.id)
    {
        let mut ripped = BTreeMap::<_, Vec<_>>::new();
        for (place, shaping) in
            marks.shaped(index).filter(|(place, _)| !plan.kept().holds(index, place.course))
        {
            shaping.rips().for_each(|rip| {
                ripped.entry((place.course, rip)).or_default().push(marks.at(place).label())
            });
        }
        for ((course, rip), labels) in ripped {
            let place = format!("{}, course {}", deck.name, course + 1);
            table.row([
                Cell::bold(job.units.length(rip.width)),
                rip.off.to_string().into(),
                place.into(),
                labels.join(", ").into(),
            ]);
        }
    }
    table
}

//! Every board to be drawn, with the pieces that it gives and where they go.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::model::BoardId;
use crate::plan::{MarkId, PieceId, Plan, Sawing};
use crate::units::Length;

/// Boards that are sawn alike, then those that are laid whole. Numbers count from 1, as on the
/// sheets, but a `deck` is an index.
pub fn cuts(plan: &Plan) -> Vec<Value> {
    let sawings = &plan.takeoff().cuts.sawings;
    sawings.iter().map(|sawing| sawn(plan, sawing)).chain(whole(plan)).collect()
}

fn sawn(plan: &Plan, sawing: &Sawing) -> Value {
    let units = plan.job().units;
    let parts = sawing.parts.iter().map(|one| part(plan, one.mark, one.from, sawing.length));
    let offcuts = sawing.offcuts.iter().map(|offcut| {
        format!("{} {}", units.length(offcut.length), if offcut.keep { "to keep" } else { "scrap" })
    });
    let boards = sawing.boards.iter().enumerate();
    let boards = boards.map(|(at, &id)| board(id, sawing.parts.iter().map(|part| part.places[at])));
    json!({
        "name": sawing.name,
        "length": units.length(sawing.length),
        "parts": parts.collect::<Value>(),
        "offcuts": offcuts.collect::<Value>(),
        "boards": boards.collect::<Value>(),
    })
}

fn whole(plan: &Plan) -> impl Iterator<Item = Value> {
    let (layup, takeoff) = (plan.layup(), plan.takeoff());
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for (place, piece) in PieceId::all(layup) {
        let mark = takeoff.marks.id_at(place);
        if let Some(id) = piece.board
            && takeoff.cuts.uncut.iter().any(|uncut| uncut.mark == mark)
        {
            alike.entry((mark, layup.boards[id.0].length)).or_default().push(board(id, [place]));
        }
    }
    alike.into_iter().map(move |((mark, length), boards)| {
        json!({
            "name": "Whole",
            "length": plan.job().units.length(length),
            "parts": [part(plan, mark, (length - takeoff.marks[mark].form.length) / 2, length)],
            "offcuts": [],
            "boards": boards,
        })
    })
}

/// A piece that starts at `from` on a board. `left` and `width` are shares of the board.
fn part(plan: &Plan, mark: MarkId, from: Length, board: Length) -> Value {
    let (mark, units) = (&plan.takeoff().marks[mark], plan.job().units);
    let share = |length: Length| length.as_mm() / board.as_mm();
    json!({
        "mark": mark.label(),
        "length": units.length(mark.form.length),
        "remarks": mark.form.remarks(units),
        "left": share(from),
        "width": share(mark.form.length),
    })
}

fn board(id: BoardId, places: impl IntoIterator<Item = PieceId>) -> Value {
    let places = places.into_iter().map(|at| json!({ "deck": at.deck, "course": at.course + 1 }));
    json!({ "number": id.0 + 1, "places": places.collect::<Value>() })
}

//! The earlier plan's own courses, sawn from the boards that remain.
//!
//! Where only boards were lost, this keeps the drawing that the crew already has.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::job::Job;
use crate::model::{BoardId, Decking, Layup};
use crate::plan::{PieceId, Plan};
use crate::units::Length;

/// `laid`, finished as `earlier` draws it; `None` where the boards run out. It is not judged.
pub fn carry_on(job: &Job, laid: &Layup, earlier: &Plan) -> Option<Layup> {
    let (stock, then) = (&job.stock, &earlier.job().stock);
    let mut layup = laid.clone();
    let mut together = BTreeMap::<BoardId, Vec<_>>::new();
    for (deck, drawn) in earlier.layup().decks.iter().enumerate() {
        let courses = &mut layup.decks.get_mut(deck)?.courses;
        for (course, pieces) in drawn.courses.iter().enumerate().skip(courses.len()) {
            courses.push(pieces.clone());
            for (index, piece) in pieces.iter().enumerate() {
                let place = PieceId { deck, course, piece: index };
                together.entry(piece.board?).or_default().push((
                    piece.offset?,
                    job.roof.cut_length(deck, course, piece),
                    place,
                ));
            }
        }
    }

    // Pieces that shared a board still do.
    let needed = |parts: &[(Length, Length, PieceId)]| {
        parts.iter().map(|part| part.1 + stock.kerf).sum::<Length>() - stock.kerf
    };
    let mut together: Vec<_> = together.into_iter().collect();
    together.sort_by_key(|(_, parts)| Reverse(needed(parts)));
    let mut left: Vec<_> = stock.rows.iter().map(|row| row.count).collect();
    for (board, mut parts) in together {
        let &Decking { id, end_matched, .. } = &job.roof.decks[parts[0].2.deck].decking;
        let was = then.usable(&then.rows[earlier.layup().boards[board.0].row?]);
        let fits = |usable| if end_matched { usable == was } else { usable >= needed(&parts) };
        let rows = stock.rows.iter().enumerate();
        let rows = rows.filter(|&(index, row)| {
            row.decking == id && left[index] != Some(0) && fits(stock.usable(row))
        });
        let (index, row) = rows.min_by_key(|(_, row)| (stock.cost(row), row.length))?;
        left[index] = left[index].map(|count| count - 1);

        parts.sort();
        let mut next = stock.trim(row);
        for (offset, length, place) in parts {
            let piece = &mut layup.decks[place.deck].courses[place.course][place.piece];
            piece.board = Some(BoardId(layup.boards.len()));
            piece.offset =
                Some(if end_matched { offset - then.end_trim + stock.end_trim } else { next });
            next += length + stock.kerf;
        }
        layup.boards.push(stock.board(index));
    }
    Some(layup)
}

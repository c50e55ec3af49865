//! Each board can give the pieces that are said to come from it.

use super::{Case, Check, Place, Record, Rule, Test, phrase};
use crate::model::{Arrangement, Board, MOST_SHORT, Piece, Stock};
use crate::units::Length;

pub const CHECK: Check = Check {
    rule: Rule::Boards,
    layups: &Arrangement::ALL,
    statement: |_| {
        Some(phrase!(
            "Each board is one that is made, and gives its pieces with kerf and end trim allowed for"
        ))
    },
    tests: &[Test::Job(pieces), Test::Job(sawn_short), Test::Job(boards)],
};

#[derive(Clone, Copy)]
struct Placed<'a> {
    deck: usize,
    course: usize,
    piece: &'a Piece,
    /// From long point to long point.
    length: Length,
}

fn placed<'a>(case: &Case<'a>) -> impl Iterator<Item = Placed<'a>> {
    let roof = case.roof;
    case.decks.iter().flat_map(move |laid| {
        let (deck, courses) = (laid.index, laid.given.iter().enumerate());
        courses.flat_map(move |(course, pieces)| {
            let length = move |piece| roof.cut_length(deck, course, piece);
            pieces.iter().map(move |piece| Placed { deck, course, piece, length: length(piece) })
        })
    })
}

/// Turns `record` to the deck of a piece, and gives its place there.
fn turn_to(record: &mut Record, Placed { deck, course, piece, .. }: Placed) -> Place {
    record.deck = Some(deck);
    Place::at(course, (piece.start + piece.end) / 2)
}

/// As measured. Where neither its row nor the board says, it is taken to be as long as it was
/// ordered, unless the stock's boards of that length run short, which leaves it unknown.
pub fn actual_length(stock: &Stock, board: &Board) -> Option<Length> {
    let runs_short =
        || stock.rows.iter().any(|row| row.length == board.length && row.actual < row.length);
    match board.row.and_then(|row| stock.rows.get(row)) {
        Some(row) if row.length == board.length => Some(row.actual),
        _ => board.actual.or_else(|| (!runs_short()).then_some(board.length)),
    }
}

fn pieces(case: &Case, record: &mut Record) {
    let longest = case.roof.decking.longest_board;
    for placed @ Placed { piece, length, .. } in placed(case) {
        let place = turn_to(record, placed);
        match (piece.board, longest) {
            (Some(id), _) if id.0 >= case.layup.boards.len() => {
                record.breach(
                    place,
                    phrase!("the piece is from board {}, which is not listed", id.0 + 1),
                );
            }
            (Some(_), _) => {}
            (None, Some(longest)) if length > longest => {
                record.at_most(place, [length, longest], || {
                    phrase!("the piece is {} long; this decking is made up to {}", length, longest)
                });
            }
            (None, _) => record.unchecked = true,
        }
    }
}

/// The gap that a piece leaves by being sawn short is slight, and lies on a support.
fn sawn_short(case: &Case, record: &mut Record) {
    for placed @ Placed { deck, course, piece, .. } in placed(case) {
        if piece.short == Length::ZERO {
            continue;
        }
        let course = case.roof.decks[deck].courses.get(course);
        let run = course.and_then(|course| course.run_holding(piece));
        let place = turn_to(record, placed);
        if !run.is_some_and(|run| run.is_seated(piece.start, piece.end)) {
            record.breach(place, phrase!("the piece is sawn short, and ends on no support"));
        } else if piece.short > MOST_SHORT {
            let message =
                phrase!("the piece is sawn {} short; the most is {}", piece.short, MOST_SHORT);
            record.breach(place, message);
        }
    }
}

fn boards(case: &Case, record: &mut Record) {
    let mut by_board = vec![Vec::new(); case.layup.boards.len()];
    for placed in placed(case) {
        if let Some(pieces) = placed.piece.board.and_then(|id| by_board.get_mut(id.0)) {
            pieces.push(placed);
        }
    }
    for (number, (board, mut pieces)) in (1_usize..).zip(case.layup.boards.iter().zip(by_board)) {
        let Some(&last) = pieces.last() else { continue };
        let place = turn_to(record, last);
        if let Some(longest) =
            case.roof.decking.longest_board.filter(|&longest| board.length > longest)
        {
            record.at_most(place, [board.length, longest], || {
                phrase!(
                    "board {} is {} long; this decking is made up to {}",
                    number,
                    board.length,
                    longest
                )
            });
        }

        let kerf = case.stock.least_kerf();
        let end_trim = if board.remainder { Length::ZERO } else { case.stock.end_trim };
        let actual = actual_length(case.stock, board).unwrap_or(board.length);
        let cut: Length = pieces.iter().map(|placed| placed.length + kerf).sum();
        let needed = cut - kerf + end_trim * 2;
        record.at_most(place, [needed, actual], || {
            phrase!(
                "board {} is {} long, and its pieces need {} with kerf and trim",
                number,
                actual,
                needed
            )
        });
        if needed > actual {
            continue;
        }

        pieces.sort_by_key(|placed| placed.piece.offset);
        let mut free_from = end_trim;
        for placed @ Placed { piece, length, .. } in pieces {
            let Some(offset) = piece.offset else { continue };
            if offset < free_from || offset + length > actual - end_trim {
                let place = turn_to(record, placed);
                let message = phrase!(
                    "the piece is cut {} along board {}, where it runs into another piece, a kerf or the end",
                    offset,
                    number
                );
                record.breach(place, message);
            }
            free_from = offset + length + kerf;
        }
    }
}

//! The pieces and the boards of a plan file, set on a job's roof.

use std::collections::BTreeMap;

use super::snap::Snap;
use super::{BoardFile, DeckFile, PieceFile, PlanFile, fault};
use crate::input::Problem;
use crate::job::Job;
use crate::model::{Board, BoardId, Course, DeckLayup, Layup, Piece, Roof};
use crate::units::Length;

/// The boards have no stock rows: the file's are rows of its own stock, not of `job`'s.
pub(super) fn read(file: &PlanFile, job: &Job) -> Result<Layup, Box<Problem>> {
    let snap = file.snap(job);
    let mut reader = Reader { snap, job, ids: BTreeMap::new() };
    let boards = file.boards.iter().enumerate().map(|(index, board)| reader.board(index, board));
    let boards = boards.collect::<Result<_, _>>()?;

    let mut decks = vec![DeckLayup::default(); job.roof.decks.len()];
    for (index, (deck, place)) in file.decks.iter().zip(places(&file.decks, &job.roof)?).enumerate()
    {
        for (number, course) in deck.courses.iter().enumerate() {
            let key = |piece| format!("decks[{index}].courses[{number}].pieces[{piece}]");
            let beneath = job.roof.decks[place].courses.get(number);
            decks[place].courses.push(reader.course(&course.pieces, beneath, key)?);
        }
    }
    Ok(Layup { decks, boards })
}

/// Which of the roof's decks each of the file's is: by name where the names all match, or else in
/// order.
pub(super) fn places(decks: &[DeckFile], roof: &Roof) -> Result<Vec<usize>, Box<Problem>> {
    if decks.len() > roof.decks.len() {
        let message =
            format!("there are {} decks, and the job has {}", decks.len(), roof.decks.len());
        return Err(fault("decks", message, "check that the plan is for this job"));
    }
    let mut named = Vec::new();
    for deck in decks {
        let free = |&place: &usize| !named.contains(&place);
        let same = |&place: &usize| deck.name.as_ref() == Some(&roof.decks[place].name);
        match (0..roof.decks.len()).filter(free).find(same) {
            Some(place) => named.push(place),
            None => return Ok((0..decks.len()).collect()),
        }
    }
    Ok(named)
}

struct Reader<'a> {
    snap: Snap,
    job: &'a Job,
    ids: BTreeMap<u64, BoardId>,
}

impl Reader<'_> {
    fn board(&mut self, index: usize, board: &BoardFile) -> Result<Board, Box<Problem>> {
        let key = || format!("boards[{index}]");
        if self.ids.insert(board.id, BoardId(index)).is_some() {
            let message = format!("two boards have the id {}", board.id);
            return Err(fault(key(), message, "give each board an id of its own"));
        }
        let stocked = self.job.stock.rows.iter().map(|row| row.length);
        let length =
            self.snap.length(board.length, stocked).filter(|&length| length > Length::ZERO);
        let length = length.ok_or_else(|| no_length(key()))?;
        let measure = |actual| {
            let measured = self.job.stock.rows.iter().map(|row| row.actual);
            let actual = self.snap.length(actual, measured).filter(|&actual| actual <= length);
            actual.ok_or_else(|| no_length(key()))
        };
        let actual = board.actual.map(measure).transpose()?;
        Ok(Board { length, actual, row: None, remainder: board.remainder })
    }

    fn course(
        &self,
        pieces: &[PieceFile],
        course: Option<&Course>,
        key: impl Fn(usize) -> String,
    ) -> Result<Vec<Piece>, Box<Problem>> {
        let runs = course.map_or(&[][..], |course| &course.runs);
        let landmarks =
            || runs.iter().flat_map(|run| run.supports.iter().copied().chain([run.start, run.end]));
        let mut pieces: Vec<_> = pieces.iter().enumerate().collect();
        pieces.sort_by(|a, b| a.1.start.total_cmp(&b.1.start));

        let mut read: Vec<Piece> = Vec::with_capacity(pieces.len());
        for (index, piece) in pieces {
            let length = |number, near: Option<Length>, on_deck: bool| {
                let landmarks = on_deck.then(landmarks).into_iter().flatten().chain(near);
                self.snap.length(number, landmarks).ok_or_else(|| no_length(key(index)))
            };
            let start = length(piece.start, read.last().map(|before| before.end), true)?;
            let end = length(piece.end, None, true)?;
            if end <= start {
                let cure = "measure both from the deck's left end";
                return Err(fault(key(index), "`end` is not beyond `start`", cure));
            }
            let trim = Some(self.job.stock.end_trim);
            let offset = piece.offset.map(|offset| length(offset, trim, false)).transpose()?;
            let board = piece.board.filter(|_| !self.ids.is_empty()).map(|id| {
                let unknown =
                    || fault(key(index), format!("there is no board {id}"), "add it to `boards`");
                self.ids.get(&id).copied().ok_or_else(unknown)
            });
            let short = piece.short.map(|short| length(short, None, false)).transpose()?;
            let short = short.unwrap_or_default();
            if short < Length::ZERO || short > Length::ZERO && self.job.site.is_none() {
                let cure = "leave `short` out, or add [site] to the job and give it from 0 up";
                return Err(fault(key(index), "the piece may not be sawn short by that", cure));
            }
            read.push(Piece { start, end, board: board.transpose()?, offset, short });
        }
        Ok(read)
    }
}

pub(super) fn no_length(key: String) -> Box<Problem> {
    fault(key, "a length is out of range", "check the number, and the file's `unit`")
}

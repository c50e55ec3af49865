//! Piece marks. Pieces that could change places share one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::PieceId;
use super::ends::{Shaping, shaping};
use crate::job::Job;
use crate::model::{CHIP, DeckingId, Fitting, Layup, Piece, Run};
use crate::plan::Kept;
use crate::units::{Length, Units, lettered};

/// An index into [`Marks::all`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MarkId(pub usize);

/// How a piece comes to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Making {
    /// A board as it comes, but for its end trim.
    Whole,
    Cut,
    /// A closing piece, which is cut to fit where it lies and has no mark.
    Fitted,
    /// On the roof before this plan was made.
    Laid,
}

/// The part of an end-matched board that a piece is, seen as it will lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BoardEnd {
    Left,
    Middle,
    Right,
}

impl BoardEnd {
    pub fn word(self) -> &'static str {
        match self {
            Self::Left => "left end",
            Self::Middle => "middle",
            Self::Right => "right end",
        }
    }
}

/// All that tells one piece from another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Form {
    pub making: Making,
    /// From long point to long point.
    pub length: Length,
    /// The part of [`Marks::shaping`] that is done before the piece goes to its place.
    pub shaping: Shaping,
    /// Only for a part of an end-matched board.
    pub board_end: Option<BoardEnd>,
    pub decking: DeckingId,
}

impl Form {
    /// What the sawyer must know beside the length: nothing for most pieces.
    pub fn remarks(&self, units: Units) -> Vec<String> {
        self.remarks_with(&self.shaping, units)
    }

    fn remarks_with(&self, shaping: &Shaping, units: Units) -> Vec<String> {
        let remarks = [
            (self.making == Making::Fitted).then_some("cut to fit in place"),
            self.is_chip().then_some("a chip: too short to saw or nail as it is"),
        ];
        let board_end = self.board_end.map(|end| format!("{} of the board", end.word()));
        remarks
            .into_iter()
            .flatten()
            .map(str::to_owned)
            .chain(board_end)
            .chain(shaping.remarks(units))
            .collect()
    }

    pub fn is_chip(&self) -> bool {
        self.making != Making::Laid && self.length < CHIP
    }
}

#[derive(Clone, Debug)]
pub struct Mark {
    /// `W16` is a whole 16 ft board, `P3` a cut piece and `L3` a piece already laid. Closing
    /// pieces have none.
    pub name: String,
    pub form: Form,
    /// In laying order.
    pub places: Vec<PieceId>,
}

impl Mark {
    /// Its name, or the word that stands for one on a closing piece.
    pub fn label(&self) -> &str {
        if self.form.making == Making::Fitted { "fit" } else { &self.name }
    }
}

#[derive(Clone, Debug)]
pub struct Marks {
    /// Whole boards, cut pieces, closing pieces, then those already laid; the longest first.
    pub all: Vec<Mark>,
    /// By deck, course and piece.
    ids: Vec<Vec<Vec<MarkId>>>,
    /// Of each piece that is not plain.
    shapings: BTreeMap<PieceId, Shaping>,
}

impl Marks {
    /// How many lengths are sawn to a mark.
    pub fn cut_lengths(&self) -> usize {
        let sawn = self.all.iter().filter(|mark| mark.form.making == Making::Cut);
        sawn.map(|mark| mark.form.length).collect::<BTreeSet<_>>().len()
    }

    pub(super) fn new(job: &Job, layup: &Layup, kept: &Kept) -> Self {
        let mut places: BTreeMap<Form, Vec<PieceId>> = BTreeMap::new();
        let decks = job.roof.decks.iter().zip(&layup.decks);
        let shapings = decks.flat_map(|(deck, laid)| {
            let courses = deck.courses.iter().zip(&laid.courses);
            courses.flat_map(|(course, pieces)| shaping(job, deck, course, pieces))
        });
        let fittings: Vec<_> = job.roof.decks.iter().map(|deck| job.fitting(deck)).collect();
        let mut shaped = BTreeMap::new();
        for ((place, piece), shaping) in PieceId::all(layup).zip(shapings) {
            let length = job.roof.cut_length(place.deck, place.course, piece);
            let marked = marked(&shaping, job.site.is_some());
            let mut form = Form {
                making: Making::Laid,
                length,
                shaping: marked,
                board_end: None,
                decking: job.roof.decks[place.deck].decking.id,
            };
            if !kept.holds(place.deck, place.course) {
                form = sawn(form, job, layup, piece);
                let run = job.roof.decks[place.deck].courses[place.course].run_holding(piece);
                let is_fitted = fittings[place.deck]
                    .zip(run)
                    .is_some_and(|(fitting, run)| is_fitted(fitting, run, piece));
                if is_fitted && form.making == Making::Cut {
                    form = Form { making: Making::Fitted, shaping: Shaping::default(), ..form };
                }
            }
            if !shaping.is_plain() {
                shaped.insert(place, shaping);
            }
            places.entry(form).or_default().push(place);
        }
        let mut all: Vec<Mark> = places
            .into_iter()
            .map(|(form, places)| Mark { name: String::new(), form, places })
            .collect();
        all.sort_by_key(|mark| (mark.form.making, Reverse(mark.form.length)));
        for alike in all.chunk_by_mut(|a, b| a.form.making == b.form.making) {
            name(alike, job);
        }

        let blank = |course: &Vec<Piece>| vec![MarkId(0); course.len()];
        let mut ids: Vec<Vec<_>> =
            layup.decks.iter().map(|deck| deck.courses.iter().map(blank).collect()).collect();
        for (id, mark) in all.iter().enumerate() {
            for place in &mark.places {
                ids[place.deck][place.course][place.piece] = MarkId(id);
            }
        }
        Self { all, ids, shapings: shaped }
    }

    /// The marks of one course, from left to right.
    pub fn of_course(&self, deck: usize, course: usize) -> &[MarkId] {
        &self.ids[deck][course]
    }

    pub fn id_at(&self, place: PieceId) -> MarkId {
        self.ids[place.deck][place.course][place.piece]
    }

    pub fn at(&self, place: PieceId) -> &Mark {
        &self[self.id_at(place)]
    }

    /// All that is sawn off the piece at `place`, whether or not its mark says so.
    pub fn shaping(&self, place: PieceId) -> &Shaping {
        self.shapings.get(&place).unwrap_or(Shaping::PLAIN)
    }

    /// The pieces of `deck` that are not plain, in laying order.
    pub fn shaped(&self, deck: usize) -> impl Iterator<Item = (PieceId, &Shaping)> {
        let [from, to] = [deck, deck + 1].map(|deck| PieceId { deck, course: 0, piece: 0 });
        self.shapings.range(from..to).map(|(&place, shaping)| (place, shaping))
    }

    /// What the sawyer must know of the pieces at `places`, which have one mark. What holds for
    /// only some of them says for how many.
    pub fn remarks(&self, places: &[PieceId], units: Units) -> Vec<String> {
        let mut counts: Vec<(String, usize)> = Vec::new();
        for &place in places {
            for remark in self.at(place).form.remarks_with(self.shaping(place), units) {
                match counts.iter_mut().find(|(other, _)| *other == remark) {
                    Some((_, count)) => *count += 1,
                    None => counts.push((remark, 1)),
                }
            }
        }
        let told = |(remark, count): (String, usize)| match count < places.len() {
            true => format!("{count} of them: {remark}"),
            false => remark,
        };
        counts.into_iter().map(told).collect()
    }
}

impl std::ops::Index<MarkId> for Marks {
    type Output = Mark;
    fn index(&self, id: MarkId) -> &Mark {
        &self.all[id.0]
    }
}

/// Whether `piece` closes `run`, or is left long to be trimmed in place.
fn is_fitted(fitting: Fitting, run: &Run, piece: &Piece) -> bool {
    let [first, last] = fitting.spare(run).map(|spare| spare > Length::ZERO);
    fitting.closes(run, piece) || first && piece.start <= run.start || last && piece.end >= run.end
}

/// The part of `shaping` that gives a piece a mark of its own. A rip alone does not, and a crew that
/// is planned for `on_site` scribes its rips and notches in place.
fn marked(shaping: &Shaping, on_site: bool) -> Shaping {
    let is_only_ripped = shaping.slanted_ends() == 0 && shaping.notches.is_empty();
    if on_site || is_only_ripped {
        Shaping { bevels: shaping.bevels, lines: shaping.lines.clone(), ..Shaping::default() }
    } else {
        shaping.clone()
    }
}

/// `form`, with how `piece` comes from its board.
fn sawn(mut form: Form, job: &Job, layup: &Layup, piece: &Piece) -> Form {
    let stock = &job.stock;
    let row = piece.board.and_then(|board| layup.boards[board.0].row);
    let Some((row, from)) = row.map(|row| &stock.rows[row]).zip(piece.offset) else { return form };
    let ends = [from == stock.trim(row), from + form.length == row.actual - stock.trim(row)];
    form.making =
        if form.shaping.is_plain() && ends == [true; 2] { Making::Whole } else { Making::Cut };
    if job.roof.decking_of(form.decking).end_matched {
        form.board_end = match ends {
            [true, true] => None,
            [true, false] => Some(BoardEnd::Left),
            [false, true] => Some(BoardEnd::Right),
            [false, false] => Some(BoardEnd::Middle),
        };
    }
    form
}

/// Numbers marks of one making. Whole boards take their length in feet or decimetres, where
/// that tells them apart, so that a crew needs no key for them. Those of a second decking add `b`, and
/// so on.
fn name(marks: &mut [Mark], job: &Job) {
    let making = marks[0].form.making;
    let step = match job.units {
        Units::Imperial => Length::feet(1),
        Units::Metric => Length::mm(100),
    };
    // A board that is well between two lengths has no such name.
    let deckings = job.roof.deckings();
    let by_length = |mark: &Mark| {
        let board = mark.form.length + job.stock.end_trim * 2;
        let nearest = board.round_to(step);
        let decking = deckings.iter().position(|decking| decking.id == mark.form.decking);
        let letter =
            decking.filter(|&index| index > 0).map(lettered).unwrap_or_default().to_lowercase();
        ((board - nearest).abs() * 4 <= step)
            .then(|| format!("W{}{letter}", nearest.ticks() / step.ticks()))
    };
    let all: Vec<_> = marks.iter().map(by_length).collect();
    let is_unique =
        |name: &String| all.iter().flatten().filter(|&other| other == name).count() == 1;
    for (index, mark) in marks.iter_mut().enumerate() {
        mark.name = match making {
            Making::Whole if let Some(name) = all[index].clone().filter(is_unique) => name,
            // Two digits after a letter would be taken for a length.
            Making::Whole => format!("W-{}", index + 1),
            Making::Cut => format!("P{}", index + 1),
            Making::Fitted => String::new(),
            Making::Laid => format!("L{}", index + 1),
        };
    }
}

//! The cut list: a row and a bar for each way that a board is sawn.

use std::collections::BTreeSet;

use super::bar::bar;
use super::left_to_site::{closing_boards, gives_closing_piece, rips};
use crate::model::Decking;
use crate::plan::{MarkId, Part, Plan, Sawing, offcuts_to_keep};
use crate::report::lists::summary;
use crate::report::sheets::layout::{
    Cell, Column, Flow, Panel, Subject, Table, header_band, ruled_row, tick_box,
};
use crate::report::sheets::page::{Anchor, Canvas, Font, pt};
use crate::report::sheets::words::{counted, series, tape, tape_unit};
use crate::units::Length;

/// Above the first line of a row.
const TOP: f32 = 3.5;
/// A longer list of the courses that a piece goes to would not be read.
const MOST_LINES_OF_PLACES: usize = 4;
/// Where the count of boards ends, their length begins, and the bar begins.
const BOARDS: [f32; 3] = [62.0, 66.0, 116.0];

/// One list for each decking.
pub fn cut_list(flow: &mut Flow, plan: &Plan) {
    for decking in plan.job().roof.deckings() {
        of_decking(flow, plan, decking);
    }
}

fn of_decking(flow: &mut Flow, plan: &Plan, decking: &Decking) {
    let (job, cuts, width) = (plan.job(), &plan.takeoff().cuts, flow.width());
    let is_own = |mark: MarkId| plan.takeoff().marks[mark].form.decking == decking.id;
    let sawings: Vec<_> =
        cuts.sawings.iter().filter(|sawing| is_own(sawing.parts[0].mark)).collect();
    let sawn = counted(sawings.iter().map(|sawing| sawing.boards.len()).sum(), "board");
    let about = match job.roof.label_if_several(decking.id) {
        Some(label) => format!("{label}: {sawn} to saw"),
        None if sawings.is_empty() => "nothing to saw".to_owned(),
        None => format!("{sawn} to saw; {}", summary::sawing(plan.takeoff())),
    };
    flow.follow(Subject { title: "Cut list", deck: None }, 150.0);
    flow.put([Panel::title("Cut list", &about, width)]);

    let mut uncut = Table::new([
        Column::left("Mark"),
        Column::right("Length"),
        Column::right("Boards"),
        Column::left("From"),
    ]);
    for line in cuts.uncut.iter().filter(|line| is_own(line.mark)) {
        let (mark, source) =
            (&plan.takeoff().marks[line.mark].name, if line.owned { "the yard" } else { "" });
        uncut.row([
            Cell::bold(mark),
            job.units.length(line.length).into(),
            line.places.len().to_string().into(),
            source.into(),
        ]);
    }
    let mut kept = Table::new([Column::right("Length"), Column::right("Offcuts")]);
    for (length, count) in offcuts_to_keep(sawings.iter().copied()) {
        kept.row([job.units.length(length), count.to_string()]);
    }
    let (narrow, trim) = (flow.column_width(3), job.stock.end_trim);
    let heading = if trim > Length::ZERO {
        "Whole boards: trim the ends only"
    } else {
        "Whole boards: no cut"
    };
    let tables = [
        uncut.whole(heading, narrow),
        kept.headed("Offcuts to keep", narrow),
        rips(plan, decking).headed("Rips", narrow),
        closing_boards(plan, &sawings)
            .headed("Boards for closing pieces, which are cut in place", narrow),
    ];
    flow.pour(3, tables.concat());

    let precut: Vec<_> =
        sawings.into_iter().filter(|sawing| !gives_closing_piece(plan, sawing)).collect();
    if !precut.is_empty() {
        let list = List::new(plan, width);
        let rows = precut.into_iter().flat_map(|sawing| list.row(sawing));
        flow.follow(Subject { title: "Cut list", deck: None }, 80.0);
        flow.put(Panel::caption(&instructions(plan, decking), width).chain(header_band(
            list.titles(),
            width,
            rows,
        )));
    }
}

fn instructions(plan: &Plan, decking: &Decking) -> String {
    let (job, mut text) = (plan.job(), String::new());
    let [kerf, trim] = [job.stock.kerf, job.stock.end_trim].map(|length| job.units.length(length));
    text += &format!(
        "Lay the board face down with its tongue away from you. Hook the tape on its left end, and \
         mark every From and To before you saw. Keep the blade outside them: they allow {kerf} for \
         each kerf"
    );
    if job.stock.end_trim > Length::ZERO {
        text += &format!(" and a trim of {trim} off each end of a new board");
    }
    text += ". Hatched wood is waste.";
    if decking.end_matched {
        text += " These boards are end-matched: take each piece from the end shown, and leave the end tongue out of each measure.";
    }
    text + tape_unit(job.units)
}

/// The places of the columns, which every row shares.
struct List<'a> {
    plan: &'a Plan,
    width: f32,
    /// Points for each inch of board.
    scale: f32,
    /// The left of the mark; the right of the length, the From and the To.
    columns: [f32; 4],
}

impl<'a> List<'a> {
    fn new(plan: &'a Plan, width: f32) -> Self {
        let (sawings, units) = (&plan.takeoff().cuts.sawings, plan.job().units);
        let parts = || sawings.iter().flat_map(|sawing| &sawing.parts);
        let longest = sawings.iter().map(|sawing| sawing.actual).max().unwrap_or(Length::TICK);
        let mark =
            Font::BODY.bold().widest(parts().map(|part| &plan.takeoff().marks[part.mark].name));
        let measures = parts().flat_map(|part| [part.from, part.to, part.to - part.from]);
        let measure =
            Font::BODY.bold().widest(measures.map(|length| tape(units, length))).max(28.0) + 8.0;
        let bar = width * 0.3;
        let left = BOARDS[2] + bar + 12.0;
        let right = |column: f32| left + mark.max(20.0) + column * measure;
        let columns = [left, right(1.0), right(2.0), right(3.0)];
        Self { plan, width, scale: bar / longest.as_inches() as f32, columns }
    }

    fn titles(&self) -> Panel {
        let (mut canvas, [mark, length, from, to]) = (Canvas::default(), self.columns);
        let lefts =
            [(4.0, "No."), (BOARDS[2], "Saw as shown"), (mark, "Mark"), (to + 10.0, "Goes to")];
        let rights = [(length, "Length"), (from, "From"), (to, "To"), (BOARDS[1] + 14.0, "Boards")];
        for (anchor, titles) in [(Anchor::Start, lefts), (Anchor::End, rights)] {
            for (x, title) in titles {
                canvas.text(pt(x, 7.0), anchor, Font::SMALL.bold(), title);
            }
        }
        Panel::new(14.0, canvas)
    }

    /// One panel, unless it would be too tall for a sheet.
    fn row(&self, sawing: &Sawing) -> Vec<Panel> {
        const TALLEST: usize = 24;
        let lines: Vec<_> = sawing.parts.iter().flat_map(|part| self.part(sawing, part)).collect();
        let padded = |lines: &[Panel]| {
            Panel::stack([Panel::gap(TOP), Panel::stack(lines.to_vec()), Panel::gap(2.0)])
        };
        let mut board = Some(self.board(sawing));
        let parts = lines
            .chunks(TALLEST)
            .map(|lines| padded(lines).beside(0.0, board.take().unwrap_or_default()));
        let mut panels: Vec<_> = parts.collect();
        let alone = panels.pop().or(board);
        panels.extend(alone.map(|last| ruled_row(last, self.width)));
        panels
    }

    fn board(&self, sawing: &Sawing) -> Panel {
        let (mut canvas, units) = (Canvas::default(), self.plan.job().units);
        let y = TOP + Font::BODY.leading() / 2.0;
        tick_box(&mut canvas, pt(4.0, y), false);
        canvas.text(pt(15.0, y), Anchor::Start, Font::BODY, &sawing.name);
        canvas.text(
            pt(BOARDS[0], y),
            Anchor::End,
            Font::BODY.bold(),
            &format!("{} ×", sawing.boards.len()),
        );
        canvas.text(
            pt(BOARDS[1], y),
            Anchor::Start,
            Font::BODY.bold(),
            &tape(units, sawing.length),
        );
        let remarks = [
            sawing.owned.then(|| "yard".to_owned()),
            (sawing.actual != sawing.length)
                .then(|| format!("really {}", tape(units, sawing.actual))),
        ];
        let remarks = remarks.into_iter().flatten().collect::<Vec<_>>().join("; ");
        canvas.text(pt(15.0, y + 11.0), Anchor::Start, Font::SMALL.muted(), &remarks);
        let bar = bar(self.plan, sawing, self.scale, self.columns[0] - 4.0 - BOARDS[2]);
        Panel::new(0.0, canvas).beside(BOARDS[2], Panel::stack([Panel::gap(TOP), bar]))
    }

    /// A line for the part, and more if its places or its remarks need them.
    fn part(&self, sawing: &Sawing, part: &Part) -> Vec<Panel> {
        let (job, mark) = (self.plan.job(), &self.plan.takeoff().marks[part.mark]);
        let [left, rights @ ..] = self.columns;
        let decks = part.places.iter().map(|place| place.deck).collect::<BTreeSet<_>>();
        let places = decks.into_iter().map(|deck| {
            let here = part.places.iter().filter(|place| place.deck == deck);
            let mut courses: Vec<_> = here.map(|place| place.course).collect();
            courses.sort_unstable();
            let noun = if courses.len() == 1 { "course" } else { "courses" };
            match job.roof.decks.len() {
                1 => format!("{noun} {}", series(&courses)),
                _ => format!("{}, {noun} {}", job.roof.decks[deck].name, series(&courses)),
            }
        });
        let (mut places, at) = (places.collect::<Vec<_>>().join("; "), rights[2] + 10.0);
        if Font::BODY.wrap(&places, self.width - at).len() > MOST_LINES_OF_PLACES {
            places = format!("{}: see the schedule", counted(part.places.len(), "place"));
        }
        let lines = Panel::lines(Font::BODY, Font::BODY.wrap(&places, self.width - at));
        let mut lines: Vec<_> = lines.map(|line| Panel::default().beside(at, line)).collect();

        let (first, y) = (&mut lines[0].canvas, Font::BODY.leading() / 2.0);
        first.text(pt(left, y), Anchor::Start, Font::BODY.bold(), &mark.name);
        let position = |at: Length| match at == Length::ZERO || at == sawing.actual {
            true => (Font::BODY.muted(), "end".to_owned()),
            false => (Font::BODY.bold(), tape(job.units, at)),
        };
        let length = (Font::BODY, tape(job.units, part.to - part.from));
        for (x, (font, text)) in
            rights.into_iter().zip([length, position(part.from), position(part.to)])
        {
            first.text(pt(x, y), Anchor::End, font, &text);
        }
        let remarks = self.plan.takeoff().marks.remarks(&part.places, job.units).join("; ");
        let font = Font::SMALL.muted();
        if at + Font::BODY.width(&places) + 10.0 + font.width(&remarks) <= self.width {
            first.text(pt(at + Font::BODY.width(&places) + 10.0, y), Anchor::Start, font, &remarks);
        } else {
            let below = Panel::lines(font, font.wrap(&remarks, self.width - left - 8.0));
            lines.extend(below.map(|line| Panel::default().beside(left + 8.0, line)));
            lines.push(Panel::gap(2.0));
        }
        lines
    }
}

//! A label for each piece, on sheets of address labels.

use std::collections::BTreeMap;

use crate::plan::{Making, PieceId, Plan};
use crate::report::sheets::page::{Anchor, Canvas, Font, Page, Paper, Pt, Rect, pt};

const POINTS_PER_MM: f32 = 72.0 / 25.4;
/// Within a label's edge, for a printer that feeds a little askew.
const INSET: f32 = 9.0;

/// A sheet of labels, three across.
struct Stationery {
    name: &'static str,
    paper: Paper,
    first: Rect,
    /// From one column to the next. The rows touch.
    pitch: f32,
    rows: usize,
}

impl Stationery {
    fn for_paper(paper: Paper) -> Self {
        match paper {
            Paper::Letter | Paper::Tabloid => Self {
                name: "Avery 5160",
                paper: Paper::Letter,
                first: Rect::new(13.5, 36.0, 189.0, 72.0),
                pitch: 198.0,
                rows: 10,
            },
            Paper::A4 | Paper::A3 => {
                let [left, top, width, height, pitch] =
                    [7.21, 15.15, 63.5, 38.1, 66.04].map(|mm| mm * POINTS_PER_MM);
                let first = Rect::new(left, top, width, height);
                Self { name: "Avery L7160", paper: Paper::A4, first, pitch, rows: 7 }
            }
        }
    }
}

/// The pieces to be sawn in the order of the cut list, and then the whole boards in laying order.
/// `before` sheets of the pack come first.
pub fn labels(plan: &Plan, paper: Paper, before: usize) -> Vec<Page> {
    let (takeoff, stationery) = (plan.takeoff(), Stationery::for_paper(paper));
    let sawn = takeoff.cuts.sawings.iter().flat_map(|sawing| {
        let boards = 0..sawing.boards.len();
        boards.flat_map(move |board| {
            sawing.parts.iter().map(move |part| (part.places[board], &*sawing.name))
        })
    });
    let places = PieceId::all(plan.layup()).map(|(place, _)| (place, ""));
    let whole = places.filter(|&(place, _)| takeoff.marks.at(place).form.making == Making::Whole);
    let pieces: Vec<_> = sawn.chain(whole).collect();
    let bundles = (1..).zip(&takeoff.bundles);
    let bundles: BTreeMap<_, usize> =
        bundles.map(|(number, b)| ((b.deck, b.courses.start), number)).collect();

    let Pt { x: height, y: width } = stationery.paper.landscape();
    let sheets = pieces.chunks(3 * stationery.rows);
    let count = before + sheets.len();
    let pages = (before + 1..).zip(sheets).map(|(number, pieces)| {
        let (mut canvas, first) = (Canvas::default(), stationery.first);
        for (i, &(place, sawing)) in pieces.iter().enumerate() {
            let (left, top) = (
                first.left + (i % 3) as f32 * stationery.pitch,
                first.top + (i / 3) as f32 * first.height(),
            );
            let bundle = bundles
                .range(..=(place.deck, place.course))
                .next_back()
                .map_or(1, |(_, &number)| number);
            label(
                &mut canvas,
                Rect::new(left, top, first.width(), first.height()),
                plan,
                place,
                sawing,
                bundle,
            );
        }
        let head = format!(
            "Sheet {number} of {count}. Piece labels for {}: print at 100%. Plan {}. {}; {}",
            stationery.name,
            plan.id(),
            plan.job().name,
            plan.job().roof.material(),
        );
        let foot = format!("{} {}", plan.verdict(), plan.job().rules.title());
        let (left, font) = (first.left + INSET, Font::SMALL);
        canvas.text(
            pt(left, first.top - 10.0),
            Anchor::Start,
            font,
            &font.shorten(&head, width - 2.0 * left),
        );
        for (i, line) in font.bold().wrap_within(&foot, width - 2.0 * left, 2).iter().enumerate() {
            let y = height - first.top + 5.0 + i as f32 * 8.0;
            canvas.text(pt(left, y), Anchor::Start, font.bold(), line);
        }
        Page { title: "Piece labels".to_owned(), size: pt(width, height), canvas }
    });
    pages.collect()
}

fn label(
    canvas: &mut Canvas,
    rect: Rect,
    plan: &Plan,
    place: PieceId,
    sawing: &str,
    bundle: usize,
) {
    let (job, mark) = (plan.job(), plan.takeoff().marks.at(place));
    let (left, right, y) = (rect.left + INSET, rect.right - INSET, rect.centre().y);
    canvas.text(pt(left, y - 19.0), Anchor::Start, Font::sized(19.0).bold(), mark.label());
    canvas.text(
        pt(right, y - 18.0),
        Anchor::End,
        Font::sized(13.0).bold(),
        &job.units.length(mark.form.length),
    );
    let position = format!("Course {}, piece {} from the left", place.course + 1, place.piece + 1);
    let source = if sawing.is_empty() { String::new() } else { format!("Cut {sawing} · ") };
    let lines = [
        (-1.0, Font::sized(9.0).bold(), position),
        (11.0, Font::sized(9.0), job.roof.decks[place.deck].name.clone()),
        (
            23.0,
            Font::SMALL.muted(),
            format!("{source}Bundle {bundle} · {} · {}", plan.id(), job.name),
        ),
    ];
    for (down, font, text) in lines {
        canvas.text(pt(left, y + down), Anchor::Start, font, &font.shorten(&text, right - left));
    }
}

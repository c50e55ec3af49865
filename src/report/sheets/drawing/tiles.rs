//! Chooses the scale of a layup drawing, and parts a large one into tiles.

use std::ops::Range;
use std::rc::Rc;

use super::dimensions::{Axis, POINTS_PER_FOOT, points, ratio_to_fit};
use super::labels::{HIGH_ROW, LOW_ROW, label_widths};
use super::lane::CLEARANCE;
use super::legend::legend;
use super::rows::Row;
use super::scene::Scene;
use super::view::{FIXED_HEIGHT, LEFT, Neighbours, View, remarks_width};
use crate::model::Member;
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Pt, Rect, Shape, pt};
use crate::report::sheets::words::{courses, from_support};
use crate::units::Length;

/// No drawing is smaller than one to this, however long its pieces.
const SMALLEST: f32 = 135.0;
/// No drawing is made larger than one to this for the sake of a short piece's label.
const LARGEST_NEEDED: f32 = 60.0;
const TALLEST_ROW: f32 = 20.0;
/// How far a tile is drawn past a match line, so that a piece that crosses it has room for a label.
const OVERLAP: f32 = 40.0;
/// The heading of a tile, with its locator.
const PART_HEADING: f32 = 27.0;

/// The whole deck in one piece, at least `least_width` wide, and the width that it takes. It is
/// `pickable` on a screen.
pub fn whole(scene: &Scene, rows: &[Row], least_width: f32, pickable: bool) -> (Panel, f32) {
    let (window, margins) = (scene.extent(), LEFT + remarks_width(scene, rows));
    let length = window[1] - window[0];
    let ratio = fitting_ratio(scene, length, least_width - margins).min(legible_ratio(scene, rows));
    let width = least_width.max(margins + points(length) / ratio);
    let row_height = lowest_row(scene, rows, ratio);
    let axis = Axis { window, left: LEFT, ratio };
    let neighbours = Neighbours::default();
    let view = View { scene, rows, axis, own: window, row_height, neighbours, pickable };
    let (drawing, unplaced) = view.draw();
    let key = legend(scene, ratio, stretch(scene, ratio, row_height), least_width, pickable);
    (Panel::stack([key, drawing].into_iter().chain(footnote(&unplaced, least_width))), width)
}

/// `rows` under `title` on one sheet with `room`, if they can be read there. A piece that has no room
/// for its length has its mark alone, and the shortest have nothing: the schedule gives them all.
pub fn on_one_sheet(scene: &Scene, rows: &[Row], title: Panel, room: Pt) -> Option<Panel> {
    /// Just over the height of the smallest type.
    const LOWEST_ROW: f32 = 7.5;
    /// At one to this, the mark of a 6 ft piece just fits it.
    const SMALLEST_FOR_MARKS: f32 = 200.0;
    let window = scene.extent();
    let ratio =
        fitting_ratio(scene, window[1] - window[0], room.x - LEFT - remarks_width(scene, rows));
    let heading = |row_height| {
        let key = legend(scene, ratio, stretch(scene, ratio, row_height), room.x, false);
        Panel::stack([title.clone(), key])
    };
    let height = room.y - heading(TALLEST_ROW).height - FIXED_HEIGHT - 1.0;
    let row_height = (height / rows.len() as f32).min(HIGH_ROW);
    (row_height >= LOWEST_ROW && ratio <= SMALLEST_FOR_MARKS).then(|| {
        let (axis, neighbours) = (Axis { window, left: LEFT, ratio }, Neighbours::default());
        let view = View { scene, rows, axis, own: window, row_height, neighbours, pickable: false };
        Panel { keep: false, ..Panel::stack([heading(row_height), view.draw().0]) }
    })
}

/// `rows` under `title`, in as few parts as will each fit a sheet with `room`.
pub fn tiled(scene: &Scene, rows: &[Row], title: Panel, room: Pt) -> Vec<Panel> {
    let (extent, width) = (scene.extent(), room.x - LEFT - remarks_width(scene, rows));
    let (ratio, cuts) = cuts(scene, legible_ratio(scene, rows), width);
    let heading = |row_height| {
        let key = legend(scene, ratio, stretch(scene, ratio, row_height), room.x, false);
        Panel::stack([title.clone(), key]).kept()
    };

    let lowest = lowest_row(scene, rows, ratio);
    let mut height = room.y - heading(TALLEST_ROW).height - FIXED_HEIGHT - 1.0;
    let is_tiled = cuts.len() > 2 || rows.len() as f32 * lowest > height;
    if is_tiled {
        height -= PART_HEADING;
    }
    let bands = rows.len().div_ceil(((height / lowest) as usize).max(1));
    let per_band = rows.len().div_ceil(bands);
    let tallest = if is_tiled { HIGH_ROW } else { TALLEST_ROW };
    let row_height = (height / per_band as f32).min(tallest);
    let bands: Vec<&[Row]> = rows.chunks(per_band).collect();

    let heading = Rc::new(heading(row_height));
    let mut panels = vec![Panel::clone(&heading)];
    let (across, overlap) = (cuts.len() - 1, length_of(OVERLAP, ratio));
    for (band, rows) in bands.iter().enumerate() {
        for (column, own) in cuts.windows(2).map(|pair| [pair[0], pair[1]]).enumerate() {
            let part = band * across + column + 1;
            let neighbours = Neighbours {
                beside: [(column > 0).then(|| part - 1), (column + 1 < across).then_some(part + 1)],
                across: [
                    (band > 0).then(|| part - across),
                    (band + 1 < bands.len()).then_some(part + across),
                ],
            };
            let window = [extent[0].max(own[0] - overlap), extent[1].min(own[1] + overlap)];
            let axis = Axis { window, left: LEFT, ratio };
            let view = View { scene, rows, axis, own, row_height, neighbours, pickable: false };
            let (drawing, unplaced) = view.draw();
            let shown = rows[0].courses().start..rows[rows.len() - 1].courses().end;
            let name = format!("Part {part} of {}", across * bands.len());
            let located = is_tiled.then(|| part_heading(scene, &name, own, &shown, room.x));
            let tile = Panel::stack(located.into_iter().chain([drawing]));
            let all = [tile].into_iter().chain(footnote(&unplaced, room.x));
            panels.extend(all.map(|panel| Panel { header: Some(Rc::clone(&heading)), ..panel }));
        }
    }
    panels
}

/// The smallest scale at which the labels fit their pieces, on one line (`form` 0) or on two. A
/// piece at a hip or a valley is left out if it has room beside it.
fn needed_ratio(scene: &Scene, rows: &[Row], form: usize) -> f32 {
    const ROOM_BESIDE: Length = Length::feet(10);
    let [left, right] = scene.extent();
    let drawn = rows.iter().filter(|row| matches!(row, Row::Course { .. }));
    let pieces = drawn.flat_map(|row| {
        let mut pieces = &scene.courses[row.courses().start].pieces[..];
        if pieces.first().is_some_and(|first| first.piece.start - left >= ROOM_BESIDE) {
            pieces = &pieces[1..];
        }
        if pieces.last().is_some_and(|last| right - last.piece.end >= ROOM_BESIDE) {
            pieces = &pieces[..pieces.len() - 1];
        }
        pieces
    });
    let ratios = pieces.map(|shown| {
        let sawn_ends = shown.mark.and_then(|mark| mark.form.board_end).map_or(0.0, |_| 7.0);
        let label = label_widths(shown, Font::SMALL)[form] + 2.0 * CLEARANCE + 1.0 + sawn_ends;
        points(shown.square_length()) / label
    });
    ratios.fold(f32::MAX, f32::min)
}

/// The largest scale at which `length` fits `width`, and no course is drawn too narrow.
fn fitting_ratio(scene: &Scene, length: Length, width: f32) -> f32 {
    ratio_to_fit(length, width).max(ratio_to_fit(scene.face, LOW_ROW))
}

fn legible_ratio(scene: &Scene, rows: &[Row]) -> f32 {
    (needed_ratio(scene, rows, 1).clamp(LARGEST_NEEDED, SMALLEST) / 5.0).floor() * 5.0
}

fn lowest_row(scene: &Scene, rows: &[Row], ratio: f32) -> f32 {
    if ratio <= needed_ratio(scene, rows, 0) { LOW_ROW } else { HIGH_ROW }
}

fn stretch(scene: &Scene, ratio: f32, row_height: f32) -> f32 {
    row_height * ratio / points(scene.face)
}

fn length_of(paper: f32, ratio: f32) -> Length {
    Length::feet(1).scaled(f64::from(paper * ratio / POINTS_PER_FOOT))
}

/// The scale, and the deck's two ends with the match lines between them: the fewest tiles `width`
/// wide at `legible` or larger, and the largest scale that needs no more.
fn cuts(scene: &Scene, legible: f32, width: f32) -> (f32, Vec<Length>) {
    let [start, end] = scene.extent();
    let whole = fitting_ratio(scene, end - start, width);
    if whole <= legible {
        return (whole, vec![start, end]);
    }
    let at = |ratio: f32| {
        let (reach, overlap) = (length_of(width, ratio), length_of(OVERLAP, ratio));
        let (mut cuts, mut from) = (vec![start], start);
        while end - from > reach {
            let furthest = from + reach - overlap;
            let given = scene.deck.given_members();
            let supports = given.filter_map(Member::square_at);
            let cut = supports.filter(|&x| x <= furthest && x > from + reach / 3).max();
            cuts.push(cut.unwrap_or(furthest));
            from = cut.unwrap_or(furthest) - overlap;
        }
        cuts.push(end);
        (ratio, cuts)
    };
    let fewest = at(legible);
    let larger =
        (1..).map(|step| legible - 5.0 * step as f32).take_while(|&ratio| ratio >= LARGEST_NEEDED);
    larger.map(at).take_while(|(_, cuts)| cuts.len() <= fewest.1.len()).last().unwrap_or(fewest)
}

/// Says what a tile shows, beside a small plan of the deck with that part shaded.
fn part_heading(
    scene: &Scene,
    name: &str,
    own: [Length; 2],
    shown: &Range<usize>,
    width: f32,
) -> Panel {
    let (mut canvas, extent) = (Canvas::default(), scene.extent());
    let end = |side: usize, name: &str| match own[side] == extent[side] {
        true => format!("the {name} end"),
        false => {
            let place = from_support(scene.deck, None, scene.units, own[side]);
            let support = place.strip_prefix("on ").map(|name| format!("support {name}"));
            support.unwrap_or_else(|| place.trim_start_matches("at ").to_owned())
        }
    };
    let along = format!(", from {} to {}", end(0, "left"), end(1, "right"));
    let about = courses(shown) + if own == extent { "" } else { &along };
    let right = canvas.text(pt(0.0, 14.0), Anchor::Start, Font::HEADING, name).right;
    canvas.text(pt(right + 8.0, 14.5), Anchor::Start, Font::BODY, &about);

    let map = Rect::new(width - 110.0, 1.0, 109.0, PART_HEADING - 4.0);
    let courses = &scene.deck.courses;
    let on_map = |x: Length, y: Length| {
        let along = points(x - extent[0]) / points(extent[1] - extent[0]);
        let across = points(y) / points(courses[courses.len() - 1].far);
        pt(map.left + map.width() * along, map.bottom - map.height() * across)
    };
    let corners =
        [on_map(own[0], courses[shown.start].near), on_map(own[1], courses[shown.end - 1].far)];
    canvas.frame(
        Rect::between(corners[0], corners[1]),
        Some(Ink::PALE_STEEL),
        Pen::solid(1.0, Ink::STEEL),
    );
    let outline = scene.deck.shape.outline.iter().map(|corner| on_map(corner.x, corner.y));
    canvas.shape(Shape::Polygon(outline.collect()), None, Some(Pen::MEDIUM));
    canvas.text(pt(map.left - 5.0, 14.5), Anchor::End, Font::SMALL.muted(), "Place on the deck");
    Panel::new(PART_HEADING, canvas)
}

fn footnote(unplaced: &[String], width: f32) -> Vec<Panel> {
    if unplaced.is_empty() {
        return Vec::new();
    }
    Panel::paragraph(Font::SMALL, &format!("No room to label: {}.", unplaced.join("; ")), width)
}

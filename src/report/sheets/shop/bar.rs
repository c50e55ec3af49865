//! A board as a bar: its pieces, its waste and where the saw goes.

use crate::plan::{Form, Plan, Sawing, Side};
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Rect, Shape, pt};
use crate::report::sheets::words::tape;
use crate::units::Length;

const HEIGHT: f32 = 12.0;

/// `scale` is in points for each inch of board. The figures beneath keep within `width`.
pub fn bar(plan: &Plan, sawing: &Sawing, scale: f32, width: f32) -> Panel {
    let mut drawn = Canvas::default();
    let canvas = &mut drawn;
    let (units, marks) = (plan.job().units, &plan.takeoff().marks);
    let x = |at: Length| at.as_inches() as f32 * scale;
    let rect = |from, to| Rect::between(pt(x(from), 0.0), pt(x(to), HEIGHT));
    let whole = rect(Length::ZERO, sawing.actual);
    canvas.hatch(whole, 2.5, true, Pen::FINE);
    canvas.frame(whole, None, Pen::FINE);
    let name = |canvas: &mut Canvas, room: Rect, font: Font, texts: [String; 2]| {
        if let Some(text) = texts.iter().find(|text| font.width(text) + 4.0 <= room.width()) {
            canvas.text(room.centre(), Anchor::Middle, font, text);
        }
    };
    for offcut in sawing.offcuts.iter().filter(|offcut| offcut.keep) {
        let rect = rect(offcut.from, offcut.from + offcut.length);
        canvas.frame(rect, Some(Ink::WHITE), Pen::MEDIUM);
        name(
            canvas,
            rect,
            Font::SMALL,
            [format!("keep {}", tape(units, offcut.length)), "keep".to_owned()],
        );
    }
    for part in &sawing.parts {
        let mark = &marks[part.mark];
        let room = shaped(
            canvas,
            rect(part.from, part.to),
            &mark.form,
            plan.job().roof.decking_of(mark.form.decking).face,
        );
        let texts =
            [format!("{}  {}", mark.name, tape(units, mark.form.length)), mark.name.clone()];
        name(canvas, room, Font::SMALL.bold(), texts);
    }

    // Of the two sides of one kerf, the first is marked.
    let cuts = sawing.parts.iter().flat_map(|part| [part.from, part.to]);
    let (mut clear_from, trim) = (whole.left - 2.0, sawing.trim);
    for cut in cuts.filter(|&cut| trim < cut && cut < sawing.actual - trim) {
        let (text, x) = (tape(units, cut), x(cut));
        let half = Font::SMALL.width(&text) / 2.0;
        let centre = x.min(width - half);
        if centre - half >= clear_from {
            canvas.line(pt(x, whole.top - 1.5), pt(x, whole.bottom + 1.5), Pen::HEAVY);
            canvas.text(pt(centre, whole.bottom + 6.0), Anchor::Middle, Font::SMALL, &text);
            clear_from = centre + half + 3.0;
        }
    }
    Panel::new(HEIGHT + 11.0, drawn)
}

/// Draws a piece in `rect` with its tongue uppermost, and returns the room left for its name. A
/// slanted end shows only its hand, and not its angle.
fn shaped(canvas: &mut Canvas, rect: Rect, form: &Form, face: Length) -> Rect {
    let slant = (rect.width() / 2.0).min(5.0);
    let [left, right] =
        form.shaping.bevels.map(|bevel| match bevel.map(|bevel| bevel.long_point) {
            None => [0.0, 0.0],
            Some(Side::Groove) => [slant, 0.0],
            Some(Side::Tongue) => [0.0, slant],
        });
    let insets = [left[0], -right[0], -right[1], left[1]];
    let corners = rect.corners().into_iter().zip(insets).map(|(corner, by)| corner + pt(by, 0.0));
    canvas.shape(Shape::Polygon(corners.collect()), Some(Ink::CEDAR), Some(Pen::MEDIUM));

    let mut room = Rect {
        left: rect.left + left[0] + left[1],
        right: rect.right - right[0] - right[1],
        ..rect
    };
    for notch in &form.shaping.notches {
        let at = |along: Length, across: Length| {
            let shares = [(along, form.length), (across, face)]
                .map(|(a, b)| (a.as_inches() / b.as_inches()) as f32);
            pt(rect.left + shares[0] * rect.width(), rect.bottom - shares[1] * rect.height())
        };
        let cut = Rect::between(at(notch.from, notch.across[0]), at(notch.to, notch.across[1]));
        canvas.frame(cut, Some(Ink::WHITE), Pen::MEDIUM);
        if cut.left - room.left > room.right - cut.right {
            room.right = room.right.min(cut.left);
        } else {
            room.left = room.left.max(cut.right);
        }
    }
    room
}

//! The key to a layup drawing. It explains only what that drawing has.

use super::dimensions::{SCALE_BAR, scale_bar};
use super::scene::Scene;
use super::symbols::{self, FASCIA, Hatch, JOINT};
use crate::model::{Edge, Run};
use crate::plan::Making;
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Pen, Rect, pt};
use crate::report::sheets::words::tape_unit;
use crate::units::Length;

const LINE: f32 = 14.0;
const SWATCH: f32 = 18.0;

#[derive(Clone, Copy)]
enum Key {
    Piece(Option<Making>, Option<Hatch>),
    Gap,
    Joint,
    Fascia,
    Support,
    Member,
    Presumed,
    Passage,
    LongPoint,
    SawnEnd,
    Breach,
}

/// `stretch` is how many times too wide the courses are drawn. A screen has no fixed scale.
pub fn legend(scene: &Scene, ratio: f32, stretch: f32, width: f32, on_screen: bool) -> Panel {
    let mut canvas = Canvas::default();
    let (mut x, mut y) = (0.0, LINE / 2.0 - 2.0);
    for (key, meaning) in keys(scene) {
        let room = SWATCH + 4.0 + Font::SMALL.width(meaning);
        if x + room > width {
            (x, y) = (0.0, y + LINE);
        }
        key.draw(&mut canvas, Rect::new(x, y - 4.5, SWATCH, 9.0));
        canvas.text(pt(x + SWATCH + 4.0, y), Anchor::Start, Font::SMALL, meaning);
        x += room + 12.0;
    }

    let scale = if on_screen { "To scale".to_owned() } else { format!("Scale 1:{ratio}") };
    let scale = format!(
        "Seen from above. {scale} along the courses; their width is stretched {stretch:.1} \
         times, so do not scale across them.{}",
        tape_unit(scene.units)
    );
    let note = Panel::stack(Panel::paragraph(Font::SMALL.muted(), &scale, width - SCALE_BAR - 8.0));
    let mut bar = Canvas::default();
    scale_bar(&mut bar, pt(0.0, 4.5), ratio, scene.units);
    let note = note.beside(width - SCALE_BAR, Panel::new(9.0, bar));
    Panel::stack([Panel::new(y + LINE / 2.0 + 1.0, canvas), note, Panel::gap(3.0)])
}

fn keys(scene: &Scene) -> impl Iterator<Item = (Key, &'static str)> {
    let made = |making| scene.pieces().any(|shown| shown.making() == Some(making));
    let is_slanted = |run: &Run| {
        run.edges().into_iter().any(Edge::is_slanted)
            || run.crossings.iter().any(|at| at.lean != Length::ZERO)
    };
    let courses = || scene.courses.iter();
    let keys = [
        (made(Making::Whole), Key::Piece(Some(Making::Whole), None), "W: whole board"),
        (made(Making::Cut), Key::Piece(Some(Making::Cut), None), "P: cut piece"),
        (made(Making::Fitted), Key::Piece(Some(Making::Fitted), None), "fit: cut in place"),
        (made(Making::Laid), Key::Piece(Some(Making::Laid), Some(Hatch::Laid)), "L: already laid"),
        (courses().any(|course| course.tie), Key::Piece(None, Some(Hatch::Tie)), "tie course"),
        (
            scene.pieces().any(|shown| shown.floating),
            Key::Piece(None, Some(Hatch::Floating)),
            "floating piece: on no support",
        ),
        (
            (0..scene.courses.len()).any(|course| !scene.gaps(course).is_empty()),
            Key::Gap,
            "no piece",
        ),
        (true, Key::Joint, "end joint"),
        (scene.fascia != [false; 2], Key::Fascia, "structural fascia, fastened to every piece"),
        (true, Key::Support, "centre of support"),
        (
            scene.deck.members.iter().any(|member| member.width.is_some()),
            Key::Member,
            "support, at its width",
        ),
        (!scene.passages.is_empty(), Key::Passage, "a member passes through an opening"),
        (scene.deck.presumes_members(), Key::Presumed, symbols::PRESUMED_MEANS),
        (
            scene.deck.runs().any(is_slanted),
            Key::LongPoint,
            "long point, to which the length runs; angles are from square",
        ),
        (
            scene.pieces().filter_map(|shown| shown.mark).any(|mark| mark.form.board_end.is_some()),
            Key::SawnEnd,
            "sawn end; other square ends are factory ends",
        ),
        (
            courses().any(|course| !course.breaches.is_empty()),
            Key::Breach,
            "breach, numbered as listed",
        ),
    ];
    keys.into_iter().filter(|(shown, ..)| *shown).map(|(_, key, meaning)| (key, meaning))
}

impl Key {
    fn draw(self, canvas: &mut Canvas, rect: Rect) {
        let centre = rect.centre();
        let mut piece = |making| canvas.frame(rect, Some(symbols::ground(making)), Pen::FINE);
        match self {
            Self::Piece(making, hatch) => {
                piece(making);
                hatch.into_iter().for_each(|hatch| hatch.draw(canvas, rect));
            }
            Self::Joint => {
                piece(None);
                canvas.line(pt(centre.x, rect.top), pt(centre.x, rect.bottom), JOINT);
            }
            Self::SawnEnd => {
                piece(Some(Making::Cut));
                symbols::sawn_end(canvas, pt(rect.left, centre.y), 1.0);
            }
            Self::Fascia => canvas.line(
                pt(rect.right - 2.0, rect.top),
                pt(rect.right - 2.0, rect.bottom),
                FASCIA,
            ),
            Self::Gap => Hatch::Gap.draw(canvas, rect),
            Self::Support => {
                canvas.line(pt(rect.left, centre.y), pt(rect.right, centre.y), Pen::CENTRELINE);
            }
            Self::Passage => {
                canvas.line(pt(rect.left, centre.y), pt(rect.right, centre.y), symbols::FLAW);
            }
            Self::Member => symbols::member(canvas, rect.grown(0.0, -2.0).corners().into()),
            Self::Presumed => {
                symbols::presumed(canvas, [pt(rect.left, centre.y), pt(rect.right, centre.y)])
            }
            Self::LongPoint => {
                let [tip, heel] = [pt(rect.left + 2.0, rect.bottom), pt(centre.x, rect.top)];
                let sides =
                    [[tip, pt(rect.right, tip.y)], [tip, heel], [heel, pt(rect.right, heel.y)]];
                canvas.lines(sides.into(), Pen::FINE);
                symbols::long_point(canvas, tip);
            }
            Self::Breach => symbols::ring(canvas, centre),
        }
    }
}

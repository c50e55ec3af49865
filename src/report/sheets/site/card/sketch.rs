//! A few courses over a few supports, to show one rule. Places along them are in hundredths.

use crate::report::sheets::drawing::{JOINT, member};
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Rect, pt};

const COURSE: f32 = 10.0;
/// The courses of the tallest sketch, to which the others are padded.
const MOST_COURSES: usize = 4;
/// How far a support shows beyond the courses.
const PAST: f32 = 3.0;
/// Below the courses, for a measure.
const BELOW: f32 = 20.0;

pub struct Sketch {
    pub supports: &'static [u8],
    /// The joints of each course, from the bottom up.
    pub courses: &'static [&'static [u8]],
    /// Where no joint may fall: a course, and the two ends of the stretch.
    pub barred: &'static [(usize, u8, u8)],
    /// The two ends of the distance that the rule sets.
    pub measured: [u8; 2],
}

impl Sketch {
    pub fn draw(&self, measure: Option<&str>, width: f32) -> Panel {
        let (mut canvas, foot) = (Canvas::default(), PAST + 1.0 + MOST_COURSES as f32 * COURSE);
        let x = |hundredths: u8| 1.0 + (width - 2.0) * f32::from(hundredths) / 100.0;
        let stretch = |course: usize, from, to| {
            let bottom = foot - course as f32 * COURSE;
            Rect { left: x(from), right: x(to), top: bottom - COURSE, bottom }
        };
        let top = foot - self.courses.len() as f32 * COURSE;
        for course in 0..self.courses.len() {
            canvas.frame(stretch(course, 0, 100), Some(Ink::PINE), Pen::FINE);
        }
        for &support in self.supports {
            let face = Rect {
                left: x(support) - 2.5,
                right: x(support) + 2.5,
                top: top - PAST,
                bottom: foot + PAST,
            };
            member(&mut canvas, face.corners().into());
        }
        for &(course, from, to) in self.barred {
            canvas.hatch(stretch(course, from, to), 2.5, true, Pen::solid(0.7, Ink::RED));
        }
        for (course, joints) in self.courses.iter().enumerate() {
            for Rect { left, top, bottom, .. } in
                joints.iter().map(|&joint| stretch(course, joint, joint))
            {
                canvas.line(pt(left, top), pt(left, bottom), JOINT);
            }
        }
        if let Some(measure) = measure {
            let ([from, to], y) = (self.measured.map(x), foot + PAST + 3.0);
            let [left, right] = [from, to].map(|x| [pt(x, foot + 1.0), pt(x, y + 2.0)]);
            canvas.lines(vec![left, right, [pt(from, y), pt(to, y)]], Pen::MEDIUM);
            let font = Font::SMALL.bold();
            let half = font.width(measure) / 2.0;
            let middle = from.midpoint(to).min(width - half).max(half);
            canvas.text(pt(middle, y + 7.0), Anchor::Middle, font, measure);
        }
        Panel::new(foot + BELOW, canvas)
    }
}

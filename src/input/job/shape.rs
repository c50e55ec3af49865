//! The three ways to give a deck's shape: a rectangle, an outline, or a whole roof.

mod curve;
mod laying;
mod members;
mod openings;

use super::file::DeckFile;
use super::measuring::Measuring;
use crate::input::{Key, Problems, Typed};
use crate::model::{Direction, Point, RoofPlan, Shape, sides};
use crate::units::{Length, Slope, Units, among};

/// The longest side of a deck.
pub const LONGEST: Length = Length::feet(10_000);
const MOST_SPANS: usize = 1000;
pub const MOST_CORNERS: usize = 200;

/// A shape, and the name of its plane if it is one of a roof's.
type Plane = (Option<&'static str>, Shape);

/// One `[[deck]]`, with what has been read of it so far.
pub struct Form<'a> {
    pub file: &'a DeckFile,
    pub key: &'a Key,
    pub slope: Slope,
    pub direction: Direction,
    pub units: Units,
    pub measuring: Measuring,
}

impl Form<'_> {
    /// `None` if anything is wrong.
    pub fn shapes(&self, problems: &mut Problems) -> Option<Vec<Plane>> {
        let (file, before) = (self.file, problems.count());
        let (planes, form, keys) = if let Some(roof) = &file.roof {
            (self.roof(roof, problems), "roof", "length width spacing overhangs")
        } else if let (Some(outline), false) = (&file.outline, file.member.is_empty()) {
            (
                self.outline(outline, problems),
                "member",
                "outline member notch_bearing place in_plan radius rise",
            )
        } else if let Some(outline) = &file.outline {
            let keys = "outline supports support_names place in_plan radius rise";
            (self.outline(outline, problems), "outline", keys)
        } else {
            let keys = "spans overhangs width support_names place in_plan radius rise";
            (self.rectangle(problems), "spans", keys)
        };
        let given = [
            ("spans", file.spans.is_some()),
            ("overhangs", file.overhangs.is_some()),
            ("width", file.width.is_some()),
            ("outline", file.outline.is_some()),
            ("supports", file.supports.is_some()),
            ("support_names", file.support_names.is_some()),
            ("member", !file.member.is_empty()),
            ("notch_bearing", file.notch_bearing),
            ("place", file.place.is_some()),
            ("length", file.length.is_some()),
            ("spacing", file.spacing.is_some()),
            ("in_plan", file.in_plan),
            ("radius", file.radius.is_some()),
            ("rise", file.rise.is_some()),
        ];
        let is_stray = |&(name, given): &(&str, bool)| given && !among(name, keys);
        for (name, _) in given.into_iter().filter(is_stray) {
            let cure = match name {
                "place" => "to place a whole roof, give it as a [[wing]]",
                "notch_bearing" => "leave it out, or list the deck's members",
                _ => {
                    "give spans and width; or outline, and supports or members; or roof, length, \
                      width and spacing"
                }
            };
            problems.add(&self.key.key(name), format!("`{name}` does not go with `{form}`"), cure);
        }
        let mut planes = planes.unwrap_or_default();
        self.frame(&mut planes, problems);
        self.open(&mut planes, problems)?;
        for (plane, shape) in &mut planes {
            shape.step = self.units.cutting_step();
            if plane.is_none() {
                self.curve(shape, problems);
            }
        }
        (problems.count() == before).then_some(planes)
    }

    fn rectangle(&self, problems: &mut Problems) -> Option<Vec<Plane>> {
        let width = problems.positive(&self.key.key("width"), &self.file.width);
        let overhangs = self.overhangs(problems);
        let key = self.key.key("spans");
        let Some(typed) = self.file.spans.as_ref().filter(|spans| !spans.is_empty()) else {
            problems.missing(&key, r#"["10ft", "10ft", "10ft"]"#);
            return None;
        };
        within_limit(&key, typed.len(), MOST_SPANS, problems)?;
        let span = |(index, typed)| {
            let span = problems.read(&key.index(index), typed)?;
            if span == Length::ZERO {
                let cure = "give the distance between its supports' centrelines";
                problems.add(&key.index(index), "the span is zero", cure);
            }
            Some(span)
        };
        let spans: Vec<_> = typed.iter().enumerate().map(span).collect();
        let spans: Vec<Length> = spans.into_iter().collect::<Option<_>>()?;
        let odd = spans.iter().position(|&span| is_odd_span(span));
        odd.inspect(|&index| self.warn_of_span(&key.index(index), spans[index], problems));
        if let Some(width) = width.filter(|&width| width < Length::feet(2)) {
            let message =
                format!("the deck is only {} wide; is the unit right?", self.units.length(width));
            problems.warn(&self.key.key("width"), message);
        }
        let spans: Vec<_> = spans.into_iter().map(|span| self.measuring.along(span)).collect();
        let overhangs = overhangs?.map(|overhang| self.measuring.along(overhang));
        Some(vec![(None, Shape::rectangle(&spans, overhangs, self.measuring.across(width?)))])
    }

    fn outline(
        &self,
        corners: &[Vec<Typed<Length>>],
        problems: &mut Problems,
    ) -> Option<Vec<Plane>> {
        let outline = self.corners(&self.key.key("outline"), corners, problems);
        if !self.file.member.is_empty() {
            return Some(vec![(None, Shape::new(outline?, Vec::new()))]);
        }
        let key = self.key.key("supports");
        let Some(typed) = &self.file.supports else {
            problems.missing(&key, r#"["0ft", "10ft", "20ft", "30ft"]"#);
            return None;
        };
        within_limit(&key, typed.len(), MOST_SPANS + 1, problems)?;
        let supports = self
            .lengths(&key, typed, problems)?
            .into_iter()
            .map(|x| self.measuring.along(x))
            .collect();
        let outline = outline?;
        self.warn_of_skew(&outline, problems);
        Some(vec![(None, Shape::new(outline, supports))])
    }

    fn roof(&self, roof: &str, problems: &mut Problems) -> Option<Vec<Plane>> {
        let key = |name| self.key.key(name);
        let is_hip = problems.choose(&key("roof"), "roof", roof, [("hip", true), ("gable", false)]);
        let length = problems.positive(&key("length"), &self.file.length);
        let width = problems.positive(&key("width"), &self.file.width);
        let spacing = problems.positive(&key("spacing"), &self.file.spacing);
        if self.file.slope.is_none() {
            problems.missing(&key("slope"), "\"8:12\"");
        }
        if self.direction == Direction::UpSlope {
            let cure = "for decking on purlins, give each slope as a deck with its spans";
            problems.add(&key("direction"), "the courses of a `roof` run across the slope", cure);
        }
        let [left, right] = self.overhangs(problems)?;
        let step = self.units.cutting_step();
        let plan =
            RoofPlan { length: length?, width: width?, pitch: self.slope, spacing: spacing?, step };
        let spans = plan.length.max(plan.width).ticks() / plan.spacing.ticks();
        within_limit(&key("spacing"), spans as usize, MOST_SPANS, problems)?;
        if is_odd_span(plan.spacing) {
            self.warn_of_span(&key("spacing"), plan.spacing, problems);
        }
        let (message, cure) = match is_hip? {
            true if self.file.overhangs.is_some() => (
                "a hip roof's courses end on its hips",
                "leave `overhangs` out, and count the eaves in its length and width",
            ),
            false if left != right => (
                "a gable roof's overhangs must be equal",
                "for unequal ones, give each slope as a deck with its spans",
            ),
            false if left * 2 >= plan.length => {
                ("the overhangs take up the whole length", "shorten them")
            }
            is_hip => {
                let planes = if is_hip { plan.hip() } else { plan.gable(left) };
                return Some(planes.into_iter().map(|(name, shape)| (Some(name), shape)).collect());
            }
        };
        problems.add(&key("overhangs"), message, cure);
        None
    }

    fn corners(
        &self,
        key: &Key,
        typed: &[Vec<Typed<Length>>],
        problems: &mut Problems,
    ) -> Option<Vec<Point>> {
        within_limit(key, typed.len(), MOST_CORNERS, problems)?;
        let corner =
            |(index, typed): (usize, &Vec<_>)| self.point(&key.index(index), typed, problems);
        typed.iter().enumerate().map(corner).collect::<Vec<_>>().into_iter().collect()
    }

    fn point(&self, key: &Key, typed: &[Typed<Length>], problems: &mut Problems) -> Option<Point> {
        let [x, y] = self.pair(key, typed, "[x, y]", problems)?;
        Some(self.measuring.point(Point { x, y }))
    }

    fn overhangs(&self, problems: &mut Problems) -> Option<[Length; 2]> {
        match &self.file.overhangs {
            Some(typed) => self.pair(&self.key.key("overhangs"), typed, "[left, right]", problems),
            None => Some([Length::ZERO; 2]),
        }
    }

    fn pair(
        &self,
        key: &Key,
        typed: &[Typed<Length>],
        form: &str,
        problems: &mut Problems,
    ) -> Option<[Length; 2]> {
        if typed.len() != 2 {
            problems.add(
                key,
                format!("two lengths are needed, not {}", typed.len()),
                format!("give {form}"),
            );
            return None;
        }
        self.lengths(key, typed, problems)?.try_into().ok()
    }

    fn lengths(
        &self,
        key: &Key,
        typed: &[Typed<Length>],
        problems: &mut Problems,
    ) -> Option<Vec<Length>> {
        let read =
            typed.iter().enumerate().map(|(index, typed)| problems.read(&key.index(index), typed));
        read.collect::<Vec<_>>().into_iter().collect()
    }

    /// A slip of the pen, or a skewed overhang, would otherwise be taken to rest on a member.
    fn warn_of_skew(&self, outline: &[Point], problems: &mut Problems) {
        /// Along the courses for each unit across them: 15°. Hips and valleys are further out.
        const SLIGHT: f64 = 0.27;
        for (index, [from, to]) in sides(outline).enumerate() {
            let skew = (to.x - from.x).abs();
            if Length::ZERO < skew && skew < (to.y - from.y).abs().scaled(SLIGHT) {
                let message = format!(
                    "the side from this corner is {} out of square, so it is taken to have a \
                     member under it; if it overhangs, list the deck's members",
                    self.units.length(skew)
                );
                problems.warn(&self.key.key("outline").index(index), message);
            }
        }
    }

    fn warn_of_span(&self, key: &Key, span: Length, problems: &mut Problems) {
        problems.warn(
            key,
            format!(
                "a span of {} is unusual for decking; is the unit right?",
                self.units.length(span)
            ),
        );
    }
}

fn within_limit(key: &Key, count: usize, most: usize, problems: &mut Problems) -> Option<()> {
    if count > most {
        let message = format!("`{}` gives {count}, which is over the limit of {most}", key.name());
        problems.add(key, message, "split the deck into several");
    }
    (count <= most).then_some(())
}

fn is_odd_span(span: Length) -> bool {
    !(Length::feet(2)..=Length::feet(30)).contains(&span)
}

//! The words on one course of a layup drawing: breaches, marks, lengths and saw angles.

use super::course::{CourseRow, Layers};
use super::lane::{CLEARANCE, Lane, Span};
use super::scene::PieceScene;
use super::symbols;
use crate::model::{Member, Piece, reaches, x_on};
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Rect, Text, pt};
use crate::report::sheets::words::from_support;

/// A row this high holds a label on one line.
pub const LOW_ROW: f32 = 12.5;
/// A row this high holds a mark above its length.
pub const HIGH_ROW: f32 = 17.0;
/// Rows under [`LOW_ROW`] would be crowded by an angle each, so one course in this many has them.
const ANGLES_EVERY: usize = 5;
const MARK_GAP: f32 = 3.5;

/// The width of a piece's label on one line, and on two.
pub fn label_widths(shown: &PieceScene, font: Font) -> [f32; 2] {
    let (mark, length) = (font.bold().width(shown.name()), font.width(&shown.length));
    [if mark == 0.0 { length } else { mark + MARK_GAP + length }, mark.max(length)]
}

impl CourseRow<'_> {
    /// What matters most chooses its place first.
    pub fn annotate(
        &self,
        pieces: &[&PieceScene],
        notches: &[Rect],
        layers: &mut Layers,
        lane: &mut Lane,
    ) {
        let deck = self.scene.deck;
        let breaches = self.ring_breaches(layers, lane);
        let supports = self.supports();
        for (x, numbers) in breaches {
            let width = symbols::flag_width(&numbers);
            let ([least, most], reach) = (self.axis.span(), width + 40.0);
            if let Some(left) =
                lane.near([least.max(x - reach), most.min(x + reach)], width, x + 1.0)
            {
                symbols::flag(&mut layers.labels, pt(left, self.middle()), &numbers);
            }
        }
        for shown in pieces {
            if !self.label(shown, &supports, notches, layers, lane) && self.owns(shown.piece) {
                let from =
                    from_support(deck, Some(self.course), self.scene.units, shown.piece.start);
                let label = format!("{} {}", shown.name(), shown.length);
                let course = self.course + 1;
                layers.unplaced.push(format!("course {course}, {}, starting {from}", label.trim()));
            }
        }
        if self.bottom - self.top >= LOW_ROW || self.course.is_multiple_of(ANGLES_EVERY) {
            pieces.iter().for_each(|shown| self.saw_angles(shown, layers, lane));
        }
    }

    /// Where each member lies across the row.
    fn supports(&self) -> Vec<Span> {
        let (deck, runs) = (self.scene.deck, &self.scene.deck.courses[self.course].runs);
        let crossings = runs.iter().flat_map(|run| run.supports.iter().zip(&run.crossings));
        let spans = crossings.filter(|&(&x, _)| self.axis.shows(x)).map(|(&x, crossing)| {
            let half =
                (deck.member(crossing.member).width.unwrap_or_default() + crossing.lean.abs()) / 2;
            [self.axis.x(x - half) - 1.0, self.axis.x(x + half) + 1.0]
        });
        spans.collect()
    }

    /// Names `member` where it crosses the row, if there is room.
    pub fn tag(&self, member: &Member, labels: &mut Canvas, lane: &mut Lane) -> bool {
        let middle = self.scene.deck.courses[self.course].middle();
        let crossing = x_on(member.ends, middle)
            .filter(|&x| reaches(member.ends, middle) && self.axis.shows(x));
        let Some(x) = crossing else { return false };
        let (x, [least, most]) = (self.axis.x(x), self.axis.span());
        let width = symbols::tag_room(pt(x, self.middle()), &member.name).width();
        // Where a joint is on the member, the name stands beside it.
        let reach = width + 3.0 * CLEARANCE;
        let left = lane.near([least.max(x - reach), most.min(x + reach)], width, x);
        if let Some(left) = left {
            let room = symbols::tag_room(pt(left + width / 2.0, self.middle()), &member.name);
            let room =
                Rect { top: room.top.max(self.top), bottom: room.bottom.min(self.bottom), ..room };
            symbols::tag(labels, room, &member.name);
        }
        left.is_some()
    }

    /// Whether `piece` is more this tile's than the next one's.
    fn owns(&self, piece: Piece) -> bool {
        (self.own[0]..=self.own[1]).contains(&((piece.start + piece.end) / 2))
    }

    /// Rings each place of a breach, and returns it with the numbers of its findings.
    fn ring_breaches(&self, layers: &mut Layers, lane: &mut Lane) -> Vec<(f32, String)> {
        let breaches = self.scene.courses[self.course].breaches.iter();
        let mut placed: Vec<_> = breaches.filter_map(|&(number, x)| Some((x?, number))).collect();
        placed.retain(|&(x, _)| self.axis.shows(x));
        placed.sort();
        let rings = placed.chunk_by(|a, b| a.0 == b.0).map(|here| {
            let x = self.axis.x(here[0].0);
            symbols::ring(&mut layers.labels, pt(x, self.middle()));
            lane.block([x - symbols::RING, x + symbols::RING]);
            (x, flag_text(here.iter().map(|&(_, number)| number)))
        });
        rings.collect()
    }

    /// Within the piece, and off the supports and notches if it can be; or else beside the piece.
    fn label(
        &self,
        shown: &PieceScene,
        supports: &[Span],
        notches: &[Rect],
        layers: &mut Layers,
        lane: &mut Lane,
    ) -> bool {
        let within = self.square_part(shown.piece).map(|rect| [rect.left, rect.right]);
        let stacks = self.bottom - self.top >= HIGH_ROW;
        let forms = [(self.font, false), (Font::SMALL, false), (Font::SMALL, true)];
        let forms = forms.into_iter().filter(|&(_, stacked)| stacks || !stacked);
        let width = |(font, stacked)| label_widths(shown, font)[usize::from(stacked)];
        let ground = symbols::ground(shown.making());
        let notched: Vec<Span> = notches.iter().map(|notch| [notch.left, notch.right]).collect();
        let both = [supports, &notched].concat();
        let avoided = [&both[..], &notched, &[]].into_iter();
        let mut tries = avoided.flat_map(|avoid| forms.clone().map(move |form| (form, avoid)));
        let inside = tries.find_map(|(form, avoid)| {
            Some((form, lane.centre(within?, width(form), avoid)?, ground))
        });
        let Some((form @ (font, stacked), left, ground)) = inside.or_else(|| {
            let form = (Font::SMALL, false);
            let left = [1, 0]
                .into_iter()
                .find_map(|side| self.beyond(shown.piece, side, width(form), lane));
            Some((form, left?, Ink::WHITE))
        }) else {
            return self.mark_alone(shown, layers, lane);
        };

        let (labels, right) = (&mut layers.labels, left + width(form));
        let lift = if stacked { font.size / 2.0 + 0.2 } else { 0.0 };
        let (centre, height) = (left.midpoint(right), self.patch(font.size + 2.0 * lift));
        // Over a notch, the label keeps to the edge that is left whole.
        let aside = ((self.bottom - self.top - height) / 2.0 - 0.5).max(0.0);
        let y = match notches.iter().find(|notch| notch.left < right && left < notch.right) {
            None => self.middle(),
            Some(notch) if notch.centre().y > self.middle() => self.middle() - aside,
            Some(_) => self.middle() + aside,
        };
        labels.fill(Rect::around(pt(centre, y), right - left + 2.0, height), ground);
        if stacked {
            labels.text(pt(centre, y - lift), Anchor::Middle, font.bold(), shown.name());
            labels.text(pt(centre, y + lift), Anchor::Middle, font, &shown.length);
        } else {
            labels.text(pt(left, y), Anchor::Start, font.bold(), shown.name());
            labels.text(pt(right, y), Anchor::End, font, &shown.length);
        }
        true
    }

    /// Where there is no room for its length, which the schedule gives.
    fn mark_alone(&self, shown: &PieceScene, layers: &mut Layers, lane: &mut Lane) -> bool {
        let (name, font) = (shown.name(), Font::SMALL.bold());
        let within = self.square_part(shown.piece).filter(|_| !name.is_empty());
        let left =
            within.and_then(|rect| lane.centre([rect.left, rect.right], font.width(name), &[]));
        if let Some(left) = left {
            self.patched(layers, left, font, name, symbols::ground(shown.making()));
        }
        left.is_some()
    }

    /// The height of the patch behind text this `high`, which keeps within the row.
    fn patch(&self, high: f32) -> f32 {
        (high + 1.0).min(self.bottom - self.top - 0.4)
    }

    fn patched(&self, layers: &mut Layers, left: f32, font: Font, text: &str, ground: Ink) {
        let text = Text::new(pt(left, self.middle()), Anchor::Start, font, text);
        layers.labels.fill(
            Rect::around(text.bounds().centre(), text.width() + 2.4, self.patch(font.size)),
            ground,
        );
        layers.labels.write(text);
    }

    /// Takes `width` just off the left end of `piece` (`side` 0) or its right, if no piece is there.
    fn beyond(&self, piece: Piece, side: usize, width: f32, lane: &mut Lane) -> Option<f32> {
        let (reach, [least, most]) = (width + 2.0 * CLEARANCE + 1.0, self.axis.span());
        let (start, end) = (self.axis.x(piece.start) - 1.0, self.axis.x(piece.end) + 1.0);
        let [left, right] = [[start - reach, start], [end, end + reach]][side];
        let mut others = self.scene.courses[self.course].pieces.iter().map(|other| other.piece);
        let bare =
            others.all(|other| self.axis.x(other.end) <= left || self.axis.x(other.start) >= right);
        (bare && least <= left && right <= most).then(|| lane.centre([left, right], width, &[]))?
    }

    /// Beside each slanted end, or just within it.
    fn saw_angles(&self, shown: &PieceScene, layers: &mut Layers, lane: &mut Lane) {
        for (side, bevel) in shown.shaping.bevels.into_iter().enumerate() {
            let end = [shown.piece.start, shown.piece.end][side];
            let Some(bevel) = bevel.filter(|_| self.axis.shows(end)) else { continue };
            let (text, font) = (format!("{:.1}°", bevel.degrees()), Font::SMALL.muted());
            let outside = self.beyond(shown.piece, side, font.width(&text), lane);
            let place = outside.map(|left| (left, Ink::WHITE)).or_else(|| {
                let rect = self.square_part(shown.piece)?;
                let left =
                    lane.near([rect.left, rect.right], font.width(&text), self.axis.x(end))?;
                Some((left, symbols::ground(shown.making())))
            });
            if let Some((left, ground)) = place {
                self.patched(layers, left, font, &text, ground);
            }
        }
    }
}

/// The first few of `numbers`.
pub fn flag_text(numbers: impl Iterator<Item = usize>) -> String {
    let mut numbers: Vec<_> = numbers.map(|number| number.to_string()).collect();
    if numbers.len() > 3 {
        numbers.splice(2.., ["…".to_owned()]);
    }
    numbers.join(", ")
}

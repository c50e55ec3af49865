//! Members and openings, as the key plan and the layup drawing both show them.

use super::projection::Projection;
use super::symbols;
use crate::model::{Deck, Member, MemberId, Opening, Passage, Point, Shape, reaches, sides, x_on};
use crate::report::sheets::page::{self, Canvas, Ink, Pen, Rect, pt};
use crate::units::{Length, Units};

/// A member that ends within this of an edge of the drawing is named in the margin there.
const NEAR_THE_EDGE: Length = Length::inches(3);

/// The members of one drawing.
pub struct Framing<'a> {
    pub paper: &'a Projection,
    shape: &'a Shape,
    members: Vec<Member>,
}

impl<'a> Framing<'a> {
    /// A member that is only presumed is left out if no course rests on it.
    pub fn of_deck(deck: &'a Deck, paper: &'a Projection) -> Self {
        let bearing = deck.bearing_members();
        let members = deck.members.iter().enumerate();
        let members =
            members.filter(|(at, member)| !member.presumed || bearing.contains(&MemberId(*at)));
        Self {
            paper,
            shape: &deck.shape,
            members: members.map(|(_, member)| member.clone()).collect(),
        }
    }

    pub fn of_shape(shape: &'a Shape, paper: &'a Projection) -> Self {
        Self { paper, shape, members: shape.members() }
    }

    pub fn has_presumed(&self) -> bool {
        self.members.iter().any(|member| member.presumed)
    }

    fn given(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| !member.presumed)
    }

    /// Each member at its width, with its centreline.
    pub fn draw(&self, canvas: &mut Canvas) {
        for member in &self.members {
            if member.presumed {
                self.paper
                    .line(member.ends)
                    .into_iter()
                    .for_each(|line| symbols::presumed(canvas, line));
            } else if let Some(face) = self.under_deck(member).face() {
                symbols::member(canvas, self.paper.area(&face, symbols::PAST_THE_DECK));
            }
        }
        if self.given().any(|member| member.width.is_some()) {
            // The faces would hide the edge of a deck that ends on them.
            let edges = sides(&self.shape.outline).flat_map(|side| self.paper.line(side));
            canvas.lines(edges.collect(), Pen::FINE);
        }
        let centrelines = self.given().flat_map(|member| self.paper.line(member.ends));
        canvas.lines(centrelines.collect(), Pen::CENTRELINE);
    }

    /// A support that is given by its x has a line right across the drawing, but timber only
    /// where there is deck.
    fn under_deck(&self, member: &Member) -> Member {
        let Some(x) = member.square_at().filter(|_| self.shape.listed.is_empty()) else {
            return member.clone();
        };
        let flipped = |point: &Point| Point { x: point.y, y: point.x };
        let corners: Vec<_> = self.shape.outline.iter().map(flipped).collect();
        let met = sides(&corners).filter(|&side| reaches(side, x)).filter_map(|side| x_on(side, x));
        let met: Vec<_> = met.map(|y| Point { x, y }).collect();
        let ends = Some(Point::bounds(&met)).filter(|[near, far]| near.y < far.y);
        Member {
            ends: ends.unwrap_or(member.ends),
            width: ends.and(member.width),
            ..member.clone()
        }
    }

    /// The members that come to the near edge of the drawing (`edge` 0) or the far, and their x there.
    fn at_edge(&self, edge: usize) -> Vec<(Length, &Member)> {
        let y = self.paper.shown()[edge];
        let inward = if edge == 0 { y + NEAR_THE_EDGE } else { y - NEAR_THE_EDGE };
        let reaching =
            self.given().filter(|member| reaches(member.ends, inward) || reaches(member.ends, y));
        let mut found: Vec<_> =
            reaching.filter_map(|member| Some((x_on(member.ends, y)?, member))).collect();
        found.retain(|&(x, _)| self.paper.axis.shows(x));
        found.sort_by_key(|&(x, _)| x);
        found
    }

    /// Where each name goes in the margin at an `edge`, but for any that would crowd the one before.
    fn in_margin(&self, edge: usize) -> Vec<(f32, &Member)> {
        let mut clear_from = f32::MIN;
        let placed =
            self.at_edge(edge).into_iter().map(|(x, member)| (self.paper.axis.x(x), member));
        let fits = |&(x, member): &(f32, &Member)| {
            let half = symbols::bubble_width(&member.name) / 2.0;
            let fits = x - half >= clear_from;
            if fits {
                clear_from = x + half + 3.0;
            }
            fits
        };
        placed.filter(fits).collect()
    }

    /// The lines from the members at an `edge` out to their names, which are at `y`.
    pub fn leaders(&self, canvas: &mut Canvas, edge: usize, y: f32) {
        let from = self.paper.y(self.paper.shown()[edge]);
        let xs = self.at_edge(edge).into_iter().map(|(x, _)| self.paper.axis.x(x));
        canvas.lines(xs.map(|x| [pt(x, from), pt(x, y)]).collect(), Pen::CENTRELINE);
    }

    pub fn name(&self, canvas: &mut Canvas, edge: usize, y: f32) {
        for (x, member) in self.in_margin(edge) {
            symbols::bubble(canvas, pt(x, y), &member.name);
        }
    }

    /// The listed members that the margins at `edges` do not name.
    pub fn unnamed(&self, edges: &[usize]) -> Vec<&Member> {
        let named: Vec<_> = edges.iter().flat_map(|&edge| self.in_margin(edge)).collect();
        let listed = self.given().filter(|_| !self.shape.listed.is_empty());
        listed.filter(|member| named.iter().all(|(_, other)| other.name != member.name)).collect()
    }

    /// Dimensions, at `y`, the bays and overhangs that are wholly shown along an `edge`. Returns
    /// whether it has any bay.
    pub fn dimension(&self, canvas: &mut Canvas, edge: usize, units: Units, y: f32) -> bool {
        let mut stops: Vec<_> = self.at_edge(edge).into_iter().map(|(x, _)| x).collect();
        if self.is_square() {
            stops.extend(self.shape.bounds().map(|corner| corner.x));
        } else {
            let level = self.paper.shown()[edge];
            let corners = self.shape.outline.iter().filter(|corner| corner.y == level);
            stops.extend(corners.map(|corner| corner.x));
        }
        stops.retain(|&x| self.paper.axis.shows(x));
        if !self.shape.listed.is_empty() {
            stops.iter_mut().for_each(|x| *x = x.round_to(self.shape.step));
        }
        stops.sort();
        stops.dedup();
        self.paper.axis.string(canvas, &stops, units, y);
        stops.len() > 1
    }

    /// Dimensions the near edge: its own bays where they differ from the far edge's, and otherwise
    /// the whole length.
    pub fn dimension_start(&self, canvas: &mut Canvas, units: Units, y: f32) {
        if self.is_square() || !self.dimension(canvas, 0, units, y) {
            let ends = self.shape.bounds().map(|corner| self.measured(corner.x));
            self.paper.axis.string(canvas, &ends, units, y);
        }
    }

    /// A turned deck's extent is no length that anyone typed, so it is given to the tape's mark.
    pub fn measured(&self, length: Length) -> Length {
        if self.shape.turn.keeps_to_x() { length } else { length.round_to(self.shape.step) }
    }

    /// Whether the bays are the same along every course.
    fn is_square(&self) -> bool {
        self.given()
            .all(|member| member.square_at().is_some() || member.ends[0].y == member.ends[1].y)
    }

    /// Names an `edge` of the deck, at `y`, in the bay nearest the middle.
    pub fn caption(&self, canvas: &mut Canvas, edge: usize, y: f32, caption: &str) {
        let xs: Vec<_> =
            self.at_edge(edge).into_iter().map(|(x, _)| self.paper.axis.x(x)).collect();
        self.paper.axis.caption(canvas, &xs, y, caption);
    }

    /// Draws the openings, and in red the `passages` of members through them.
    pub fn openings(&self, canvas: &mut Canvas, passages: &[Passage]) {
        for opening in &self.shape.openings {
            self.opening(canvas, opening);
        }
        canvas.lines(
            passages.iter().flat_map(|passage| self.paper.line(passage.ends)).collect(),
            symbols::FLAW,
        );
    }

    fn opening(&self, canvas: &mut Canvas, opening: &Opening) {
        let corners = self.paper.area(&opening.corners, 0.0);
        let Some(rect) =
            Rect::enclosing(&corners).filter(|rect| rect.width() * rect.height() > 0.0)
        else {
            return;
        };
        canvas.shape(page::Shape::Polygon(corners), Some(Ink::WHITE), Some(Pen::HEAVY));
        if opening.is_square() {
            let [a, b, c, d] = rect.corners();
            canvas.lines(vec![[a, c], [b, d]], Pen::HAIR);
        }
    }
}

//! Decks that are laid alike, or as mirror images, and so share their sheets.

use std::collections::BTreeSet;

use crate::model::{Deck, MOST_OVERRUN, Member, Piece, Point};
use crate::plan::{Making, PieceId, Plan, Tilt};
use crate::units::Length;

/// A deck, and those that its sheets serve as well.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plane {
    pub deck: usize,
    pub twins: Vec<Twin>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Twin {
    pub deck: usize,
    /// Its left is the first deck's right.
    pub mirrored: bool,
}

impl Plane {
    /// What its sheets are of.
    pub fn name(&self, plan: &Plan) -> String {
        let name = |deck: usize| &plan.job().roof.decks[deck].name;
        match self.twins[..] {
            [] => name(self.deck).clone(),
            [twin] => format!("{} and {}", name(self.deck), name(twin.deck)),
            _ => format!("{}, and {} like it", name(self.deck), self.twins.len()),
        }
    }

    pub fn decks(&self) -> impl Iterator<Item = usize> {
        [self.deck].into_iter().chain(self.twins.iter().map(|twin| twin.deck))
    }

    /// Its decks, gathered by how their boards are cut. The first is of its own deck.
    pub fn by_cutting(&self, plan: &Plan) -> Vec<Self> {
        let mut groups = vec![(Self { deck: self.deck, twins: Vec::new() }, false)];
        for &Twin { deck, mirrored } in &self.twins {
            let beside =
                |first_is_mirrored: bool| Twin { deck, mirrored: mirrored != first_is_mirrored };
            match groups
                .iter_mut()
                .find(|(group, hand)| are_cut_alike(plan, group.deck, beside(*hand)))
            {
                Some((group, hand)) => group.twins.push(beside(*hand)),
                None => groups.push((Self { deck, twins: Vec::new() }, mirrored)),
            }
        }
        groups.into_iter().map(|(group, _)| group).collect()
    }
}

/// The distinct planes of `plan`, in the order of their first decks.
pub fn planes(plan: &Plan) -> Vec<Plane> {
    let mut planes: Vec<Plane> = Vec::new();
    for deck in 0..plan.job().roof.decks.len() {
        let mut tries = [false, true].into_iter().flat_map(|mirrored| {
            (0..planes.len()).map(move |plane| (plane, Twin { deck, mirrored }))
        });
        match tries.find(|&(plane, twin)| are_laid_alike(plan, planes[plane].deck, twin)) {
            Some((plane, twin)) => planes[plane].twins.push(twin),
            None => planes.push(Plane { deck, twins: Vec::new() }),
        }
    }
    planes
}

/// Takes the places on one deck to those on its mirror image.
#[derive(Clone, Copy)]
pub struct Mirror(Length);

impl Mirror {
    pub fn between(deck: &Deck, image: &Deck) -> Self {
        Self(deck.shape.bounds()[1].x + image.shape.bounds()[0].x)
    }

    /// Whether `image` is the image of `x`. Each is on a mark of its own deck's tape.
    fn takes(self, x: Length, image: Length) -> bool {
        (self.0 - x - image).abs() <= MOST_OVERRUN
    }

    /// Whether `images` are those of `points`, in any order.
    fn takes_all(self, points: &[Point], images: &[Point]) -> bool {
        let is_taken = |point: &Point| {
            images.iter().any(|image| image.y == point.y && self.takes(point.x, image.x))
        };
        points.len() == images.len() && points.iter().all(is_taken)
    }

    /// The member of `image` that stands where `member` does.
    pub fn member<'a>(self, member: &Member, image: &'a Deck) -> Option<&'a Member> {
        image
            .given_members()
            .find(|other| other.width == member.width && self.takes_all(&member.ends, &other.ends))
    }
}

/// Whether a crew could lay `twin` from the drawing of deck `first`.
fn are_laid_alike(plan: &Plan, first: usize, twin: Twin) -> bool {
    let (job, marks) = (plan.job(), &plan.takeoff().marks);
    let [a, b] = [first, twin.deck].map(|deck| &job.roof.decks[deck]);
    let plane = |deck: &Deck| {
        (
            deck.decking.id,
            deck.arrangement,
            deck.slope,
            deck.overlay,
            deck.shape.radius,
            deck.courses.len(),
        )
    };
    let climb = if twin.mirrored { -b.climb() } else { b.climb() };
    let lies_alike =
        a.is_flat() || (a.climb() - climb).hypot(a.climb_across() - b.climb_across()) < 1e-9;
    let is_new = plan.kept().courses_of(first) + plan.kept().courses_of(twin.deck) == 0;
    let is_framed_alike =
        || if twin.mirrored { are_mirror_images(plan, a, b) } else { a.shape == b.shape };
    if plane(a) != plane(b) || !lies_alike || !is_new || !is_framed_alike() || tilts(a) != tilts(b)
    {
        return false;
    }
    let mirror = Mirror::between(a, b);
    every_pair(plan, first, twin, |[(here, one), (there, other)]| {
        let [own, twins] = [here, there].map(|place| marks.shaping(place));
        if !twin.mirrored {
            return (one.start, marks.id_at(here), own) == (other.start, marks.id_at(there), twins);
        }
        // A closing piece has no mark, so it may be of either hand.
        let are_fitted =
            [here, there].iter().all(|&place| marks.at(place).form.making == Making::Fitted);
        (are_fitted || marks.id_at(here) == marks.id_at(there))
            && own.bevels == [twins.bevels[1], twins.bevels[0]]
            && mirror.takes(one.start, other.end)
            && mirror.takes(one.end, other.start)
    })
}

/// The blade's tilt at each edge that meets another plane.
fn tilts(deck: &Deck) -> BTreeSet<Tilt> {
    deck.junctions.iter().map(Tilt::at).collect()
}

fn are_mirror_images(plan: &Plan, a: &Deck, b: &Deck) -> bool {
    let mirror = Mirror::between(a, b);
    let has_image = |corners: &[Point]| {
        b.shape.openings.iter().any(|other| mirror.takes_all(corners, &other.corners))
    };
    let spares = |deck: &Deck, end: usize| {
        let fitting = plan.job().fitting(deck);
        deck.runs().filter_map(|run| Some(fitting?.spare(run)[end])).collect::<BTreeSet<_>>()
    };
    // An end-matched board has a hand of its own.
    !a.decking.end_matched
        && mirror.takes_all(&a.shape.outline, &b.shape.outline)
        && a.courses[0].width() == b.courses[0].width()
        && a.shape.openings.len() == b.shape.openings.len()
        && a.shape.openings.iter().all(|opening| has_image(&opening.corners))
        && a.given_members().count() == b.given_members().count()
        && a.given_members().all(|member| mirror.member(member, b).is_some())
        && [spares(a, 0), spares(a, 1)] == [spares(b, 1), spares(b, 0)]
}

/// Whether the pull lists of deck `first` serve for `twin`, which is laid as it is.
fn are_cut_alike(plan: &Plan, first: usize, twin: Twin) -> bool {
    let sources = &plan.takeoff().sources;
    let sawing = |piece| sources.of(piece).map(|sawn| sawn.sawing);
    let same_pull = |courses: std::ops::Range<usize>| {
        let [own, twins] = [first, twin.deck].map(|deck| {
            let pull = sources.pull(plan.layup(), deck, courses.clone());
            let to_saw = pull.to_saw.iter().map(|(sawing, boards)| (*sawing, boards.len()));
            (to_saw.collect::<BTreeSet<_>>(), pull.boards, pull.set_aside)
        });
        own == twins
    };
    every_pair(plan, first, twin, |[(_, one), (_, other)]| sawing(one) == sawing(other))
        && plan.takeoff().patterns[first]
            .pulls(0..plan.layup().decks[first].courses.len())
            .into_iter()
            .all(same_pull)
}

/// Whether each piece of deck `first` has its like in `twin`, and `holds` is true of the two.
fn every_pair<'a>(
    plan: &'a Plan,
    first: usize,
    twin: Twin,
    holds: impl Fn([(PieceId, &'a Piece); 2]) -> bool,
) -> bool {
    let [own, twins] = [first, twin.deck].map(|deck| &plan.layup().decks[deck].courses);
    own.iter().zip(twins).enumerate().all(|(course, (own, twins))| {
        own.len() == twins.len()
            && (0..own.len()).all(|piece| {
                let other = if twin.mirrored { own.len() - 1 - piece } else { piece };
                holds([
                    (PieceId { deck: first, course, piece }, &own[piece]),
                    (PieceId { deck: twin.deck, course, piece: other }, &twins[other]),
                ])
            })
    })
}

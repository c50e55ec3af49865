//! Sets each stretch of a course on the members that cross it.

use std::collections::BTreeMap;

use super::Shape;
use super::outline::Side;
use crate::geometry::Segment;
use crate::model::{
    Course, Crossing, Edge, Member, MemberId, Point, Run, Tape, reaches, runs_with_the_courses,
    x_on,
};
use crate::units::Length;

/// What each piece at a joint must keep on a member, square to that member. AITC 112 gives no
/// figure; this is the usual least bearing of a joist on wood.
pub const LEAST_BEARING: Length = Length::from_ticks(Length::inches(3).ticks() / 2);

/// A crossing that is skewed or off the tape cannot be met exactly, so a joint may miss it by this.
const ROUNDING: Length = Length::from_ticks(Length::inches(1).ticks() / 8);

/// One end of a stretch.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub x: Length,
    pub edge: Edge,
    pub side: Side,
}

/// A run, before it has its supports.
pub(super) type Stretch = [Bound; 2];

/// The near and the far edge of a course.
type Edges = [Length; 2];

pub(super) struct Framing {
    members: Vec<Member>,
    /// The members that count at a run's long point, by the side that each is presumed under.
    presumed: BTreeMap<[Point; 2], MemberId>,
    /// The sides of the outline and of the openings.
    sides: Vec<Side>,
    listed: bool,
    notch_bearing: bool,
    tape: Tape,
}

impl Framing {
    pub fn of(shape: &Shape) -> Self {
        let members = shape.members();
        let presumed = members.iter().enumerate().filter(|(_, member)| member.presumed);
        let presumed = presumed.filter(|_| shape.listed.is_empty());

        // The tape is hooked on the supports where they all fall on its marks.
        let past_mark = |&x: &Length| x - x.floor_to(shape.step);
        let origin = shape.supports.first().map(past_mark);
        let origin = origin.filter(|&first| shape.supports.iter().all(|x| past_mark(x) == first));
        Self {
            presumed: presumed.map(|(index, member)| (member.ends, MemberId(index))).collect(),
            sides: shape.all_sides().collect(),
            tape: Tape { origin: origin.unwrap_or_default(), step: shape.step },
            listed: !shape.listed.is_empty(),
            notch_bearing: shape.notch_bearing,
            members,
        }
    }

    pub fn courses(&self, stretches: impl Iterator<Item = (Edges, Vec<Stretch>)>) -> Vec<Course> {
        let course = |(edges @ [near, far], stretches): (Edges, Vec<Stretch>)| {
            let beneath = self.beneath(edges);
            let runs = stretches.iter().map(|stretch| self.run(stretch, edges, &beneath));
            Course { near, far, runs: runs.collect() }
        };
        let mut courses: Vec<_> = stretches.map(course).collect();
        self.number(&mut courses);
        self.find_whole_frame(&mut courses);
        courses
    }

    /// The members that count where they cross a course's centreline, each after its index.
    fn crossable(&self) -> impl Iterator<Item = (usize, &Member)> {
        self.members.iter().enumerate().filter(|(_, member)| self.listed || !member.presumed)
    }

    /// Each member that crosses the centreline of a course, from left to right.
    fn beneath(&self, [near, far]: Edges) -> Vec<(Length, Crossing)> {
        let middle = (near + far) / 2;
        let reaching = self.crossable().filter(|(_, member)| {
            reaches(member.ends, middle)
                || self.notch_bearing && self.ends_at_notch(member, [near, far])
        });
        let crossings = reaching.filter_map(|(index, member)| {
            let [low, high] = Point::bounds(&member.ends);
            let x = x_on(member.ends, middle.clamp(low.y, high.y))?;
            let lean = x_on(member.ends, far)? - x_on(member.ends, near)?;
            let is_exact = lean == Length::ZERO && self.tape.mark(x) == x;
            let spare = member.width.map(|width| width / 2 - LEAST_BEARING).unwrap_or_default();
            let least = if is_exact { Length::ZERO } else { ROUNDING };
            let tolerance = spare.scaled(1.0 / member.skew().cos()).max(least);
            Some((x, Crossing { member: MemberId(index), lean, tolerance }))
        });
        let mut crossings: Vec<_> = crossings.collect();
        crossings.sort_by_key(|&(x, _)| x);
        crossings.dedup_by_key(|&mut (x, _)| x);
        crossings
    }

    /// Whether `member` ends within the face of a course, on a side that runs along it.
    fn ends_at_notch(&self, member: &Member, [near, far]: Edges) -> bool {
        let is_on = |end: &Point, side: &Side| {
            let line = Segment::new(side.from.in_inches(), side.to.in_inches());
            runs_with_the_courses(side.ends())
                && line.distance(end.in_inches()) <= ROUNDING.as_inches()
        };
        let mut within = member.ends.iter().filter(|end| near < end.y && end.y < far);
        !member.runs_with_the_courses()
            && within.any(|end| self.sides.iter().any(|side| is_on(end, side)))
    }

    fn run(&self, &[start, end]: &Stretch, edges: Edges, beneath: &[(Length, Crossing)]) -> Run {
        let first = beneath.partition_point(|&(x, _)| x < start.x);
        let mut under = beneath[first..beneath.partition_point(|&(x, _)| x <= end.x)].to_vec();
        if self.listed && (under.len() < 2 || self.members.iter().any(|member| member.presumed)) {
            self.add_beside_centreline(&mut under, [start, end], edges);
        }
        // A header is a support only where a run tapers out along it.
        under.retain(|at @ (_, crossing)| {
            !self.members[crossing.member.0].runs_with_the_courses()
                || [start, end].into_iter().any(|bound| self.holds(at, bound, edges))
        });
        let presumed = |bound: Bound, outer: Option<&(Length, Crossing)>| {
            let member = *self.presumed.get(&bound.side.ends())?;
            let crossing = Crossing { member, lean: Length::ZERO, tolerance: Length::ZERO };
            outer.is_none_or(|&(x, _)| x != bound.x).then_some((bound.x, crossing))
        };
        let (before, after) = (presumed(start, under.first()), presumed(end, under.last()));
        under.splice(..0, before);
        under.extend(after);

        let held = [(start, under.first()), (end, under.last())]
            .map(|(bound, outer)| outer.is_some_and(|outer| self.holds(outer, bound, edges)));
        let (supports, crossings) = under.into_iter().unzip();
        Run {
            start: start.x,
            end: end.x,
            supports,
            crossings,
            start_edge: start.edge,
            end_edge: end.edge,
            held,
            first_number: 0,
            spans_frame: [start.edge, end.edge] == [Edge::Square; 2],
            listed: self.listed,
            tape: self.tape,
        }
    }

    /// Where a corner or a step leaves the end of a run less than half the face, its centreline is
    /// off the deck there. Adds the members that cross the middle of what is left.
    fn add_beside_centreline(
        &self,
        under: &mut Vec<(Length, Crossing)>,
        stretch: Stretch,
        [near, far]: Edges,
    ) {
        // At a tip that is right on the centreline, its two members cross that as one.
        let mut corners = stretch.iter().flat_map(|bound| bound.side.ends());
        let is_tip = under.len() < 2 && corners.any(|corner| corner.y == (near + far) / 2);
        if is_tip {
            under.clear();
        }
        for Bound { x: end, side, .. } in stretch {
            if reaches(side.ends(), (near + far) / 2) && !is_tip {
                continue;
            }
            let (low, high) = side.y_range();
            let nearest = under.iter().map(|&(x, _)| (x - end).abs()).min();
            for (x, crossing) in self.beneath([low.max(near), high.min(far)]) {
                let is_new =
                    under.iter().all(|&(at, other)| at != x && other.member != crossing.member);
                let is_further_out =
                    under.len() < 2 || nearest.is_none_or(|nearest| (x - end).abs() < nearest);
                if is_new && is_further_out && (stretch[0].x..=stretch[1].x).contains(&x) {
                    under.push((x, crossing));
                }
            }
        }
        under.sort_by_key(|&(x, _)| x);
    }

    /// Whether the outer support of a run lies along the edge that the run ends at.
    fn holds(&self, &(x, crossing): &(Length, Crossing), bound: Bound, edges: Edges) -> bool {
        let (member, [near, far]) = (&self.members[crossing.member.0], edges);
        let half = member.width.unwrap_or_default() / 2;
        let reach = (half + ROUNDING).scaled(1.0 / member.skew().cos());
        let lies_along = |side: &Side| {
            let apart = |y| Some((x_on(side.ends(), y)? - x_on(member.ends, y)?).abs());
            (reaches(side.ends(), (near + far) / 2) || side.ends() == bound.side.ends())
                && edges.iter().all(|&y| apart(y).is_some_and(|apart| apart <= reach))
        };
        // Where the edge turns a corner within the course, the long point may be on another side.
        let overhang = (x - bound.x).abs();
        overhang == Length::ZERO
            || overhang <= reach + crossing.lean.abs() + (far - near)
                && self.sides.iter().any(lies_along)
    }

    /// Numbers each run's supports to agree with the first inner one that has been met before.
    fn number(&self, courses: &mut [Course]) {
        let mut places: Vec<_> = self.crossable().map(|(_, member)| member.square_at()).collect();
        places.sort();
        places.dedup();
        // Members that are all square are numbered from the left, wherever they are first met.
        let rank = |member: &Member| {
            let rank =
                places.binary_search(&member.square_at()).ok().filter(|_| places[0].is_some());
            rank.map(|rank| rank as i64)
        };
        let mut numbers: Vec<_> = self.members.iter().map(rank).collect();
        for run in courses.iter_mut().flat_map(|course| &mut course.runs) {
            let inner = || (0..).zip(&run.crossings).take(run.crossings.len().max(1) - 1).skip(1);
            let first = inner().find_map(|(at, crossing)| Some(numbers[crossing.member.0]? - at));
            for (at, crossing) in inner() {
                numbers[crossing.member.0] = Some(first.unwrap_or(0) + at);
            }
            run.first_number = first.unwrap_or(0);
        }
    }

    /// Skewed and fanned decks have slanted ends, yet every course may cross the same members.
    fn find_whole_frame(&self, courses: &mut [Course]) {
        let members = |run: &Run| run.crossings.iter().map(|at| at.member).collect::<Vec<_>>();
        let mut runs = courses.iter().flat_map(|course| &course.runs).map(members);
        let Some(first) = runs.next() else { return };
        if self.presumed.is_empty() && runs.all(|members| members == first) {
            let runs = courses.iter_mut().flat_map(|course| &mut course.runs);
            let slanted = runs.filter(|run| !run.edges().contains(&Edge::Opening));
            slanted.for_each(|run| run.spans_frame = true);
        }
    }
}

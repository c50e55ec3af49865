//! Where the joints of one run may fall, apart from what its neighbours do.
//!
//! This is the one place where a rule about a single course becomes positions. The beam search, the
//! graph, the bound and the refusals all read the result.

use std::ops::RangeInclusive;

use super::{Ends, Fit, Intervals};
use crate::model::{MOST_OVERRUN, MemberId, Run};
use crate::rules::stability::stable_joints;
use crate::rules::stub::{HiddenEndBays, anchorage, main_supports};
use crate::rules::{Bearing, Limits};
use crate::units::Length;

/// The ways to divide a run into pieces. Equal runs share one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct JointDomain {
    pub start: Length,
    pub end: Length,
    /// Where a joint on each support is put.
    pub supports: Vec<Length>,
    /// Every joint lies within these.
    pub allowed: Intervals,
    /// What one joint demands of the next.
    pub implications: Vec<Implication>,
    /// Only supports are `allowed`, so that the run's layups can be listed.
    pub on_supports: bool,
    /// Over too few spans for a random layup.
    pub short: bool,
    /// The least length of a piece that is not the whole run.
    pub shortest: Length,
    pub must_bear: bool,
    /// How far the neighbours of a floating piece run past its bay, where one is allowed.
    pub float_past: Option<Length>,
    /// A piece may pass one of its ends a little.
    pub overruns: bool,
    /// The greatest lean of its inner supports, to which a joint on one is sawn.
    pub lean: Length,
    run: Run,
    /// Given in a plan for a crew.
    fit: Option<Box<Fit>>,
}

/// After a joint within `after`, the next joint, if there is one, lies within `next`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Implication {
    pub after: RangeInclusive<Length>,
    pub next: RangeInclusive<Length>,
}

/// An interior bay, by its supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bay {
    pub left: Length,
    pub right: Length,
    members: [MemberId; 2],
}

impl Bay {
    pub fn left_member(&self) -> MemberId {
        self.members[0]
    }

    /// Whether it is the same bay as one of another course. Where a member stops short, one bay
    /// becomes two, and each is the same as it.
    pub fn continues(&self, other: &Self) -> bool {
        self.members[0] == other.members[0] || self.members[1] == other.members[1]
    }
}

impl JointDomain {
    /// All that the judge allows of stable pieces: for the bound and the refusals, which must hold
    /// of every plan.
    pub fn legal(run: &Run, limits: &Limits, longest_span: Length) -> Self {
        // The judge measures an end piece with its overrun.
        let slack = if run.may_overrun().contains(&true) { MOST_OVERRUN } else { Length::ZERO };
        let mut domain = Self::new(run, limits, longest_span, slack);
        // The end-bay rule says nothing of a joint in an overhang, which an implication cannot
        // except.
        let [first, last] = run.outer_supports();
        if domain.allowed != domain.allowed.within(first + Length::TICK, last - Length::TICK) {
            domain.implications.clear();
        }
        if let Some(least) = limits.support_clearance {
            let rounding = |index: usize| (domain.supports[index] - run.supports[index]).abs();
            let on: Vec<_> = run
                .crossings
                .iter()
                .enumerate()
                .map(|(i, at)| at.tolerance + rounding(i))
                .collect();
            domain.keep_off_supports(least, |index| on[index]);
        }
        domain
    }

    /// The part of that which the search uses. Its ends are on marks of the tape, and its pieces
    /// are anchored behind each stub, without which the load is not confirmed. One span between two
    /// stubs is laid whole, unless it is longer than the boards that are `plentiful`.
    pub fn planned(run: &Run, limits: &Limits, longest_span: Length, plentiful: Length) -> Self {
        let mut domain = Self::new(run, limits, longest_span, Length::ZERO);
        [domain.start, domain.end] = run.ends_on_tape();
        if let Some(least) = limits.support_clearance {
            domain.keep_off_supports(least, |_| Length::ZERO);
        }
        // Any nearer, a joint would be taken to be on the support, or would cut across its line.
        let crossings = run.inner_crossings();
        let near = crossings.map(|crossing| crossing.tolerance).fold(domain.lean / 2, Length::max);
        if near > Length::ZERO || run.listed {
            domain.keep_off_supports(near.max(MOST_OVERRUN) + run.tape.step, |_| Length::ZERO);
        }
        let hidden = HiddenEndBays::of(run);
        if let Some(bays) = limits.fewest_bays {
            let longer = (1..=bays).rev().map(|bays| domain.with_pieces_over(bays));
            let fitting = longer.into_iter().find(|longer| longer.lies_on_supports(plentiful));
            domain = fitting.unwrap_or(domain);
        } else if !hidden.are_one_span() {
            let [first, last] = hidden.0;
            domain.anchor(first.map(|bay| bay[1]), last.map(|bay| bay[0]), anchorage());
            // Nor is the first piece anchored, if it starts too near that bay.
            if let Some([left, _]) = last.filter(|bay| bay[0] - domain.start < anchorage()) {
                domain.allowed = domain.allowed.within(domain.start, left);
            }
        } else if domain.length() <= plentiful {
            domain.keep_to_supports();
        }
        domain
    }

    fn new(run: &Run, limits: &Limits, longest_span: Length, slack: Length) -> Self {
        let short = run.spans().len() < limits.fewest_spans;
        // The pieces of a short run are set by its supports.
        let shortest = (limits.minimum_length.filter(|_| !short))
            .map_or(Length::TICK, |least| least.on(longest_span));
        let [first, last] = run.outer_supports();
        let on_tape = |&x: &Length| {
            if first < x && x < last { run.joint_on(x).clamp(first, last) } else { x }
        };
        let supports: Vec<_> = run.supports.iter().map(on_tape).collect();
        let inner = [supports[1], supports[supports.len() - 2]];
        let (stable_from, stable_to) = stable_joints(run).into_inner();
        let limits_at_ends = [
            inward(run, |_, _| shortest),
            inward(run, |overhang, _| {
                overhang * i64::from(limits.no_overhang_joint) + Length::TICK
            }),
            inward(run, |overhang, span| {
                limits.end_span_clear.map_or(Length::TICK, |share| overhang + span.scaled(share))
            }),
            joint_free_of_cantilevers(run, limits),
            [stable_from.min(inner[0]), stable_to.max(inner[1])],
        ];
        let [first, last] = limits_at_ends
            .into_iter()
            .fold([run.start, run.end], |[a, b], [c, d]| [a.max(c), b.min(d)]);
        let leans = run.inner_crossings().map(|crossing| crossing.lean.abs());
        let mut domain = Self {
            start: run.start,
            end: run.end,
            supports,
            allowed: Intervals::between(first - slack, last + slack)
                .within(run.start + Length::TICK, run.end - Length::TICK),
            implications: Vec::new(),
            on_supports: false,
            short,
            shortest: (shortest - slack).max(Length::TICK),
            must_bear: limits.bearing != Bearing::Waived,
            float_past: match limits.bearing {
                Bearing::MayFloat { run_past, .. } => Some(run_past),
                _ => None,
            },
            overruns: run.may_overrun().contains(&true),
            lean: leans.max().unwrap_or_default(),
            run: run.clone(),
            fit: None,
        };
        if let Some(past) = limits.end_bay {
            domain.anchor(Some(inner[0]), Some(inner[1]), past);
        }
        if short || limits.joints_on_supports {
            domain.keep_to_supports();
        }
        domain
    }

    /// The ways in which each piece passes over `bays` or more, a stub not counting as one.
    fn with_pieces_over(&self, bays: usize) -> Self {
        let (mut longer, main) = (self.clone(), main_supports(&self.run));
        let supports = self.supports.iter().zip(&self.run.supports);
        let main: Vec<_> = supports.filter(|(_, x)| main.contains(x)).map(|(&x, _)| x).collect();
        let last = main.len() - 1;
        longer.allowed = self.allowed.within(main[bays.min(last)], main[last.saturating_sub(bays)]);
        if bays > 1 {
            let pieces = main.windows(bays + 1).skip(bays);
            let next = |piece: &[Length]| Implication {
                after: piece[0]..=piece[0],
                next: piece[bays]..=self.end,
            };
            longer.implications.extend(pieces.map(next));
        }
        longer
    }

    /// After a joint outside the support at `left` or at `right`, the inward piece runs `past` it.
    fn anchor(&mut self, left: Option<Length>, right: Option<Length>, past: Length) {
        let (start, end) = (self.start, self.end);
        self.implications.extend(
            left.map(|x| Implication { after: start..=x - Length::TICK, next: x + past..=end }),
        );
        self.implications.extend(
            right.map(|x| Implication { after: x - past + Length::TICK..=end, next: start..=x }),
        );
    }

    /// Bars joints within `least` of a support's centreline, but for those within `on` of where a
    /// joint on a support is put. `on` is given the support's index.
    fn keep_off_supports(&mut self, least: Length, on: impl Fn(usize) -> Length) {
        let mut barred = Vec::new();
        for (index, pair) in self.supports.array_windows::<2>().enumerate() {
            let [left, right] = [self.run.supports[index], self.run.supports[index + 1]];
            let (from, to) = (pair[0] + on(index), pair[1] - on(index + 1));
            barred.extend([(from, to.min(left + least)), (from.max(right - least), to)]);
        }
        let (last, [first_x, last_x]) = (self.supports.len() - 1, self.run.outer_supports());
        barred.extend([(first_x - least, first_x - on(0)), (last_x + on(last), last_x + least)]);
        barred.sort_unstable();
        self.allowed = self.allowed.without(&barred);
    }

    /// For a crew: pieces take what `fit` says, and the first and the last joint keep `room`
    /// inside whatever limits them, unless they are on supports.
    pub fn fit(&mut self, fit: Fit, room: Length) {
        self.fit = Some(Box::new(fit));
        let intervals = self.allowed.as_slice();
        let Some((&(first, _), &(_, last))) = intervals.first().zip(intervals.last()) else {
            return;
        };
        let inward = |x: Length, by: Length| {
            let reach = x.min(x + by)..=x.max(x + by);
            self.supports.iter().copied().find(|x| reach.contains(x)).unwrap_or(x + by)
        };
        self.allowed = self.allowed.within(inward(first, room), inward(last, -room));
    }

    /// Allows joints only on supports.
    pub fn keep_to_supports(&mut self) {
        let stops: Vec<_> = self.stops().collect();
        let bays: Vec<_> = stops.array_windows().map(|&[from, to]| (from, to)).collect();
        (self.allowed, self.on_supports) = (self.allowed.without(&bays), true);
    }

    pub fn length(&self) -> Length {
        self.end - self.start
    }

    /// How far apart two joints on one member may be, in this run and in the `other` beside it.
    pub fn same_support_within(&self, other: &Self) -> Length {
        let lean = self.lean.max(other.lean);
        if lean == Length::ZERO { lean } else { lean + self.run.tape.step }
    }

    /// The inner supports of the two end bays.
    pub fn inner_supports(&self) -> [Length; 2] {
        [self.supports[1], self.supports[self.supports.len() - 2]]
    }

    pub fn is_support(&self, x: Length) -> bool {
        self.supports.binary_search(&x).is_ok()
    }

    /// An end-matched board may have a sawn end only on a support or at the edge of the deck.
    pub fn ends_needed(&self, from: Length, to: Length, end_matched: bool) -> Ends {
        let matched = |x| end_matched && x != self.start && x != self.end && !self.is_support(x);
        Ends { left: matched(from), right: matched(to) }
    }

    /// The two ends, and between them the supports that a joint may lie on.
    pub fn stops(&self) -> impl Iterator<Item = Length> {
        let supports = self.supports.iter().copied().filter(|&x| self.allowed.contains(x));
        [self.start].into_iter().chain(supports).chain([self.end])
    }

    /// How near and how far the joint after `from` may be, if the piece is free to float. It must
    /// be [`Self::allowed`] too.
    #[inline]
    pub fn joints_after(&self, from: Length) -> RangeInclusive<Length> {
        let (mut first, mut last) = (from + self.shortest, self.end);
        for Implication { after, next } in &self.implications {
            if from != self.start && after.contains(&from) {
                (first, last) = (first.max(*next.start()), last.min(*next.end()));
            }
        }
        first..=last
    }

    /// Whether a piece that bears may lie from `from` to `to`.
    pub fn may_lie(&self, from: Length, to: Length) -> bool {
        let ends_well = || self.allowed.contains(to) && self.joints_after(from).contains(&to);
        (from == self.start || self.allowed.contains(from))
            && (to == self.end || ends_well())
            && to >= self.bears_at(from)
    }

    /// Whether such a piece may lie there, and comes out of a board that gives `longest`.
    pub fn may_cut(&self, from: Length, to: Length, longest: Length) -> bool {
        self.may_lie(from, to) && self.cut_length(from, to) <= longest
    }

    /// What a piece takes from its board.
    #[inline]
    pub fn cut_length(&self, from: Length, to: Length) -> Length {
        match &self.fit {
            Some(fit) => fit.taken(&self.run, from, to),
            None => self.finished_length(from, to),
        }
    }

    /// From long point to long point.
    #[inline]
    fn finished_length(&self, from: Length, to: Length) -> Length {
        if self.lean == Length::ZERO { to - from } else { self.run.cut_length(from, to) }
    }

    /// The length that a piece is sawn to, unless it is cut in place.
    #[inline]
    pub fn marked_length(&self, from: Length, to: Length) -> Option<Length> {
        let is_cut_in_place = self.fit.as_ref().is_some_and(|fit| fit.closes(from, to));
        (!is_cut_in_place).then(|| self.finished_length(from, to).min(self.cut_length(from, to)))
    }

    /// What a piece that ends at `x` is left long by.
    #[inline]
    pub fn spare_at(&self, x: Length) -> Length {
        self.fit.as_ref().map_or(Length::ZERO, |fit| fit.spare_at(x))
    }

    /// What a piece that starts at `from` takes there beyond what it covers.
    pub fn taken_at(&self, from: Length) -> Length {
        self.finished_length(from, self.end) - (self.end - from) + self.spare_at(from)
    }

    /// Whether a piece can be left as long as is wanted. One in a course that has its joints on
    /// supports need not be, since error does not build up there.
    #[inline]
    pub fn has_spare(&self, from: Length, to: Length) -> bool {
        let spare = self.spare_at(from) + self.spare_at(to);
        spare == Length::ZERO
            || self.on_supports
            || self.cut_length(from, to) == self.finished_length(from, to) + spare
    }

    /// Whether it can be laid with every joint on a support, and no piece over the `longest`.
    pub fn lies_on_supports(&self, longest: Length) -> bool {
        let mut reached = vec![self.start];
        for to in self.stops().skip(1) {
            let mut within_reach = reached.iter().rev().take_while(|&&from| to - from <= longest);
            if within_reach.any(|&from| self.may_cut(from, to, longest)) {
                reached.push(to);
            }
        }
        reached.last() == Some(&self.end)
    }

    /// How far a piece that starts at `from` must reach to bear.
    pub fn bears_at(&self, from: Length) -> Length {
        if !self.must_bear {
            return from;
        }
        let next = self.supports.partition_point(|&x| x < from);
        self.supports.get(next).copied().unwrap_or(self.end + Length::TICK)
    }

    /// The interior bay that `x` lies within.
    pub fn interior_bay(&self, x: Length) -> Option<Bay> {
        let next = self.supports.partition_point(|&support| support < x);
        (next >= 2 && next + 1 < self.supports.len() && self.supports[next] != x)
            .then(|| self.bay(next - 1))
    }

    pub fn interior_bays(&self) -> impl Iterator<Item = Bay> {
        (1..self.supports.len() - 2).map(|index| self.bay(index))
    }

    pub fn bay(&self, index: usize) -> Bay {
        let members = [index, index + 1].map(|index| self.run.crossings[index].member);
        Bay { left: self.supports[index], right: self.supports[index + 1], members }
    }

    /// The bay that a piece from `from` may float in, where the piece before it starts at `before`.
    pub fn floating_bay(&self, before: Length, from: Length) -> Option<Bay> {
        let (bay, past) = self.interior_bay(from).zip(self.float_past)?;
        // What runs past a long point carries nothing.
        let slack = if self.overruns { MOST_OVERRUN } else { Length::ZERO };
        let is_carried = before.max(self.start + slack) <= bay.left - past
            && bay.right + past <= self.end - slack;
        is_carried.then_some(bay)
    }

    /// The bay that a piece floats in, if it does.
    pub fn floats_in(&self, from: Length, to: Length) -> Option<Bay> {
        self.interior_bay(from).filter(|bay| to < bay.right)
    }

    /// Legal, but the weakest place for a joint.
    pub fn in_outer_half(&self, x: Length) -> bool {
        let [left, right] = self.inner_supports();
        x * 2 < self.supports[0] + left || x * 2 > self.supports[self.supports.len() - 1] + right
    }

    /// The shortest piece that this run can take.
    pub fn least_piece(&self) -> Length {
        if !self.on_supports {
            return self.shortest.min(self.length());
        }
        let stops: Vec<_> = self.stops().collect();
        let closest = stops.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or_default();
        closest.max(self.shortest).min(self.length())
    }
}

/// The first and the last place for a joint, as far as cantilevers go. Intermixed pieces keep to
/// these too.
pub fn joint_free_of_cantilevers(run: &Run, limits: &Limits) -> [Length; 2] {
    inward(run, |overhang, span| {
        let share = limits.cantilever_clear.filter(|_| overhang > limits.normal_overhang);
        share.map_or(Length::TICK, |share| overhang + span.scaled(share))
    })
}

/// The places at a `distance` from each end of `run`, which is given that end's overhang and span.
fn inward(run: &Run, distance: impl Fn(Length, Length) -> Length) -> [Length; 2] {
    let [left, right] = run.overhangs();
    let [first, last] =
        [run.spans().next(), run.spans().next_back()].map(Option::unwrap_or_default);
    [run.start + distance(left, first), run.end - distance(right, last)]
}

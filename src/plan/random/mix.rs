//! The shares in which a mill ships its lengths, and deliveries drawn from them.

use fastrand::Rng;

use crate::job::Job;
use crate::model::{Arrangement, Deck, StockRow};
use crate::rules::{MixLimit, RuleSet, Share};
use crate::units::Length;

/// Standard deviations. A delivery's share is further than this to the bad side of the mix's about
/// once in 700 times.
const SCATTER: f64 = 3.0;
/// Shares this near are equal.
const ROUNDING: f64 = 1e-9;

/// Footage by length, the shortest first. The amounts are in any one unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Mix(pub Vec<(Length, f64)>);

impl Mix {
    /// The supplier's, if the rows of the `lot` have one.
    pub(super) fn stated(lot: &[StockRow]) -> Option<Self> {
        let shares = lot.iter().map(|row| Some((row.length, row.random?.stated()?)));
        shares.collect::<Option<_>>().map(Self)
    }

    /// A mix of `lengths` that is as short as `limits` allow, with some of every length.
    pub(super) fn unfavourable(lengths: impl Iterator<Item = Length>, limits: &[MixLimit]) -> Self {
        /// A handful of bands settle in far fewer.
        const ROUNDS: usize = 500;
        // Footage falls with the cube of the length, so each band is heaviest at its short end.
        let mut mix = Self(lengths.map(|length| (length, length.as_feet().powi(-3))).collect());
        // Bregman's method: each limit keeps the factor that it has put on its band, and takes it
        // off again when the others leave the limit slack.
        let mut factors = vec![1.0; limits.len()];
        let odds = |share: f64| share / (1.0 - share).max(ROUNDING);
        for index in (0..limits.len()).cycle().take(ROUNDS * limits.len()) {
            let (limit, old) = (&limits[index], factors[index]);
            let share = mix.share(limit);
            if share <= 0.0 || share >= 1.0 {
                continue;
            }
            factors[index] = match limit.share {
                Share::AtLeast(least) => (old * odds(least) / odds(share)).max(1.0),
                Share::AtMost(most) => (old * odds(most) / odds(share)).min(1.0),
            };
            let band = mix.0.iter_mut().filter(|(length, _)| holds(limit, *length));
            band.for_each(|(_, footage)| *footage *= factors[index] / old);
        }
        mix.in_whole_percents()
    }

    /// Each share of "this length and longer" is rounded up, so that the limits still hold.
    fn in_whole_percents(mut self) -> Self {
        let (total, mut longer, mut given) = (self.total(), 0.0, 0.0);
        for (_, footage) in self.0.iter_mut().rev() {
            longer += *footage / total;
            let percent = (longer * 100.0 - 1e-4).ceil();
            (*footage, given) = ((percent - given) / 100.0, percent);
        }
        self
    }

    /// That of so many boards of each length.
    pub(super) fn of_boards(boards: impl IntoIterator<Item = (Length, u32)>) -> Self {
        let footage =
            |(length, count): (Length, u32)| (length, length.as_feet() * f64::from(count));
        Self(boards.into_iter().map(footage).collect())
    }

    fn total(&self) -> f64 {
        self.0.iter().map(|(_, footage)| footage).sum()
    }

    /// The share of the footage that `limit` speaks of.
    pub fn share(&self, limit: &MixLimit) -> f64 {
        let within = self.0.iter().filter(|(length, _)| holds(limit, *length));
        within.fold(0.0, |sum, (_, footage)| sum + footage) / self.total().max(f64::MIN_POSITIVE)
    }

    pub fn meets(&self, limit: &MixLimit) -> bool {
        match limit.share {
            Share::AtLeast(least) => self.share(limit) >= least - ROUNDING,
            Share::AtMost(most) => self.share(limit) <= most + ROUNDING,
        }
    }

    /// The shortest length and the longest.
    pub fn range(&self) -> [Length; 2] {
        [self.0.first(), self.0.last()].map(|end| end.map_or(Length::ZERO, |&(length, _)| length))
    }

    /// About how many boards there are in `footage`.
    pub fn boards_in(&self, footage: Length) -> f64 {
        let per_foot: f64 = self.0.iter().map(|(length, share)| share / length.as_feet()).sum();
        footage.as_feet() * per_foot / self.total()
    }

    /// The counts of a delivery whose boards come one by one, each of any length by chance, until
    /// there is `footage`. One that misses any of `limits` is drawn again.
    pub(super) fn draw(&self, footage: Length, limits: &[MixLimit], rng: &mut Rng) -> Vec<u32> {
        /// A mix that is on three limits at once meets them all about one time in eight.
        const MOST_DRAWS: usize = 200;
        let odds = self.0.iter().scan(0.0, |sum, (length, share)| {
            *sum += share / length.as_feet();
            Some(*sum)
        });
        let (odds, mut counts): (Vec<f64>, _) = (odds.collect(), vec![0; self.0.len()]);
        for _ in 0..MOST_DRAWS {
            counts.fill(0);
            let mut short = footage;
            while short > Length::ZERO {
                let chance = rng.f64() * odds[odds.len() - 1];
                let index = odds.partition_point(|&sum| sum <= chance).min(odds.len() - 1);
                counts[index] += 1;
                short -= self.0[index].0;
            }
            let lengths = self.0.iter().map(|&(length, _)| length);
            let drawn = Self::of_boards(lengths.zip(counts.iter().copied()));
            if limits.iter().all(|limit| drawn.meets(limit)) {
                break;
            }
        }
        counts
    }

    /// `band`, with the worst share that chance is likely to give it in a delivery of `footage`.
    pub(super) fn by_chance(&self, band: &MixLimit, footage: Length) -> MixLimit {
        let mean = self.share(band);
        let variance = |&(length, share): &(Length, f64)| {
            let off = f64::from(u8::from(holds(band, length))) - mean;
            share * off * off * length.as_feet() / footage.as_feet().max(1.0)
        };
        let scatter = SCATTER * (self.0.iter().map(variance).sum::<f64>() / self.total()).sqrt();
        let share = match band.share {
            Share::AtLeast(_) => {
                Share::AtLeast(((mean - scatter) * 100.0).floor().max(0.0) / 100.0)
            }
            Share::AtMost(_) => Share::AtMost(((mean + scatter) * 100.0).ceil().min(100.0) / 100.0),
        };
        MixLimit { share, ..*band }
    }

    /// What an order for `footage` should hold the mill to: each of `limits` that this mix meets,
    /// or as much more as chance leaves; and a share of boards that reach over the longest `span`.
    pub(super) fn terms(
        &self,
        limits: &[MixLimit],
        span: Length,
        footage: Length,
    ) -> Vec<MixLimit> {
        let spanning = MixLimit { from: span, below: None, share: Share::AtLeast(0.0) };
        let mut terms: Vec<MixLimit> = Vec::new();
        for limit in limits.iter().chain([&spanning]) {
            let within = self.0.iter().map(|&(length, _)| length);
            let within: Vec<_> = within.filter(|&length| holds(limit, length)).collect();
            if within.is_empty() || within.len() == self.0.len() {
                continue;
            }
            let from = if within[0] == self.range()[0] { Length::ZERO } else { within[0] };
            let longer = self.0.iter().find(|&&(length, _)| Some(&length) > within.last());
            let below = longer.map(|&(length, _)| length);
            let mut term = MixLimit { from, below, ..self.by_chance(limit, footage) };
            let same = terms.iter().position(|old| (old.from, old.below) == (from, below));
            let others = same.map(|at| terms.remove(at)).into_iter();
            for other in others.chain(self.meets(limit).then_some(*limit)) {
                term.share = match (term.share, other.share) {
                    (Share::AtLeast(one), Share::AtLeast(other)) => Share::AtLeast(one.max(other)),
                    (Share::AtMost(one), Share::AtMost(other)) => Share::AtMost(one.min(other)),
                    (one, _) => one,
                };
            }
            if ![Share::AtLeast(0.0), Share::AtMost(1.0)].contains(&term.share) {
                terms.push(term);
            }
        }
        terms.sort_by_key(|term| std::cmp::Reverse(term.from));
        terms
    }
}

pub(super) fn holds(limit: &MixLimit, length: Length) -> bool {
    limit.from <= length && limit.below.is_none_or(|below| length < below)
}

/// The limits that `job`'s rules put on its boards; they bear only on controlled random decks.
pub(super) fn rule_limits(job: &Job) -> Vec<MixLimit> {
    let is_random = |deck: &Deck| deck.arrangement == Arrangement::ControlledRandom;
    if job.roof.decks.iter().any(is_random) { job.rules.limits(&job.roof).mix } else { Vec::new() }
}

/// The limits that a mill is taken to ship within: the job's, or where it has none, AITC 112's.
pub(super) fn mill_limits(job: &Job) -> Vec<MixLimit> {
    let own = job.rules.limits(&job.roof).mix;
    if own.is_empty() { RuleSet::default().limits(&job.roof).mix } else { own }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn feet(lengths: &[i64]) -> impl Iterator<Item = Length> {
        lengths.iter().copied().map(Length::feet)
    }

    /// Those of AITC 112, 4.2.2, for a span of 15 ft.
    fn limits() -> [MixLimit; 3] {
        let from = |feet, least| MixLimit {
            from: Length::feet(feet),
            below: None,
            share: Share::AtLeast(least),
        };
        let below = Some(Length::feet(10));
        let short = MixLimit { from: Length::ZERO, below, share: Share::AtMost(0.1) };
        [from(14, 0.4), from(15, 0.2), short]
    }

    fn even() -> Mix {
        Mix(feet(&[8, 12, 16, 20]).map(|length| (length, 0.25)).collect())
    }

    #[test]
    fn an_unfavourable_mix_is_on_its_limits_and_has_every_length() {
        let mix = Mix::unfavourable(feet(&[6, 8, 10, 12, 14, 16, 18, 20]), &limits());
        let percents = limits().map(|limit| (mix.share(&limit) * 100.0).round());
        assert!(matches!(percents, [40.0, 20.0..30.0, 10.0]), "{mix:?}");
        assert!(mix.0.iter().all(|&(_, share)| share > 0.0));
        assert!((mix.total() - 1.0).abs() < ROUNDING);
    }

    #[test]
    fn a_limit_that_the_range_cannot_meet_is_passed_over() {
        let mix = Mix::unfavourable(feet(&[8, 10, 12]), &limits());
        assert_eq!(limits().map(|limit| mix.meets(&limit)), [false, false, true]);
    }

    #[test]
    fn deliveries_have_the_mix_by_footage_and_scatter_as_is_reckoned() {
        let (mix, footage, mut rng) = (even(), Length::feet(2000), Rng::with_seed(1));
        let deliveries: Vec<_> = (0..4000)
            .map(|_| Mix::of_boards(feet(&[8, 12, 16, 20]).zip(mix.draw(footage, &[], &mut rng))))
            .collect();
        assert!(deliveries.iter().all(|load| (2000.0..2020.0).contains(&load.total())));
        let long = limits()[0];
        let shares = || deliveries.iter().map(|load| load.share(&long));
        assert!((shares().sum::<f64>() / 4000.0 - 0.5).abs() < 0.005);
        // The standard deviation is 4.2%.
        assert_eq!(mix.by_chance(&long, footage).share, Share::AtLeast(0.37));
        assert!((1..12).contains(&shares().filter(|&share| share < 0.37).count()));
    }

    #[test]
    fn a_delivery_that_is_held_to_limits_meets_them() {
        let lengths = [6, 8, 10, 12, 14, 16];
        let (mix, mut rng) = (Mix::unfavourable(feet(&lengths), &limits()), Rng::with_seed(2));
        for _ in 0..100 {
            let counts = mix.draw(Length::feet(900), &limits(), &mut rng);
            let load = Mix::of_boards(feet(&lengths).zip(counts));
            assert!(limits().iter().all(|limit| load.meets(limit)));
        }
    }

    #[test]
    fn terms_are_in_milled_lengths_and_ask_nothing_that_the_mix_does_not_give() {
        let terms = even().terms(&limits(), Length::feet(15), Length::feet(2000));
        let terms: Vec<_> = terms.iter().map(|term| (term.from.as_feet(), term.share)).collect();
        assert_eq!(terms, [(16.0, Share::AtLeast(0.4)), (0.0, Share::AtMost(0.35))]);
    }
}

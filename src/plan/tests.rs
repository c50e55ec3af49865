//! However a deck is written, and whichever way round it lies, its verdicts are the same.

use fastrand::Rng;
use serde_json::{Value, json};

use super::make;
use crate::job::Job;
use crate::model::{Arrangement, Layup};
use crate::optimise::Request;
use crate::rules::{self, Rule};
use crate::structure::{Standing, Verdict};
use crate::units::Length;

/// A deck in whole inches, whose members run from its near edge to its far.
#[derive(Clone, Debug)]
struct Frame {
    size: &'static str,
    layup: Arrangement,
    /// The x of each member at the near edge and at the far.
    members: Vec<[i64; 2]>,
    overhangs: [i64; 2],
    width: i64,
}

impl Frame {
    fn random(random: &mut Rng, is_square: bool, layup: Arrangement) -> Self {
        let (skew, fan) =
            if is_square { (0, 0) } else { (random.i64(-30..=30), random.i64(-4..=4)) };
        let mut near = 80;
        let member = |index| {
            near += random.i64(66..=84);
            [near, near + skew + fan * index]
        };
        Self {
            members: (0..5).map(member).collect(),
            size: ["2x6", "3x6"][random.usize(..2)],
            layup,
            overhangs: [0, 1].map(|_| [0, 7, 12][random.usize(..3)]),
            width: random.i64(36..=48),
        }
    }

    /// The x of the left edge and of the right, near and far.
    fn edges(&self) -> [[i64; 2]; 2] {
        let (first, last) = (self.members[0], self.members[self.members.len() - 1]);
        [first.map(|x| x - self.overhangs[0]), last.map(|x| x + self.overhangs[1])]
    }

    /// With every x taken from [`AXIS`].
    fn mirrored(&self) -> Self {
        let members = self.members.iter().rev().map(|member| member.map(|x| AXIS - x)).collect();
        Self { members, overhangs: [self.overhangs[1], self.overhangs[0]], ..self.clone() }
    }

    fn job(&self, as_supports: bool) -> Job {
        let point = |x: i64, y: i64| json!([format!("{x}in"), format!("{y}in")]);
        let ([left, right], far) = (self.edges(), self.width);
        let outline =
            [point(left[0], 0), point(right[0], 0), point(right[1], far), point(left[1], far)];
        let mut deck = json!({ "outline": outline, "layup": self.layup.id() });
        let members = self.members.iter();
        if as_supports {
            deck["supports"] = members.map(|member| format!("{}in", member[0])).collect();
        } else {
            let member =
                |&[near, top]: &[i64; 2]| json!({ "from": point(near, 0), "to": point(top, far) });
            deck["member"] = members.map(member).collect();
        }
        let stock: Value =
            (4..=10).map(|pairs| json!({ "length": format!("{}ft", 2 * pairs) })).collect();
        let job = json!({
            "decking": { "size": self.size, "species": "DF-L", "grade": "select" },
            "loads": { "dead": "10psf", "snow": "30psf" },
            "deck": [deck],
            "stock": stock,
        });
        crate::input::job::from_document("job", job).unwrap()
    }
}

const AXIS: i64 = 800;

fn mirrored(layup: &Layup) -> Layup {
    let mut layup = layup.clone();
    for course in &mut layup.decks[0].courses {
        course.reverse();
        for piece in course {
            let [start, end] = [piece.end, piece.start].map(|x| Length::inches(AXIS) - x);
            (piece.start, piece.end) = (start, end);
        }
    }
    layup
}

/// `layup`, with a few of its joints moved.
fn disturbed(layup: &Layup, random: &mut Rng) -> Layup {
    let mut layup = layup.clone();
    for course in layup.decks[0].courses.iter_mut().filter(|course| course.len() > 1) {
        let joint = random.usize(1..course.len());
        let by = Length::inches([0, 0, 1, -5, 20, -30][random.usize(..6)]);
        course[joint - 1].end += by;
        course[joint].start += by;
    }
    layup
}

/// The rules that each course breaks, the verdict on the load, and the allowable load in tenths of a psf.
type Verdicts = (Vec<(Option<usize>, Rule)>, Verdict, Option<i64>);

fn verdicts(job: &Job, layup: &Layup) -> Verdicts {
    let judgement = rules::judge(&job.roof, &job.stock, &job.rules, layup);
    let mut broken: Vec<_> =
        judgement.findings.iter().map(|found| (found.course, found.rule)).collect();
    broken.sort();
    let standing = [if judgement.passes() { Standing::Passed } else { Standing::Breached }];
    let load = job.check_load(Some(layup), &standing);
    let allowable = load.decks[0].figures.as_ref().map(|figures| figures.allowable_total.0);
    (broken, load.verdict(), allowable.map(|psf| (psf * 10.0).round() as i64))
}

/// Plans a frame in each layup, and gives `compare` that plan and others near it.
fn for_each_layup(is_square: bool, compare: impl Fn(&Frame, &Job, &Layup)) {
    let mut random = Rng::with_seed(14 + u64::from(is_square));
    let mut breaches = 0;
    for layup in [Arrangement::ControlledRandom].into_iter().chain(Arrangement::ALL) {
        let frame = Frame::random(&mut random, is_square, layup);
        let job = frame.job(false);
        let plan = make(&job, &Request::default()).unwrap_or_else(|why| panic!("{frame:?}: {why}"));
        assert_eq!(plan.loads().verdict(), Verdict::Confirmed, "{frame:?}");
        compare(&frame, &job, plan.layup());
        for _ in 0..20 {
            let layup = disturbed(plan.layup(), &mut random);
            breaches += verdicts(&job, &layup).0.len();
            compare(&frame, &job, &layup);
        }
    }
    assert!(breaches > 0);
}

#[test]
fn a_mirrored_deck_gets_the_same_verdicts() {
    for_each_layup(false, |frame, job, layup| {
        let other = verdicts(&frame.mirrored().job(false), &mirrored(layup));
        assert_eq!(verdicts(job, layup), other, "{frame:?}");
    });
}

#[test]
fn square_supports_get_the_same_verdicts_when_written_as_members() {
    for_each_layup(true, |frame, job, layup| {
        assert_eq!(verdicts(job, layup), verdicts(&frame.job(true), layup), "{frame:?}");
    });
}

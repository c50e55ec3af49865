//! Each rule at its limit and just past it. Lengths are in inches.

mod aitc;
mod boards;
mod patterns;
mod sets;
mod stability;

use super::*;
use crate::model::*;
use crate::units::{Length, Pressure, Slope, Units};

/// The finest step that a job can state.
const HAIR: f64 = 1.0 / 64.0;
const FACE: Length = Length::inches(5);

fn inches(inches: f64) -> Length {
    Length::from_inches(inches)
}

/// The joints of each course.
type Joints<'a> = &'a [&'a [f64]];

/// A rectangular deck that has as many courses as it is tried with.
#[derive(Clone)]
struct Trial {
    thickness: u8,
    spans: Vec<f64>,
    overhangs: [f64; 2],
    arrangement: Arrangement,
    overlay: bool,
    rules: RuleSet,
}

impl Trial {
    /// Four spans of 10 ft, so supports at 0, 120, 240, 360 and 480.
    fn new(thickness: u8) -> Self {
        let (spans, arrangement) = (vec![120.0; 4], Arrangement::default());
        let rules = RuleSet::default();
        Self { thickness, spans, overhangs: [0.0; 2], arrangement, overlay: false, rules }
    }

    fn under(self, name: &str) -> Self {
        Self { rules: RuleSet::built_in(name).unwrap(), ..self }
    }

    fn spans(self, spans: &[f64]) -> Self {
        Self { spans: spans.into(), ..self }
    }

    fn overhang(self, left: f64) -> Self {
        Self { overhangs: [left, 0.0], ..self }
    }

    fn laid_as(self, arrangement: Arrangement) -> Self {
        Self { arrangement, ..self }
    }

    fn roof(&self, courses: usize) -> Roof {
        let spans: Vec<_> = self.spans.iter().copied().map(inches).collect();
        self.roof_of(Shape::rectangle(&spans, self.overhangs.map(inches), FACE * courses as i64))
    }

    fn roof_of(&self, shape: Shape) -> Roof {
        let decking = Decking {
            id: Default::default(),
            name: "Decking".into(),
            size: Size { thickness: self.thickness, width: 6 },
            net_thickness: Length::inches(2),
            face: FACE,
            weight: Pressure(5.0),
            board_feet_per_foot: 1.0,
            end_matched: false,
            longest_board: None,
        };
        let deck = Deck {
            placement: None,
            junctions: Vec::new(),
            name: "Roof".into(),
            decking: decking.clone(),
            arrangement: self.arrangement,
            chosen: Default::default(),
            slope: Slope(0.0),
            direction: Direction::default(),
            overlay: self.overlay,
            courses: shape.courses(FACE).unwrap(),
            members: shape.members(),
            shape,
        };
        Roof { decking, decks: vec![deck] }
    }

    fn lay(&self, joints: Joints) -> (Roof, Layup) {
        let roof = self.roof(joints.len());
        let layup = layup(&roof, |course, _| joints[course].iter().copied().map(inches).collect());
        (roof, layup)
    }

    fn judge(&self, joints: Joints) -> Judgement {
        let (roof, layup) = self.lay(joints);
        judge(&roof, &stock(&[]), &self.rules, &layup)
    }

    /// Whether `rule` is breached. The deck is tried end for end too, and must fare the same.
    #[track_caller]
    fn breaks(&self, rule: Rule, joints: Joints) -> bool {
        let length = self.spans.iter().chain(&self.overhangs).sum::<f64>();
        let mut mirror = self.clone();
        mirror.spans.reverse();
        mirror.overhangs.reverse();
        let turned: Vec<Vec<_>> =
            joints.iter().map(|course| course.iter().rev().map(|x| length - x).collect()).collect();
        let turned: Vec<_> = turned.iter().map(Vec::as_slice).collect();
        let breached = breaches(&self.judge(joints));
        assert_eq!(breached, breaches(&mirror.judge(&turned)), "the two ends differ");
        breached.contains(&rule)
    }
}

/// Cuts each run of the one deck at the joints given for it.
fn layup(roof: &Roof, joints: impl Fn(usize, &Run) -> Vec<Length>) -> Layup {
    let pieces = |course, run: &Run| {
        let ends = [vec![run.start], joints(course, run), vec![run.end]].concat();
        let piece = |pair: &[Length]| Piece::between(pair[0], pair[1]);
        ends.windows(2).map(piece).collect::<Vec<_>>()
    };
    let courses = roof.decks[0].courses.iter().enumerate();
    let courses =
        courses.map(|(i, course)| course.runs.iter().flat_map(|run| pieces(i, run)).collect());
    Layup { decks: vec![DeckLayup { courses: courses.collect() }], boards: Vec::new() }
}

/// Rows of a length, and a count.
fn stock(rows: &[(f64, Option<u32>)]) -> Stock {
    let row = |&(length, count)| {
        let length = inches(length);
        StockRow { length, actual: length, count, ..StockRow::default() }
    };
    let (rows, kerf) = (rows.iter().map(row).collect(), inches(0.125));
    Stock { rows, kerf, end_trim: Length::ZERO, cull: 0.0, keep_from: Length::feet(4) }
}

fn breaches(judgement: &Judgement) -> Vec<Rule> {
    let breached = judgement.compliance.iter().filter(|row| row.status == Status::Breached);
    breached.map(|row| row.rule).collect()
}

fn row(judgement: &Judgement, rule: Rule) -> &Compliance {
    judgement.compliance.iter().find(|row| row.rule == rule).unwrap()
}

fn messages(findings: &[Finding]) -> Vec<String> {
    findings.iter().map(|finding| finding.message.text(Units::Imperial)).collect()
}

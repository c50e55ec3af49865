//! The four patterned layups.

use super::*;
use Arrangement::*;

#[test]
fn simple_span() {
    let trial = Trial::new(3).spans(&[120.0; 3]).laid_as(SimpleSpan);
    assert!(trial.judge(&[&[120.0, 240.0], &[120.0, 240.0]]).passes());
    assert!(trial.breaks(Rule::SimpleSpan, &[&[120.0 + HAIR, 240.0]]));
    assert!(trial.breaks(Rule::SimpleSpan, &[&[120.0]]));
    assert!(trial.overhang(12.0).breaks(Rule::SimpleSpan, &[&[12.0, 132.0, 252.0]]));
}

#[test]
fn two_span_continuous() {
    let even = Trial::new(3).laid_as(TwoSpanContinuous);
    assert!(even.judge(&[&[240.0], &[240.0]]).passes());
    for joints in [&[240.0 + HAIR][..], &[120.0], &[120.0, 360.0], &[120.0, 240.0]] {
        assert!(even.breaks(Rule::TwoSpanContinuous, &[joints]), "{joints:?}");
    }
    let odd = even.clone().spans(&[120.0; 3]);
    assert!(!odd.breaks(Rule::TwoSpanContinuous, &[&[120.0], &[120.0]]));
    assert!(odd.breaks(Rule::TwoSpanContinuous, &[&[120.0], &[240.0]]));
    assert!(odd.breaks(Rule::TwoSpanContinuous, &[&[120.0, 240.0]]));
    assert!(even.spans(&[120.0]).breaks(Rule::TwoSpanContinuous, &[&[]]));
}

#[test]
fn combination() {
    let trial = Trial::new(3).laid_as(Combination);
    assert!(trial.judge(&[&[240.0], &[120.0, 360.0], &[240.0]]).passes());
    assert!(trial.breaks(Rule::Combination, &[&[240.0], &[240.0]]));
    assert!(trial.breaks(Rule::Combination, &[&[120.0, 240.0]]));
    assert!(trial.breaks(Rule::Combination, &[&[120.0]]));
    assert!(trial.breaks(Rule::Combination, &[&[240.0 + HAIR]]));
}

#[test]
fn cantilevered_intermixed() {
    const SIMPLE: &[f64] = &[120.0, 240.0];
    let trial = Trial::new(3).spans(&[120.0; 3]).laid_as(CantileveredIntermixed);
    let breaks = |joints: Joints| trial.breaks(Rule::CantileveredIntermixed, joints);
    assert!(trial.judge(&[SIMPLE, &[150.0, 270.0], &[80.0, 200.0], SIMPLE]).passes());
    assert!(!breaks(&[SIMPLE, &[150.5, 270.0]]));
    assert!(breaks(&[SIMPLE, &[150.5 + HAIR, 270.0]]));
    assert!(breaks(&[&[150.0, 270.0]]), "the starter course is of simple spans");
    assert!(breaks(&[SIMPLE, SIMPLE]));
    assert!(breaks(&[SIMPLE, &[150.0, 270.0], &[160.0, 280.0]]), "the points alternate");
    assert!(breaks(&[SIMPLE, &[150.0, 210.0]]), "each piece bears");
    assert!(trial.clone().spans(&[120.0; 2]).breaks(Rule::ThreeSpans, &[&[120.0]]));
}

#[test]
fn on_supports() {
    let trial = Trial::new(2).spans(&[48.0; 5]).laid_as(OnSupports);
    let breaks = |joints: Joints| trial.breaks(Rule::OnSupports, joints);
    assert!(trial.judge(&[&[96.0], &[48.0, 144.0], &[96.0], &[]]).passes());
    assert!(breaks(&[&[96.0 + HAIR]]));
    assert!(breaks(&[&[96.0], &[96.0, 192.0]]));
    assert!(trial.clone().overhang(12.0).breaks(Rule::OnSupports, &[&[12.0]]));

    let close = Trial::new(2).spans(&[16.0; 9]).laid_as(OnSupports);
    assert!(close.breaks(Rule::OnSupports, &[&[64.0], &[80.0]]));
    assert!(!close.breaks(Rule::OnSupports, &[&[64.0], &[96.0]]));
    assert!(!trial.spans(&[48.0; 2]).breaks(Rule::OnSupports, &[&[48.0], &[48.0]]), "short runs");
}

#[test]
fn a_bay_left_over_is_a_simple_span() {
    let weakest = |arrangement, spans| {
        let roof = Trial::new(3).spans(&vec![120.0; spans]).roof(1);
        pattern::weakest_part(arrangement, &roof.decks[0].courses[0].runs[0])
    };
    assert_eq!([3, 4].map(|n| weakest(TwoSpanContinuous, n)), [SimpleSpan, TwoSpanContinuous]);
    assert_eq!([1, 3].map(|n| weakest(Combination, n)), [SimpleSpan, Combination]);
    assert_eq!(
        [2, 3].map(|n| weakest(CantileveredIntermixed, n)),
        [SimpleSpan, CantileveredIntermixed]
    );
}

#[test]
fn the_odd_bay_may_be_at_either_end_or_be_the_long_one() {
    let trial =
        Trial::new(3).spans(&[100.0, 100.0, 160.0, 100.0, 100.0]).laid_as(TwoSpanContinuous);
    let deck = &trial.roof(1).decks[0];
    let ways = pattern::alternatives(deck, inches(24.0));
    let joints: Vec<_> = ways.iter().map(|way| way.joints(0, &deck.courses[0].runs[0])).collect();
    assert_eq!(joints, [[200.0, 460.0], [100.0, 360.0], [200.0, 360.0]].map(|way| way.map(inches)));
}

/// A deck of three spans or more, perhaps hipped, stepped and pierced.
fn some_shape(random: &mut fastrand::Rng) -> Shape {
    let spans: Vec<_> =
        (0..random.usize(3..8)).map(|_| Length::inches(random.i64(40..150))).collect();
    let overhangs = [(); 2].map(|()| Length::inches(random.i64(0..3) * 9));
    let mut shape = Shape::rectangle(&spans, overhangs, Length::inches(150));
    let (length, first_inner) = (shape.outline[1].x, shape.supports[1]);
    if random.bool() {
        shape.outline[2].x = length.scaled(0.5 + random.f64() / 2.0);
    }
    match random.u8(..3) {
        0 => shape.outline[3].x = length.scaled(random.f64() / 2.0),
        1 => {
            let (x, y) = (first_inner, Length::inches(72));
            shape.outline[3].x = x;
            shape.outline.extend([Point { x, y }, Point { x: Length::ZERO, y }]);
        }
        _ => {}
    }
    let corner = Point { x: length.scaled(0.2 + random.f64() / 2.0), y: Length::inches(12) };
    shape.openings.extend(random.bool().then_some(Opening::rectangle(corner, FACE * 6, FACE * 6)));
    shape
}

#[test]
fn the_judge_accepts_every_prescribed_pattern_on_any_shape() {
    let (mut random, mut tried, plain) = (fastrand::Rng::with_seed(112), 0, Trial::new(3));
    while tried < 150 {
        let shape = some_shape(&mut random);
        if shape.courses(FACE).is_err() {
            continue;
        }
        tried += 1;
        for arrangement in [SimpleSpan, TwoSpanContinuous, Combination, CantileveredIntermixed] {
            let roof = plain.clone().laid_as(arrangement).roof_of(shape.clone());
            let deck = &roof.decks[0];
            for way in pattern::alternatives(deck, inches(24.0)) {
                let layup = layup(&roof, |course, run| way.joints(course, run));
                let findings = judge(&roof, &stock(&[]), &plain.rules, &layup).findings;
                assert_eq!(findings.first(), None, "{way:?} on {shape:?}");
            }
        }
    }
}

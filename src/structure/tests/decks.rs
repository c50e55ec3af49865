//! Whole decks. Unless a test says otherwise the decking is that of [`trial`].

use super::*;
use crate::model::Arrangement::*;
use crate::model::{DeckLayup, Piece, Point};
use crate::units::Force;

/// The load in psf that bends a 10 ft span by l/180, for each unit of Kd.
const STIFFNESS: f64 = 1.5e6 * 15.625 / 180.0 / 1.728e6 * 12.0;

fn kd(trial: &Trial) -> f64 {
    trial.figures().deflection_total.0 / STIFFNESS
}

/// Every course has these joints, in feet.
fn laid(ends: &[f64]) -> Layup {
    let piece = |e: &[f64]| Piece::between(feet(e[0]), feet(e[1]));
    let courses = vec![ends.windows(2).map(piece).collect(); 3];
    Layup { decks: vec![DeckLayup { courses }], boards: Vec::new() }
}

#[test]
fn the_verdict_is_tied_to_the_layup() {
    let deck = trial(ControlledRandom, &[10.0; 3], [0.0; 2]);
    for (standing, verdict) in [
        (Standing::Passed, Verdict::Confirmed),
        (Standing::NotLaidOut, Verdict::Conditional),
        (Standing::Waived, Verdict::Unconfirmed),
        (Standing::Looser, Verdict::Unconfirmed),
        (Standing::Breached, Verdict::Withheld),
    ] {
        let check = deck.judged(None, standing);
        assert_eq!(check.verdict, verdict);
        assert_eq!(check.figures.is_none(), standing == Standing::Breached);
        assert_eq!(check.reasons.is_empty(), standing == Standing::Passed);
    }
}

#[test]
fn a_limit_that_is_met_exactly_is_met() {
    let mut deck = trial(SimpleSpan, &[4.0], [0.0; 2]);
    deck.loads.gravity.live = Pressure(MOMENT * 8.0 / 16.0);
    assert_eq!(deck.check().verdict, Verdict::Confirmed);
    deck.loads.gravity.live.0 += 0.01;
    assert_eq!(deck.check().verdict, Verdict::Fails);
    assert_eq!(deck.figures().governing().percent(), "101%");
}

#[test]
fn dead_load_alone_can_govern_and_is_never_confirmed_alone() {
    let mut deck = trial(SimpleSpan, &[4.0], [0.0; 2]);
    deck.loads.gravity =
        Gravity { dead: Pressure(100.0), snow: Pressure(10.0), ..Gravity::default() };
    assert_eq!(deck.figures().governing().combination, "D");
    close(deck.figures().allowable_total.0, 0.9 * MOMENT / 2.0, 1e-9);
    deck.loads.gravity.snow = Pressure(0.0);
    assert_eq!(deck.check().verdict, Verdict::Unconfirmed);
    close(deck.figures().deflection_live.0, 0.75 * deck.figures().deflection_total.0, 1e-9);
}

#[test]
fn the_allowable_load_names_its_own_limit_where_another_is_more_used() {
    let mut deck = trial(SimpleSpan, &[10.0], [0.0; 2]);
    deck.loads.limits = DeflectionLimits { live: 240.0, total: 180.0 };
    deck.loads.gravity =
        Gravity { dead: Pressure(10.0), live: Pressure(20.0), ..Gravity::default() };
    let figures = deck.figures();
    assert_eq!(figures.governing().limit, Limit::TotalDeflection);
    // L/180 allows 69.4 psf in all; L/240 allows 52.1 psf of live load, beside the 10 of dead.
    assert_eq!(
        figures.in_brief(Units::Imperial),
        "30.0 psf (D + L) against 62.1 psf allowable, set by live-load deflection"
    );
}

#[test]
fn barely_unequal_spans_are_a_beam_with_a_reduced_section() {
    close(trial(ControlledRandom, &[10.0; 4], [0.0; 2]).figures().bending.0, MOMENT * 0.08, 1e-9);
    let unequal = trial(ControlledRandom, &[10.0, 10.0, 10.0, 9.99], [0.0; 2]);
    close(unequal.figures().bending.0, 0.8 * MOMENT * 28.0 / 300.0, 0.001);
    close(kd(&unequal), 0.8 / 0.006_46, 0.001);
}

#[test]
fn live_load_is_taken_off_a_cantilever_that_relieves_its_span() {
    // Bare cantilevers leave three plain spans; loaded ones would hide the worst case.
    let mut deck = trial(ControlledRandom, &[10.0; 3], [3.0; 2]);
    deck.loads.alternate_spans = Some(false);
    assert!(kd(&deck) <= 0.8 / 0.006_884);
    // With one loaded, a moment of 4.5 there adds 1/15 of itself over the far inner support.
    close(deck.figures().bending.0, 0.8 * MOMENT / 10.3, 0.001);
}

#[test]
fn a_tip_is_held_to_twice_its_overhang() {
    let mut deck = trial(SimpleSpan, &[6.0], [0.0, 5.0]);
    deck.loads.alternate_spans = Some(false);
    let (l, a) = (72.0_f64, 60.0_f64);
    let tip = 40.0 / 12.0 * a * (4.0 * a * a * l - l.powi(3) + 3.0 * a.powi(3)) / 24.0;
    close(deck.ratio(Limit::TotalDeflection), tip / (1.5e6 * 15.625) / (2.0 * a / 180.0), 1e-6);
    assert_eq!(deck.figures().governing().place, "the overhang beyond support B");
}

#[test]
fn a_normal_overhang_can_govern_short_spans() {
    close(trial(ControlledRandom, &[2.0; 5], [2.0; 2]).figures().bending.0, MOMENT / 2.0, 1e-9);
}

#[test]
fn alternate_spans_are_loaded_on_request() {
    let mut deck = trial(ControlledRandom, &[10.0; 3], [0.0; 2]);
    deck.loads.alternate_spans = Some(true);
    close(deck.figures().bending.0, 0.8 * MOMENT * 60.0 / 700.0, 1e-6);
    close(kd(&deck), 0.8 / 0.009_92, 0.001);
}

#[test]
fn a_drift_is_found_where_it_lies() {
    let mut deck = trial(TwoSpanContinuous, &[10.0; 2], [0.0; 2]);
    let gravity = deck.loads.gravity;
    deck.loads.extra = vec![Extra { from: feet(10.0), to: feet(20.0), gravity, shares: [1.0; 2] }];
    close(deck.ratio(Limit::Bending), 4000.0 * (1.0 / 8.0 + 1.0 / 16.0) / MOMENT, 1e-6);
    let figures = deck.figures();
    assert_eq!((figures.design.0, figures.governing().place.as_str()), (80.0, "span B-C"));
}

#[test]
fn a_concentrated_load_rests_on_one_course_unless_it_is_shared() {
    let mut deck = trial(SimpleSpan, &[10.0], [0.0; 2]);
    for (width, feet) in [(None, 5.25 / 12.0), (Some(Length::feet(1)), 1.0)] {
        let point = Concentrated { force: Force(300.0), width, duration: Duration::RoofLive };
        deck.loads.concentrated = Some(point);
        close(deck.ratio(Limit::Bending), 300.0 / feet * 2.5 / (1.25 * MOMENT), 1e-6);
    }
}

#[test]
fn a_concentrated_load_is_tried_all_along_a_long_deck() {
    let point = Concentrated {
        force: Force(1000.0),
        width: Some(Length::feet(1)),
        duration: Duration::Normal,
    };
    // An end span of many takes 0.2049 Pl; a tip, the load times the overhang.
    for (overhangs, moment) in [([0.0; 2], 2049.0), ([0.0, 3.0], 3000.0)] {
        let mut deck = trial(ControlledRandom, &[10.0; 12], overhangs);
        deck.loads.concentrated = Some(point);
        close(deck.ratio(Limit::Bending), moment / (0.8 * MOMENT), 0.001);
    }
}

#[test]
fn suction_bends_the_deck_and_pulls_on_its_supports() {
    let mut deck = trial(SimpleSpan, &[10.0], [0.0; 2]);
    (deck.loads.gravity.dead, deck.loads.wind_uplift) = (Pressure(10.0), Pressure(210.0));
    close(deck.ratio(Limit::Bending), 120.0 * 12.5 / (1.6 * MOMENT), 1e-9);
    let support = &deck.figures().supports[0];
    assert_eq!(
        [support.dead, support.total, support.uplift].map(|l| l.0.round()),
        [50.0, 250.0, 600.0]
    );
}

#[test]
fn pieces_that_meet_share_a_support() {
    let figures = trial(TwoSpanContinuous, &[10.0; 4], [0.0; 2]).figures();
    let totals: Vec<_> = figures.supports.iter().map(|load| load.total.0.round()).collect();
    assert_eq!(totals, [150.0, 500.0, 300.0, 500.0, 150.0]);
}

#[test]
fn shear_is_checked_where_there_is_a_value() {
    let lock_deck = material("lock-deck", &choice("3x6", "DF-L", ""));
    let deck = Trial::new(lock_deck, SimpleSpan, &[10.0], [0.0; 2]);
    close(deck.ratio(Limit::Shear), 1.5 * 46.0 * 5.0 / 25.88 / 165.0, 1e-9);
    let sawn = trial(SimpleSpan, &[10.0], [0.0; 2]).figures();
    assert!(sawn.utilisations.iter().all(|used| used.limit != Limit::Shear));
}

#[test]
fn courses_up_a_slope_carry_compression_too() {
    let mut deck = trial(SimpleSpan, &[10.0], [0.0; 2]);
    (deck.slope, deck.direction) = (Slope(0.75), Direction::UpSlope);
    assert_eq!(deck.check().verdict, Verdict::Confirmed);
    deck.material.own.fc = Some(Stress(1000.0));
    assert_eq!(deck.check().verdict, Verdict::Confirmed);
    // 25.6 psf normal and 19.2 psf down the slope: fb 307.2, fc 6.4, FcE 195.3 and Cp 0.1867.
    let by_hand = (6.4_f64 / 186.7).powi(2) + 307.2 / 1500.0 / (1.0 - 6.4 / 195.3);
    let steps = deck.check().calculation.sections.into_iter().flat_map(|section| section.steps);
    let sum =
        steps.filter(|step| step.what == "Interaction").find_map(|step| step.result.parse().ok());
    close(sum.unwrap(), by_hand, 0.001);
    deck.loads.gravity.live = Pressure(deck.figures().bending.0 / 0.64);
    close(deck.ratio(Limit::BendingAndCompression), 1.0, 1e-6);
    // Far past buckling, where the formula's second term would turn negative.
    deck.loads.gravity.live.0 *= 50.0;
    close(deck.ratio(Limit::BendingAndCompression), 50.0, 1e-6);
}

#[test]
fn a_span_too_slender_for_the_column_formula_is_not_confirmed() {
    let mut deck = trial(SimpleSpan, &[11.0], [0.0; 2]);
    (deck.slope, deck.direction) = (Slope(0.75), Direction::UpSlope);
    deck.material.own.fc = Some(Stress(1000.0));
    let check = deck.check();
    assert_eq!(check.verdict, Verdict::Unconfirmed);
    assert!(check.reasons[0].contains("over 50 times its thickness"));
}

#[test]
fn an_odd_bay_is_a_simple_span_and_is_named() {
    close(kd(&trial(TwoSpanContinuous, &[10.0; 4], [0.0; 2])), 185.0, 1e-9);
    let odd = trial(TwoSpanContinuous, &[10.0, 10.0, 6.0], [0.0; 2]);
    close(kd(&odd), 76.8, 1e-9);
    assert!(odd.check().notes[0].starts_with("An odd bay"));
    let short_bay_left = odd.judged(Some(&laid(&[0.0, 20.0, 26.0])), Standing::Passed);
    close(short_bay_left.figures.unwrap().deflection_total.0, 185.0 * STIFFNESS, 1e-9);
}

#[test]
fn a_combination_shares_its_load_only_on_equal_spans() {
    close(kd(&trial(Combination, &[10.0; 3], [0.0; 2])), 131.0, 1e-9);
    close(kd(&trial(Combination, &[10.0, 9.0, 9.0], [0.0; 2])), 76.8, 1e-9);
}

#[test]
fn a_short_run_is_checked_as_it_is_jointed() {
    let deck = trial(ControlledRandom, &[10.0; 2], [0.0; 2]);
    close(kd(&deck), 76.8, 1e-9);
    for (ends, kd) in [(&[0.0, 20.0][..], 185.0), (&[0.0, 10.0, 20.0], 76.8)] {
        let check = deck.judged(Some(&laid(ends)), Standing::Passed);
        close(check.figures.unwrap().deflection_total.0, kd * STIFFNESS, 1e-9);
    }
}

#[test]
fn a_stub_at_a_hip_does_not_clamp_the_span_behind_it() {
    let mut deck = trial(ControlledRandom, &[10.0; 3], [0.0; 2]);
    let corners = [(0.0, 0.0), (30.2, 0.0), (30.1, 0.4), (0.0, 0.4)];
    deck.shape.outline = corners.map(|(x, y)| Point { x: feet(x), y: feet(y) }).into();
    let figures = deck.figures();
    close(figures.bending.0, MOMENT * 0.08, 0.002);
    assert!(figures.supports.iter().all(|load| load.uplift.0 == 0.0 && load.total.0 < 450.0));
}

#[test]
fn no_short_end_span_clamps_the_next_by_its_nails() {
    let held_down = trial(ControlledRandom, &[2.0, 16.0, 2.0], [0.0; 2]).figures();
    close(held_down.bending.0, 0.8 * MOMENT / (16.0 * 16.0 / 8.0), 1e-6);
    // An outer support may still get the load on its own 2 ft.
    let outer = &held_down.supports[0];
    assert_eq!([outer.total.0.round(), outer.uplift.0], [80.0, 0.0]);
    let twice = trial(ControlledRandom, &[2.0, 2.0, 16.0, 2.0, 2.0], [0.0; 2]).figures();
    assert_eq!(
        twice.bending,
        trial(ControlledRandom, &[4.0, 16.0, 4.0], [0.0; 2]).figures().bending
    );
    assert!(twice.supports.iter().all(|load| load.uplift.0 == 0.0));
    let two_span = trial(TwoSpanContinuous, &[2.0, 14.0], [0.0; 2]).figures();
    assert_eq!(two_span.bending, trial(SimpleSpan, &[14.0], [2.0, 0.0]).figures().bending);
}

#[test]
fn weight_on_an_end_span_that_lifts_is_no_counterweight() {
    let mut deck = trial(TwoSpanContinuous, &[5.0, 12.0], [0.0; 2]);
    let bare = deck.ratio(Limit::TotalDeflection);
    let gravity = Gravity { dead: Pressure(40.0), ..Gravity::default() };
    deck.loads.extra.push(Extra { from: feet(0.0), to: feet(5.0), gravity, shares: [1.0; 2] });
    close(deck.ratio(Limit::TotalDeflection), bare, 1e-9);
}

#[test]
fn the_bay_behind_a_stub_is_an_end_bay() {
    let verdict = |spans: &[f64], ends: &[f64]| {
        let deck = trial(ControlledRandom, spans, [0.0; 2]);
        deck.judged(Some(&laid(ends)), Standing::Passed).verdict
    };
    for (spans, ends, wanted) in [
        (&[1.0, 8.0, 8.0, 8.0][..], &[0.0, 5.0, 11.0, 25.0][..], Verdict::Confirmed),
        (&[1.0, 8.0, 8.0, 8.0], &[0.0, 5.0, 10.9, 25.0], Verdict::Unconfirmed),
        (&[2.0, 8.0, 8.0, 8.0], &[0.0, 5.0, 10.0, 26.0], Verdict::Confirmed),
        (&[8.0, 8.0, 8.0, 1.0], &[0.0, 14.0, 20.0, 25.0], Verdict::Confirmed),
        (&[8.0, 8.0, 8.0, 1.0], &[0.0, 14.1, 20.0, 25.0], Verdict::Unconfirmed),
        (&[1.0, 8.0, 1.0], &[0.0, 10.0], Verdict::Confirmed),
        (&[1.0, 8.0, 1.0], &[0.0, 5.0, 10.0], Verdict::Unconfirmed),
    ] {
        assert_eq!(verdict(spans, ends), wanted, "{spans:?} {ends:?}");
    }
}

#[test]
fn the_tip_of_a_normal_overhang_can_govern_beside_short_spans() {
    // The tip of an overhang a beyond one span l drops by wa(3a³ + 4a²l − l³)/24EI.
    let (a, l) = (24.0_f64, 30.0_f64);
    let drop = 40.0 / 12.0 * a * (3.0 * a.powi(3) + 4.0 * a * a * l - l.powi(3)) / 24.0;
    let ratio = trial(SimpleSpan, &[2.5], [0.0, 2.0]).ratio(Limit::LiveDeflection);
    close(ratio, drop / (1.5e6 * 15.625) / (2.0 * a / 240.0), 1e-6);
}

#[test]
fn two_spans_and_a_stub_are_not_granted_the_values_for_three() {
    let mut deck = trial(ControlledRandom, &[10.0; 2], [0.0; 2]);
    let corners = [(0.0, 0.0), (20.2, 0.0), (20.1, 0.4), (0.0, 0.4)];
    deck.shape.outline = corners.map(|(x, y)| Point { x: feet(x), y: feet(y) }).into();
    close(deck.figures().bending.0, 0.8 * MOMENT * 0.08, 0.002);
}

#[test]
fn no_rule_file_lets_a_short_run_be_jointed_between_supports() {
    let deck = trial(ControlledRandom, &[10.0; 2], [0.0; 2]);
    let check = deck.judged(Some(&laid(&[0.0, 13.0, 20.0])), Standing::Passed);
    assert_eq!(check.verdict, Verdict::Withheld);
}

#[test]
fn a_layup_is_not_granted_values_that_its_maker_does_not_give() {
    let lock_deck = material("lock-deck", &choice("3x6", "SYP", ""));
    let check = |layup| Trial::new(lock_deck.clone(), layup, &[10.0; 4], [0.0; 2]).check();
    let load = |layup| check(layup).figures.map(|figures| figures.deflection_total);
    assert_eq!([load(TwoSpanContinuous), load(Combination)], [load(SimpleSpan); 2]);
    assert_eq!(check(CantileveredIntermixed).verdict, Verdict::Withheld);
}

#[test]
fn nordics_planks_are_continuous_only_where_they_are_laid_so() {
    let deck = Trial::new(nordic("2-1/2"), ControlledRandom, &[10.0; 4], [0.0; 2]);
    let whole = deck.judged(Some(&laid(&[0.0, 40.0])), Standing::Passed).figures.unwrap();
    close(whole.deflection_live.0, 82.2, 0.002);
    close(deck.figures().deflection_live.0, 82.2 * 0.76, 0.002);
}

#[test]
fn a_piece_that_would_tip_is_not_confirmed() {
    let check = |overhangs| {
        let mut deck = trial(SimpleSpan, &[4.0; 2], overhangs);
        (deck.loads.gravity.live, deck.loads.alternate_spans) = (Pressure(20.0), Some(false));
        deck.check()
    };
    assert_eq!(check([4.0; 2]).verdict, Verdict::Confirmed);
    for overhangs in [[6.0, 0.0], [0.0, 6.0]] {
        // 20 psf times (6² − 4²) / (2 × 4), with no help from the piece that it meets.
        let tipping = check(overhangs);
        assert_eq!(tipping.verdict, Verdict::Unconfirmed);
        assert!(tipping.reasons[0].contains("hold-down for 50 lb/ft"), "{:?}", tipping.reasons);
    }
}

#[test]
fn a_load_that_the_makers_tables_might_not_allow_is_not_confirmed() {
    let filler_king = material("filler-king", &choice("3x6", "", ""));
    let mut deck = Trial::new(filler_king, SimpleSpan, &[10.0], [0.0; 2]);
    deck.loads.limits = DeflectionLimits { live: 180.0, total: 180.0 };
    // The formulas give 35.7 psf, the brochure 35, and the decking weighs 6.04.
    for (total, verdict) in
        [(34.5, Verdict::Confirmed), (35.3, Verdict::Unconfirmed), (36.0, Verdict::Fails)]
    {
        deck.loads.gravity.live = Pressure(total - 6.04);
        assert_eq!(deck.check().verdict, verdict);
    }
}

#[test]
fn filler_kings_two_span_layup_stops_at_12_ft() {
    let filler_king = material("filler-king", &choice("3x6", "", ""));
    for (span, verdict) in [(12.0, Verdict::Confirmed), (12.1, Verdict::Withheld)] {
        let mut deck = Trial::new(filler_king.clone(), TwoSpanContinuous, &[span; 2], [0.0; 2]);
        deck.loads.gravity.live = Pressure(20.0);
        assert_eq!(deck.check().verdict, verdict);
    }
}

#[test]
fn the_remedies_pass_and_are_the_least_that_do() {
    let deck = |size, grade, span| {
        let spf = material("sawn", &choice(size, "SPF", grade));
        Trial::new(spf, ControlledRandom, &[span; 3], [0.0; 2]).check()
    };
    let remedies = deck("2x6", "commercial", 12.25).remedies;
    assert_eq!(remedies[0], "The lightest decking that passes is 3x6 Spruce-Pine-Fir, select.");
    assert_eq!(deck("3x6", "commercial", 12.25).verdict, Verdict::Fails);
    assert!(remedies[1].contains("at most 6'-9\""), "{}", remedies[1]);
    assert_eq!(deck("2x6", "commercial", 6.75).verdict, Verdict::Confirmed);
    assert_eq!(deck("2x6", "commercial", 82.0 / 12.0).verdict, Verdict::Fails);
}

#[test]
fn the_diagrams_show_the_real_spans_and_the_figures_that_were_checked() {
    for (layup, spans) in [
        (ControlledRandom, [10.0; 4]),
        (ControlledRandom, [10.0, 12.0, 8.0, 10.0]),
        (SimpleSpan, [10.0; 4]),
    ] {
        let Calculation { sections, diagrams } = trial(layup, &spans, [1.0; 2]).check().calculation;
        for diagram in &diagrams {
            let names: Vec<_> = diagram.supports.iter().map(|(_, name)| name.as_str()).collect();
            let ends = [diagram.points[0].0, diagram.points[diagram.points.len() - 1].0];
            assert_eq!((names.concat().as_str(), ends), ("ABCDE", [feet(0.0), feet(42.0)]));
        }
        let effects = diagrams.iter().filter_map(|diagram| match &diagram.plot {
            Plot::Effect { remark } => Some((diagram, remark.clone().unwrap_or_default())),
            Plot::Load { .. } => None,
        });
        let effects: Vec<_> = effects.collect();
        assert!(effects.len() == 2 && diagrams[0].title.starts_with("Load"));
        for ((diagram, remark), what) in effects.into_iter().zip(["Moment", "Deflection"]) {
            let is_shown = |result: &str| {
                remark.contains(result) || diagram.peaks.iter().any(|p| p.label.ends_with(result))
            };
            let mut steps = sections.iter().flat_map(|section| &section.steps);
            assert!(steps.any(|step| step.what == what && is_shown(&step.result)), "{diagram:?}");
        }
    }
}

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::units::{Force, Length, Money, Pressure, Slope, Stress, Units};

fn refusal<Q: Quantity + std::fmt::Debug>(text: &str) -> String {
    Q::parse(text).expect_err(text).message
}

fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < wanted * 1e-4 + 1e-12, "{found} is not {wanted}");
}

#[test]
fn every_spelling_of_a_length_is_the_same_length() {
    let twelve_six = [
        "12'6\"",
        "12'-6\"",
        "12' 6",
        "12 ft 6 in",
        "12.5ft",
        "150\"",
        "12′6″",
        "12’6”",
        "3810 mm",
        "12' - 6\"",
        "12 FT. 6 IN.",
        "12 feet, 6 inches",
        "12'6''",
        "12½'",
        "381cm",
        "3.81 metres",
        "3 810 mm",
        "12\u{a0}ft\u{a0}6",
        "１２ft６in",
        "12,5 ft",
        "150-inch",
    ];
    for text in twelve_six {
        assert_eq!(Length::parse(text), Ok(Length::inches(150)), "{text}");
    }
    for text in ["3-7/8\"", "3 7/8 in", "3⅞\"", "3.875in", "3 ⅞ in", "31/8in", "0'-3 7/8\""] {
        assert_eq!(Length::parse(text), Ok(Length::inches(31) / 8), "{text}");
    }
    assert_eq!(Length::parse("3,6 m"), Ok(Length::mm(3600)));
    assert_eq!(Length::parse("0,125 m"), Ok(Length::mm(125)));
}

#[test]
fn a_doubtful_length_is_refused_for_its_own_reason() {
    let cases = [
        ("144", "missing its unit"),
        ("-3ft", "negative"),
        ("−3ft", "negative"),
        ("1,200 mm", "may mean 1200 or 1.2"),
        ("6-Dec", "a date"),
        ("3/8/2025", "a date"),
        ("2025-12-06T00:00:00", "a date"),
        ("1e30ft", "too large"),
        ("1e999999ft 3in", "not a length"),
        ("NaN ft", "not a length"),
        ("1/0in", "not a length"),
        ("12' 14\"", "not a length"),
        ("12.5ft 6in", "not a length"),
        ("12ft 6mm", "not a length"),
        ("12 yd", "not a length"),
        (" ", "blank"),
    ];
    for (text, reason) in cases {
        assert!(refusal::<Length>(text).contains(reason), "{text}: {}", refusal::<Length>(text));
    }
}

#[test]
fn the_surroundings_settle_a_unit_and_a_decimal_mark() {
    let notation =
        |decimal| Notation { unit: Some(LengthUnit::Millimetre), decimal: Some(decimal) };
    let length = |decimal, text| notation(decimal).length(text).unwrap().0;
    assert_eq!(length(DecimalMark::Point, "1,200"), Length::mm(1200));
    assert_eq!(length(DecimalMark::Comma, "1.200"), Length::mm(1200));
    assert_eq!(length(DecimalMark::Comma, "1,200 m"), Length::mm(1200));
    assert_eq!(notation(DecimalMark::Point).count("1,200"), Ok(1200));
}

#[test]
fn a_count_is_a_whole_number_beyond_doubt() {
    assert_eq!(Notation::default().count("40.0"), Ok(40));
    for text in ["1,200", "1.000", "2.5", "-4", "1e9", "forty", ""] {
        assert!(Notation::default().count(text).is_err(), "{text}");
    }
}

#[test]
fn loads_are_held_in_customary_units() {
    assert_near(Pressure::parse("1,5 kN/m²").unwrap().0, 31.328);
    assert_near(Pressure::parse("30 lb/sq. ft").unwrap().0, 30.0);
    assert_near(Stress::parse("1,650 psi").unwrap().0, 1650.0);
    assert_near(Stress::parse("1.8e6psi").unwrap().0, 1.8e6);
    assert_near(Stress::parse("12.4 GPa").unwrap().0, 1_798_468.0);
    assert_near(Force::parse("1.3kN").unwrap().0, 292.25);
    assert_near(Percent::parse("2.5 %").unwrap().0, 0.025);
    assert!(refusal::<Pressure>("30").contains("missing its unit"));
    assert!(refusal::<Pressure>("30psi").contains("not a load"));
    assert!(refusal::<Percent>("0.05").contains("missing its unit"));
}

#[test]
fn a_slope_is_a_pitch_an_angle_or_a_percentage() {
    for text in ["6:12", "6/12", "6 in 12", "1:2", "50%", "26.565°", "26.565 deg"] {
        assert_near(Slope::parse(text).unwrap().0, 0.5);
    }
    assert_near(Slope::parse("1/4:12").unwrap().0, 1.0 / 48.0);
    assert_eq!(Slope::parse("flat"), Ok(Slope(0.0)));
    for text in ["6", "6:0", "0:0", "90deg", "-6:12"] {
        assert!(Slope::parse(text).is_err(), "{text}");
    }
}

#[test]
fn a_price_may_be_by_the_foot_the_metre_or_the_volume() {
    let volume = crate::units::Volume::of_a_foot(Length::inches(3), Length::inches(6));
    let of_board =
        |text| Price::parse(text)?.of_board(Length::feet(10), Units::Imperial, Some(volume));
    for (text, cents) in [
        ("21 ea", 2100),
        ("2.10/LF", 2100),
        ("$2.10 a foot", 2100),
        ("2,10 € per lin. ft", 2100),
        ("1.40/BF", 2100),
        ("1,400/MBF", 2100),
        ("$1400 per thousand", 2100),
        ("10/m", 3048),
        ("£1000/m³", 3540),
    ] {
        assert_eq!(of_board(text), Ok(Money(cents)), "{text}");
    }
    for text in ["2.100/MBF", "21/MBF", "1400/M", "2/sq ft", "2 per 10 ft", "2/LF sold", "2 3"] {
        assert!(of_board(text).is_err(), "{text}");
    }
}

#[test]
fn a_range_is_no_length() {
    let feet = Length::feet(8)..=Length::feet(20);
    for text in ["8'-20'", "8 to 20 ft", "8ft – 20ft", "96in thru 20'"] {
        assert_eq!(
            Notation::default().range(text),
            Some((feet.clone(), LengthUnit::Foot)),
            "{text}"
        );
        assert!(Length::parse(text).unwrap_err().message.contains("is a range"));
    }
    assert_eq!(Notation::default().range("8'-10\""), None);
}

#[test]
fn a_price_may_carry_its_currency() {
    for text in ["$1,234.50", "1234.5", "1.234,50 €", "USD 1234.50", "C$ 1 234,50"] {
        assert_eq!(amount(text), Ok(1234.5), "{text}");
    }
    assert_eq!(amount("$.95"), Ok(0.95));
    for text in ["-$5", "($5.00)", "1,200", "call"] {
        assert!(amount(text).is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(2000)
    })]

    #[test]
    fn a_printed_length_reads_back_the_same(steps in 0..2_000_000_i64) {
        let steps_of = [(Units::Imperial, Length::inches(1) / 64), (Units::Metric, Length::mm(1) / 10)];
        for (units, step) in steps_of {
            prop_assert_eq!(Length::parse(&units.length(step * steps)), Ok(step * steps));
            for length in [step * steps, Length::from_ticks(steps)] {
                prop_assert_eq!(Length::parse(&units.exact(length)), Ok(length));
            }
        }
    }

    #[test]
    fn any_text_gives_a_sound_measure_or_a_refusal(
        text in "([0-9]{1,25}|[-+.,/:'\" e%$½’]|ft|in|mm|psf|deg|\\PC){0,8}"
    ) {
        if let Ok(length) = Length::parse(&text) {
            prop_assert!((Length::ZERO..=Length::feet(10_000)).contains(&length));
        }
        let numbers = [
            Pressure::parse(&text).map(|load| load.0),
            Slope::parse(&text).map(|slope| slope.0),
            amount(&text),
        ];
        prop_assert!(numbers.into_iter().flatten().all(|number| (0.0..=1e7).contains(&number)));
    }
}

#[test]
fn a_load_or_a_slope_that_reads_two_ways_is_refused() {
    assert!(Pressure::parse("1.500 Pa").unwrap_err().message.contains("ambiguous"));
    assert_eq!(Pressure::parse("1.500 kPa"), Pressure::parse("1500 Pa"));
    assert!(Slope::parse("1/4").is_err());
    assert_eq!(Slope::parse("1/4:12"), Slope::parse("1:48"));
}

fn amount(text: &str) -> Result<f64, ParseError> {
    Price::parse(text).map(|price| price.amount)
}

//! Controlled random, under AITC 112.

use super::*;

const SOUND: Joints = &[&[168.0, 312.0], &[96.0, 240.0, 384.0], &[192.0, 336.0]];

#[test]
fn a_sound_layup_passes_with_its_tightest_values() {
    let judgement = Trial::new(3).judge(SOUND);
    assert!(judgement.passes());
    let tightest = |rule| row(&judgement, rule).tightest.unwrap().measured;
    assert_eq!(tightest(Rule::Stagger), inches(48.0).into());
    assert_eq!(tightest(Rule::JointLine), inches(24.0).into());
    assert_eq!(tightest(Rule::MinimumLength), inches(96.0).into());
    assert_eq!(row(&judgement, Rule::LengthMix).status, Status::NotChecked);
}

#[test]
fn a_finding_says_where_and_by_how_much_in_either_units() {
    let judgement = Trial::new(3).judge(&[&[240.0], &[270.0]]);
    let [finding] = &judgement.findings[..] else { panic!("{:?}", judgement.findings) };
    assert_eq!((finding.rule, &*finding.clause), (Rule::Stagger, "6.4.2.2"));
    assert_eq!(
        (finding.deck, finding.course, finding.position),
        (Some(0), Some(1), Some(inches(270.0)))
    );
    assert_eq!(
        finding.reading,
        Some(Reading { measured: inches(30.0).into(), limit: inches(48.0).into() })
    );
    assert_eq!(
        finding.message.text(Units::Metric),
        "the joint is 762 mm from one in course 1; the least is 1219.2 mm"
    );
    assert!(!judgement.deck_passes(0) && judgement.deck_passes(1));
}

#[test]
fn coverage() {
    type Fault = fn(&mut Vec<Vec<Piece>>);
    let faults: [(Fault, &str); 8] = [
        (|laid| laid[0][0].end -= inches(HAIR), "there is a gap of 1/64\""),
        (|laid| laid[0][0].end += inches(HAIR), "two pieces overlap by 1/64\""),
        (|laid| laid[0][0].start -= inches(HAIR), "the first piece passes the edge"),
        (|laid| laid[0][2].end += inches(HAIR), "the last piece passes the edge"),
        (|laid| laid[0][2].end -= inches(HAIR), "there is a gap"),
        (|laid| laid[1].clear(), "there is a gap of 40'-0\""),
        (|laid| laid.truncate(2), "the layup has 2 courses, and the deck takes 3"),
        (|laid| laid.push(Vec::new()), "the layup has 4 courses"),
    ];
    let trial = Trial::new(3);
    for (fault, message) in faults {
        let (roof, mut layup) = trial.lay(SOUND);
        fault(&mut layup.decks[0].courses);
        let mut findings = judge(&roof, &stock(&[]), &trial.rules, &layup).findings;
        findings.retain(|finding| finding.rule == Rule::Coverage);
        assert!(
            matches!(&messages(&findings)[..], [one] if one.starts_with(message)),
            "{findings:?}"
        );
    }
}

#[test]
fn a_piece_may_pass_a_long_point_by_an_eighth_but_not_cross_an_opening() {
    let trial = Trial::new(3);
    let covers = |shape: &Shape, ends: &[[f64; 2]]| {
        let piece = |ends: &[f64; 2]| Piece {
            start: inches(ends[0]),
            end: inches(ends[1]),
            board: None,
            ..Piece::default()
        };
        let decks = vec![DeckLayup { courses: vec![ends.iter().map(piece).collect()] }];
        let layup = Layup { decks, boards: Vec::new() };
        let judgement = judge(&trial.roof_of(shape.clone()), &stock(&[]), &trial.rules, &layup);
        !breaches(&judgement).contains(&Rule::Coverage)
    };
    let square = trial.roof(1).decks.remove(0).shape;
    let mut hipped = square.clone();
    (hipped.outline[2].x, hipped.outline[3].x) = (inches(475.0), inches(5.0));
    assert!(covers(&hipped, &[[-0.125, 480.125]]));
    assert!(!covers(&hipped, &[[-0.125 - HAIR, 480.0]]));
    assert!(!covers(&hipped, &[[0.0, 480.125 + HAIR]]));

    let corner = Point { x: inches(150.0), y: Length::ZERO };
    let pierced =
        Shape { openings: vec![Opening::rectangle(corner, inches(50.0), FACE)], ..square };
    assert!(covers(&pierced, &[[200.0, 480.0], [0.0, 150.0]]));
    assert!(!covers(&pierced, &[[0.0, 480.0]]));
    assert!(!covers(&pierced, &[[0.0, 150.0], [150.0, 200.0], [200.0, 480.0]]));
}

#[test]
fn three_spans_names_the_layups_that_fit() {
    let surveyed =
        |spans: &[f64]| messages(&survey(&Trial::new(3).spans(spans).roof(2), &RuleSet::default()));
    assert!(surveyed(&[120.0; 3]).is_empty());
    assert!(
        surveyed(&[120.0; 2])[0].contains("`two-span-continuous`, `combination` or `simple-span`")
    );
    assert!(surveyed(&[120.0])[0].contains("`simple-span`"));
    assert!(!surveyed(&[120.0])[0].contains("`two-span-continuous`"));
}

#[test]
fn stagger() {
    for (thickness, least) in [(2, 24.0), (3, 48.0), (4, 48.0)] {
        let trial = Trial::new(thickness);
        assert!(!trial.breaks(Rule::Stagger, &[&[200.0], &[200.0 + least]]));
        assert!(trial.breaks(Rule::Stagger, &[&[200.0], &[200.0 + least - HAIR]]));
    }
}

#[test]
fn joint_line() {
    let trial = Trial::new(3);
    assert!(trial.breaks(Rule::JointLine, &[&[200.0], &[], &[206.0]]));
    assert!(!trial.breaks(Rule::JointLine, &[&[200.0], &[], &[206.0 + HAIR]]));
    assert!(!trial.breaks(Rule::JointLine, &[&[200.0], &[], &[], &[200.0]]));
}

#[test]
fn bearing() {
    let (thin, thick) = (Trial::new(2), Trial::new(3));
    assert!(!thin.breaks(Rule::Bearing, &[&[130.0, 240.0]]));
    assert!(thin.breaks(Rule::Bearing, &[&[130.0, 240.0 - HAIR]]));
    assert!(!thick.breaks(Rule::Bearing, &[&[96.0, 140.0, 220.0, 264.0]]));
    assert!(thick.breaks(Rule::Bearing, &[&[96.0 + HAIR, 140.0, 220.0, 264.0]]));
    assert!(thick.breaks(Rule::Bearing, &[&[96.0, 140.0, 220.0, 264.0 - HAIR]]));
    assert!(thick.breaks(Rule::Bearing, &[&[50.0, 110.0]]), "nothing floats in an end bay");
    assert_eq!(thick.judge(&[&[], &[140.0, 220.0]]).decks[0].floating, [(1, 1)].into());
}

#[test]
fn floating_frequency() {
    let floats_again = |between, second: &[f64]| {
        let courses = [vec![&[140.0, 220.0][..]], vec![&[][..]; between], vec![second]].concat();
        Trial::new(3).breaks(Rule::FloatingFrequency, &courses)
    };
    assert!(!floats_again(5, &[150.0, 230.0]));
    assert!(floats_again(4, &[150.0, 230.0]));
    assert!(!floats_again(0, &[270.0, 350.0]), "each bay has its own count");
}

#[test]
fn end_bay() {
    let trial = Trial::new(3);
    assert!(!trial.breaks(Rule::EndBay, &[&[60.0, 144.0]]));
    assert!(trial.breaks(Rule::EndBay, &[&[60.0, 144.0 - HAIR]]));
    assert!(trial.breaks(Rule::EndBay, &[&[60.0, 120.0]]));
    assert!(!trial.breaks(Rule::EndBay, &[&[120.0, 130.0]]), "a joint on the support is in no bay");
}

#[test]
fn overhang_joint() {
    let trial = Trial::new(3).overhang(12.0);
    assert!(!trial.breaks(Rule::OverhangJoint, &[&[12.0 + HAIR]]));
    assert!(trial.breaks(Rule::OverhangJoint, &[&[12.0]]));
    assert!(trial.breaks(Rule::OverhangJoint, &[&[6.0]]));
}

/// `a` and `b` are tie courses, and any other letter is not.
fn tied(pattern: &str) -> Vec<&'static [f64]> {
    let course = |letter| match letter {
        'a' => &[120.0, 360.0][..],
        'b' => &[240.0][..],
        _ => &[180.0][..],
    };
    pattern.chars().map(course).collect()
}

#[test]
fn tie_courses() {
    let trial = Trial::new(2);
    for sound in ["a", "ab", "ab.......", "ab.......a", "ab.......ab.", "aba.......ba"] {
        assert!(!trial.breaks(Rule::TieCourses, &tied(sound)), "{sound}");
    }
    for unsound in [".", ".b", "a.", "aa", "ab........", "ab........ab", "ab...a....", "ab...aa..."]
    {
        assert!(trial.breaks(Rule::TieCourses, &tied(unsound)), "{unsound}");
    }
    assert_eq!(
        trial.judge(&tied("ab..a....ab.......a")).decks[0].tie_courses,
        [0, 1, 9, 10, 18].into()
    );
    assert!(!Trial { overlay: true, ..trial }.breaks(Rule::TieCourses, &tied("..")));
    assert!(!Trial::new(3).breaks(Rule::TieCourses, &tied("..")));
}

#[test]
fn a_limit_that_is_worked_out_is_printed_on_the_safe_side_of_a_tape_mark() {
    let texts = |overhang, units| {
        let judgement = Trial::new(3).spans(&[144.0; 4]).overhang(overhang).judge(&[&[]]);
        row(&judgement, Rule::CantileverLength).tightest.unwrap().texts(units)
    };
    // 30% of 12 ft is 43.2 in, or 1097.28 mm.
    assert_eq!(texts(30.0, Units::Imperial), ["2'-6\"", "3'-7 1/8\""]);
    assert_eq!(texts(30.0, Units::Metric), ["762 mm", "1097 mm"]);
    assert_eq!(texts(43.1875, Units::Imperial), ["3'-7 3/16\""; 2]);
    assert_eq!(Measure::Least(inches(43.2)).text(Units::Imperial), "3'-7 1/4\"");
}

#[test]
fn cantilever_length() {
    let too_long = |trial: Trial| trial.breaks(Rule::CantileverLength, &[&[]]);
    assert!(!too_long(Trial::new(3).overhang(36.0)));
    assert!(too_long(Trial::new(3).overhang(36.0 + HAIR)));
    for (thickness, normal) in [(2, 18.0), (3, 24.0), (4, 36.0)] {
        let trial = Trial::new(thickness).spans(&[48.0; 4]);
        assert!(!too_long(trial.clone().overhang(normal)));
        assert!(too_long(trial.overhang(normal + HAIR)));
    }
    assert_eq!(
        messages(&survey(&Trial::new(3).overhang(42.0).roof(9), &RuleSet::default())),
        [
            "the left cantilever of 3'-6\" is 6\" too long for the 10'-0\" span behind it: shorten it to 3'-0\""
        ]
    );
}

#[test]
fn the_length_that_cures_a_cantilever_is_rounded_down() {
    let roof = Trial::new(3).spans(&[104.0; 3]).overhang(36.0).roof(1);
    assert!(messages(&survey(&roof, &RuleSet::default()))[0].ends_with("to 2'-7 1/8\""));
}

#[test]
fn cantilever_joint() {
    let trial = Trial::new(3).overhang(30.0);
    assert!(!trial.breaks(Rule::CantileverJoint, &[&[90.0]]));
    assert!(trial.breaks(Rule::CantileverJoint, &[&[90.0 - HAIR]]));
    assert!(!trial.overhang(24.0).breaks(Rule::CantileverJoint, &[&[60.0]]));
}

#[test]
fn minimum_length() {
    for (thickness, least) in [(2, 90.0), (3, 48.0)] {
        assert!(!Trial::new(thickness).breaks(Rule::MinimumLength, &[&[least]]));
        assert!(Trial::new(thickness).breaks(Rule::MinimumLength, &[&[least - HAIR]]));
    }
    assert!(!Trial::new(3).spans(&[12.0; 3]).breaks(Rule::MinimumLength, &[&[]]));
}

#[test]
fn short_runs_have_joints_on_supports_and_need_no_stagger() {
    let trial = Trial::new(2).spans(&[120.0, 36.0]);
    assert_eq!(breaches(&trial.judge(&[&[120.0], &[120.0], &[120.0]])), [Rule::ThreeSpans]);
    assert!(trial.breaks(Rule::ShortRun, &[&[120.0 - HAIR]]));
}

#[test]
fn the_first_courses_are_judged_alone() {
    let trial = Trial::new(2);
    let so_far = |pattern| {
        breaches(&judge_so_far(
            &trial.roof(30),
            &stock(&[]),
            &trial.rules,
            &trial.lay(&tied(pattern)).1,
        ))
    };
    assert_eq!(so_far("a"), []);
    assert_eq!(so_far("ab."), []);
    assert_eq!(so_far("a."), [Rule::TieCourses]);
    assert!(judge_so_far(&trial.roof(30), &stock(&[]), &trial.rules, &Layup::default()).passes());
}

#[test]
fn the_notes_and_fasteners_are_those_of_the_job() {
    let says =
        |judgement: &Judgement, words| judgement.notes.iter().any(|note| note.text.contains(words));
    let (thin, thick) = (Trial::new(2).judge(SOUND), Trial::new(3).overhang(30.0).judge(SOUND));
    assert!(says(&thin, "16d") && says(&thin, "On the flat"));
    assert!(!says(&thin, "fascia") && !says(&thin, "Spike") && !says(&thin, "On a slope"));
    assert!(says(&thick, "fascia") && says(&thick, "Spike") && !says(&thick, "16d"));
    assert_eq!(thick.decks[0].fascia, [true, false]);

    // Five bearings in the first course and six in the second, whose pieces take nine spikes each.
    let counted = Trial::new(3).judge(&[&[100.0], &[240.0]]).fasteners;
    let counted: Vec<_> = counted.iter().map(|kind| (&*kind.name, kind.count)).collect();
    assert_eq!(counted, [("40d nails", 11), ("60d nails", 11), ("8 in spikes", 18)]);
}

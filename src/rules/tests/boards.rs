//! The rules that look at boards: their accounting, their ends and their mix.

use super::*;

/// Two courses of 180 and 300 in pieces, each from a 300 in board of its own.
struct Yard {
    roof: Roof,
    stock: Stock,
    layup: Layup,
}

impl Yard {
    fn new() -> Self {
        let (roof, mut layup) = Trial::new(3).lay(&[&[180.0], &[300.0]]);
        for (index, piece) in layup.decks[0].courses.iter_mut().flatten().enumerate() {
            piece.board = Some(BoardId(index));
        }
        layup.boards = vec![Board { length: inches(300.0), row: Some(0), ..Board::default() }; 4];
        Self { roof, stock: stock(&[(300.0, None)]), layup }
    }

    /// Cuts the two short pieces, which start the first course and end the second, from one board.
    fn sharing(length: f64, offsets: [Option<f64>; 2]) -> Self {
        let mut yard = Self::new();
        yard.layup.boards[0] = Board { length: inches(length), ..Board::default() };
        yard.piece(1, 1).board = Some(BoardId(0));
        yard.piece(0, 0).offset = offsets[0].map(inches);
        yard.piece(1, 1).offset = offsets[1].map(inches);
        yard
    }

    fn end_matched(mut self) -> Self {
        self.roof.decking.end_matched = true;
        self
    }

    fn piece(&mut self, course: usize, index: usize) -> &mut Piece {
        &mut self.layup.decks[0].courses[course][index]
    }

    fn judge(&self) -> Judgement {
        judge(&self.roof, &self.stock, &RuleSet::default(), &self.layup)
    }

    fn breaches(&self) -> Vec<Rule> {
        breaches(&self.judge())
    }
}

#[test]
fn a_board_gives_its_pieces_with_one_kerf_fewer() {
    assert_eq!(Yard::sharing(360.125, [None; 2]).breaches(), []);
    assert_eq!(Yard::sharing(360.125 - HAIR, [None; 2]).breaches(), [Rule::Boards]);
}

#[test]
fn trim_and_a_short_actual_length_come_off_the_board() {
    let (mut trimmed, mut short) = (Yard::new(), Yard::new());
    trimmed.stock.end_trim = inches(HAIR);
    short.stock.rows[0].actual -= inches(HAIR);
    assert_eq!([trimmed.breaches(), short.breaches()], [[Rule::Boards]; 2]);
}

#[test]
fn offsets_leave_a_kerf_and_stay_on_the_board() {
    let second_at = |offset| Yard::sharing(372.0, [Some(0.0), Some(offset)]).breaches();
    assert_eq!([second_at(180.125), second_at(192.0)], [[]; 2]);
    assert_eq!([second_at(180.125 - HAIR), second_at(192.0 + HAIR)], [[Rule::Boards]; 2]);
}

#[test]
fn a_board_is_listed_and_no_longer_than_is_made() {
    let mut yard = Yard::new();
    yard.roof.decking.longest_board = Some(inches(300.0));
    assert_eq!(yard.breaches(), []);
    yard.roof.decking.longest_board = Some(inches(300.0 - HAIR));
    assert_eq!(yard.breaches(), [Rule::Boards]);
    yard.layup = Trial::new(3).lay(&[&[180.0], &[300.0]]).1;
    assert_eq!(yard.breaches(), [Rule::Boards], "nor is a piece");

    let mut yard = Yard::new();
    yard.layup.boards.pop();
    assert_eq!(yard.breaches(), [Rule::Boards]);
}

#[test]
fn the_stock_is_not_overdrawn_and_boards_laid_earlier_take_nothing() {
    let mut yard = Yard::new();
    yard.stock.rows[0].count = Some(3);
    assert_eq!(yard.breaches(), [Rule::Stock]);
    assert!(!yard.judge().deck_passes(0));
    yard.layup.boards[0].row = None;
    assert_eq!(yard.breaches(), []);
    yard.layup.boards[0].row = Some(1);
    assert_eq!(yard.breaches(), [Rule::Stock]);
}

#[test]
fn boards_from_a_file_are_drawn_from_every_row_of_their_length() {
    let drawn_from = |rows: &[(f64, Option<u32>)]| {
        let mut yard = Yard { stock: stock(rows), ..Yard::new() };
        draw_from(
            &yard.stock,
            yard.layup.boards.iter_mut().map(|board| (board, Default::default())).collect(),
        )
        .map(|()| yard.breaches())
    };
    assert_eq!(drawn_from(&[(300.0, Some(3)), (96.0, None), (300.0, Some(1))]), Ok(vec![]));
    assert_eq!(drawn_from(&[(300.0, Some(2)), (300.0, Some(1))]), Ok(vec![Rule::Stock]));
    assert_eq!(drawn_from(&[(96.0, None)]), Err(inches(300.0)));
}

#[test]
fn the_right_part_of_a_board_starts_a_course_and_the_left_ends_one() {
    let cut_at = |offsets| Yard::sharing(372.0, offsets).end_matched().breaches();
    assert_eq!(cut_at([Some(192.0), Some(0.0)]), []);
    assert_eq!(cut_at([None, None]), []);
    assert_eq!(cut_at([Some(0.0), Some(192.0)]), [Rule::EndMatched]);
    assert_eq!(cut_at([Some(192.0 - HAIR), Some(0.0)]), [Rule::EndMatched]);
    assert_eq!(cut_at([Some(192.0), Some(HAIR)]), [Rule::EndMatched]);
}

#[test]
fn a_board_has_one_factory_end_of_each_hand_and_none_once_trimmed() {
    let mut twice = Yard::new().end_matched();
    twice.layup.boards[0] = Board { length: inches(492.0), ..Board::default() };
    twice.piece(1, 0).board = Some(BoardId(0));
    assert_eq!(twice.breaches(), [Rule::EndMatched]);

    let mut trimmed = Yard::new().end_matched();
    trimmed.stock.end_trim = inches(HAIR);
    assert!(trimmed.breaches().contains(&Rule::EndMatched));
}

#[test]
fn a_piece_with_no_board_must_be_a_stock_length_to_join_off_supports_twice() {
    let status = |joints: &[f64]| {
        let (mut roof, layup) = Trial::new(3).lay(&[joints]);
        roof.decking.end_matched = true;
        let judgement = judge(&roof, &stock(&[(144.0, None)]), &RuleSet::default(), &layup);
        row(&judgement, Rule::EndMatched).status
    };
    assert_eq!(status(&[120.0, 240.0]), Status::Met);
    assert_eq!(status(&[140.0, 284.0]), Status::NotChecked);
    assert_eq!(status(&[140.0, 280.0]), Status::Breached);
}

/// Whether so many boards of each length in feet meet the mix, on spans of `span` feet.
fn mix_is_met(thickness: u8, span: f64, boards: &[(usize, f64)]) -> bool {
    let lengths: Vec<_> =
        boards.iter().flat_map(|&(count, feet)| vec![inches(feet * 12.0); count]).collect();
    let trial = Trial::new(thickness).spans(&[span * 12.0; 3]);
    let (roof, mut layup) = trial.lay(&vec![&[][..]; lengths.len()]);
    for (index, course) in layup.decks[0].courses.iter_mut().enumerate() {
        course[0].board = Some(BoardId(index));
    }
    layup.boards = lengths.iter().map(|&length| Board { length, ..Board::default() }).collect();
    row(&judge(&roof, &stock(&[]), &trial.rules, &layup), Rule::LengthMix).status == Status::Met
}

#[test]
fn each_share_of_the_mix_may_be_met_exactly() {
    // Each tally is at a limit, and one more board of its last length passes it.
    let at_limit: [(_, _, &[_]); 8] = [
        (2, 8.0, &[(10, 14.0), (21, 10.0)]),
        (2, 8.0, &[(4, 18.0), (1, 8.0)]),
        (2, 8.0, &[(33, 15.0), (1, 5.0)]),
        (3, 8.0, &[(22, 18.0), (1, 4.0)]),
        (3, 20.0, &[(1, 20.0), (5, 16.0)]),
        (4, 8.0, &[(5, 16.0), (16, 15.0)]),
        (4, 8.0, &[(3, 16.0), (4, 12.0)]),
        (4, 8.0, &[(3, 18.0), (1, 6.0)]),
    ];
    for (thickness, span, boards) in at_limit {
        assert!(mix_is_met(thickness, span, boards), "{boards:?}");
        assert!(
            !mix_is_met(thickness, span, &[boards, &[(1, boards[1].1)]].concat()),
            "{boards:?}"
        );
    }
    assert!(mix_is_met(4, 8.0, &[(1, 16.0), (1, 10.0)]), "10 ft is not short");
    assert!(!mix_is_met(3, 8.0, &[(100, 16.0), (1, 3.0)]), "no board is under 4 ft");
}

#[test]
fn the_laid_mix_is_reported_and_enforced_only_on_request() {
    let mut trial = Trial::new(3);
    let short_pieces: Joints = &[&[160.0, 320.0]];
    let judgement = trial.judge(short_pieces);
    assert!(judgement.passes());
    assert_eq!((judgement.mix[0].laid, judgement.mix[1].laid), (0.0, 1.0));
    trial.rules.mix_as_laid = true;
    assert!(trial.breaks(Rule::LengthMix, short_pieces));
}

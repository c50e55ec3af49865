//! Every number, word and column is used, harmless or reported.

use super::*;

fn assert_all(cases: &[(&str, &str)], said: impl Fn(&str) -> String) {
    let wrong = cases.iter().filter(|(text, wanted)| !said(text).contains(wanted));
    let wrong: Vec<_> = wrong.map(|(text, _)| format!("{text:?}\n{}", said(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn whatever_is_not_understood_is_reported() {
    let cases = [
        ("40 @ 16' rotten", "`rotten` on line 1"),
        ("40 @ 16'\n30 @ 12' B/O", "`b/o` on line 2"),
        ("Length,Qty,Status\n16',40,N/A", "`n/a` on line 2"),
        ("Tally in lineal feet\nLength,Qty\n12',288\n16',800", "line 1 speaks of footage"),
        ("Length,Qty,Notes\n14',30,3x6", "`3x6` on line 2"),
        ("Length,Qty,LF\n16',5,800", "do not come to `LF` on line 2"),
        ("Length,Qty,Price,Total\n12',24,3.10,892.80", "do not come to `Total` on line 2"),
        ("Length,Qty,Cost\n12',24,892.80\n16',50,2480\nTotal,74,3372.80", "the whole line"),
        ("Bundle,12',16'\n1,20,30\n2,10,15\nAll,30,45", "line 4 (`All"),
        ("Length,Qty,Price\n12',24,$3.10/LF\n16',50,$3.10", "line 3 was taken as by the board"),
        ("Size,12',14'\n2x6,37.00,43.00", "written like a price"),
        ("40 @ 16' gone", "`gone` on line 1"),
        ("40 @ 16' shipped", "`shipped` on line 1"),
        ("40 @ 16' plus 600 LF", "`600 lf` on line 1"),
        ("Rotten,8',16'\nPcs,14,40", "line 1 (`Rotten"),
        ("Size,8',16'\n2x6,14,40\nTotal,14,50", "line 3 (`Total"),
        ("40 @ 16' ?", "`?` on line 1"),
        ("These went to the dump:\n40 @ 16'", "line 1 (`These went to the dump:`)"),
        ("40 @ 16'\n8/10/12", "line 2 (`8/10/12`)"),
        ("Length,Qty,Status\n16',40,gone", "`gone` on line 2"),
        ("Length,Qty\n16',40,gone", "`gone` on line 2"),
        ("Length,Qty,Total\n16',40,gone", "`gone` on line 2"),
        ("Length,Qty,Total price\n16',40,800", "the column `Total price`"),
        ("Size,Shorts,8',16'\n2x6,9,14,40", "the column `Shorts`"),
        ("Prices per MBF\nSize,8',16'\n2x6,1400,1500", "none were read"),
        ("Length,Qty,Committed\n16',40,30", "the column `Committed`"),
        ("Length,Qty,Available\n16',40,30", "the column `Available`"),
        ("Length,Qty on order\n16',40", "`Qty on order`"),
        ("Description,Length,Qty\n2x6x12,16',40", "`12` on line 2"),
        ("Bundle,8',16'\nA wet,14,40", "`wet` on line 2"),
        ("Length,Qty\n8',14\n16',40\nTotal,64", "the total on line 4 is not the sum"),
        ("14/8 40/16\nTotal: 64 pcs", "the total on line 2 is not the sum"),
        ("2x6x16 aisle 4", "a count in `aisle 4`"),
        ("10432 2x6x16", "a count in `10432`"),
        ("4-12'\n6-16'", "a count in `4-12'`, `6-16'`"),
        ("40 @ 16' cedar #2", "took `cedar #2` as the job's 2x6 Douglas Fir-Larch, select"),
    ];
    assert_all(&cases, |text| notes(text));
}

#[test]
fn what_is_understood_needs_no_note() {
    for text in [
        "Hi,\nWe have 14 @ 8' and 40 @ 16' of the 2x6 DF Select T&G KD19 in stock.\nTotal: 54 pcs",
        "SKU,Description,On hand,Total LF\n26DF08,2x6x8 Douglas Fir,14,112\n26DF16,2x6 16' S4S,40,640",
    ] {
        assert_eq!((understood(text), notes(text)), (CLEAN.to_owned(), String::new()));
    }
}

#[test]
fn a_number_in_a_code_is_no_count() {
    let codes = tally_for(&decking(3), fixture("lists/tally-product-codes.csv"));
    assert!(codes.as_ref().unwrap().notes.concat().contains("no count is given"));
    assert_eq!(written(codes), "any/96 any/144 any/192");
    assert_all_read_as(
        "any/192",
        &[
            "2x6x16 26DF16",
            "26-DF-16 2x6x16",
            "2x6x16 DF-26",
            "Lot 26 2x6x16",
            "Item,Description\n1001,2x6x16",
        ],
    );
}

#[test]
fn a_last_row_with_no_length_is_a_total_only_if_it_is_the_sum() {
    let last_row = written(tally_for(&decking(3), fixture("lists/tally-last-row.csv")));
    assert!(last_row.contains("the row has no length"), "{last_row}");
    let rows = "Size,Length,Qty\n2x6,8',14\n2x6,16',40\n2x8,8',5\n";
    assert_all_read_as(CLEAN, &[&format!("{rows},,54"), &format!("{rows},,59")]);
    assert!(understood(format!("{rows},,30")).contains("the row has no length"));
}

#[test]
fn a_fraction_in_a_windows_code_page_stays_a_fraction() {
    assert_eq!(understood(fixture("lists/tally-half-sign.csv")), "40/150 52/192");
}

#[test]
fn a_range_is_a_choice_of_lengths() {
    let range = fixture("lists/tally-range.txt");
    assert_eq!(understood(&*range), "any/96 any/120 any/144 any/168 any/192 any/216 any/240");
    assert!(notes(range).contains("took the range"));
    assert_all_read_as(
        "any/96 any/120 any/144",
        &[
            "8 to 12 ft",
            "2x6 8' thru 12'",
            "2x6x8-12'",
            "between 8 and 12 ft",
            "Length (ft)\n8 to 12 ft",
            "8'-10'-12'",
        ],
    );
    assert_eq!(understood("Length,$/MBF\n8'-10',1250"), "any/96@10.00 any/120@12.50");
    assert_eq!(understood("2x6 R/L 8'-16':\n14/8 40/16"), CLEAN);
}

#[test]
fn a_range_that_the_mill_fills_is_a_lot_of_random_lengths() {
    for text in ["random lengths 6-16 ft", "random lengths 6 to 16 ft", "2x6 R/L 6/16"] {
        assert_eq!(understood(text), "any/72 any/96 any/120 any/144 any/168 any/192");
        assert!(tally(text).unwrap().rows.iter().all(|row| row.random.is_some()), "{text}");
        assert!(notes(text).contains("as random lengths"));
    }
    assert_eq!(
        understood("R/L 6' to 9' $2/LF"),
        "any/72@12.00 any/84@14.00 any/96@16.00 any/108@18.00"
    );
}

#[test]
fn a_range_with_a_count_or_a_footage_is_refused_as_a_range() {
    let texts = [
        "6-16 ft",
        "400 pcs 8-20'",
        "2000 LF 2x6 8'-20'",
        "8'-20' $24 ea",
        "Length,Qty\n8'-20',400",
        "Size,8'-10',12',14'\n2x6,14,1,3",
        "Description,Qty\n2x6 T&G 8-20',400",
    ];
    assert_all(&texts.map(|text| (text, "range")), |text| {
        tally(text).unwrap_err().problems[0].message.clone()
    });
}

#[test]
fn a_price_keeps_its_currency_and_may_stand_on_its_own_line() {
    for (text, sign) in [
        ("14/8 40/16 1250/MBF", ""),
        ("length,count,price,currency\n8ft,14,10,US$\n16ft,40,20,US$", "US$"),
        ("14/8 40/16 CAD 1.25 per board foot", "CA$"),
        ("14/8\n40/16\nPrice is $1,250 per 1000 bf", "$"),
        ("2x6 @ £1.25/ft:\n14/8 40/16\n2x8 @ £2/ft:\n9/12", "£"),
        ("Length;Qty;Preis €/MLF\n8';14;1.250,00\n16';40;1.250", "€"),
    ] {
        assert_eq!(understood(text), "14/96@10.00 40/192@20.00", "{text}");
        assert_eq!(tally(text).unwrap().currency.sign(), sign);
    }
    assert!(understood("14 @ 8' $10\n40 @ 16' €20").contains("differ in currency"));
    assert!(notes("14/8 40/16\nDelivery $0.10/LF").contains("line 2"));
}

#[test]
fn cents_are_never_taken_for_dollars() {
    let lists = [
        "Length,Qty,Price\n16',40,95¢/ft",
        "Length,Qty,Price (cents/ft)\n16',40,95",
        "40 @ 4.8m 95p/m",
    ];
    assert_all(&lists.map(|list| (list, "may be in cents or pence")), |text| understood(text));
}

#[test]
fn letters_joined_to_a_price_or_a_length_make_no_code() {
    let cases = [
        ("40 @ 4m 45kr/m", "@180.00"),
        ("20 @ 14ft6", "20/174"),
        ("$2,000/MBF delivered\n40 @ 16'", "40/192@32.00"),
        ("30 @ l2'", "neither a count nor a length"),
    ];
    assert_all(&cases, |text| understood(text));
}

#[test]
fn totals_that_agree_with_their_rows_get_no_note() {
    assert_eq!(
        notes("Length,Qty,LF,Price,Total\n12',24,288,$3.10/LF,892.80\n16',5,80,$3.10/LF,248"),
        ""
    );
}

mod accounting;
mod forms;
mod fuzz;
mod parts;
mod workbooks;

use super::*;
use crate::input::stock;
use crate::input::{File, InputError};
use crate::model::Decking;
use crate::model::{Size, StockRow};
use crate::units::{Length, Pressure, Units};

fn decking(thickness: u8) -> Decking {
    Decking {
        id: Default::default(),
        name: format!("{thickness}x6 Douglas Fir-Larch, select"),
        size: Size { thickness, width: 6 },
        net_thickness: Length::inches(thickness.into()) - Length::inches(1) / 2,
        face: Length::inches(5),
        weight: Pressure(4.0),
        board_feet_per_foot: f64::from(thickness) / 2.0,
        end_matched: false,
        longest_board: None,
    }
}

/// As the stock of a 2x6 job.
fn tally(bytes: impl Into<Vec<u8>>) -> Result<Listed<StockRow>, InputError> {
    tally_for(&decking(2), bytes)
}

fn tally_for(decking: &Decking, bytes: impl Into<Vec<u8>>) -> Result<Listed<StockRow>, InputError> {
    let purpose = Purpose::Tally { decking, units: Units::Imperial };
    let Listed { rows, unit, currency, notes } = read(&File::new("tally", bytes), purpose)?;
    let mut problems = Vec::new();
    let rows = stock::Rows(rows.iter().map(|entry| ((), (), entry.into())).collect());
    let rows =
        rows.settle(|(), message, cure| problems.push(crate::input::Problem::new(message, cure)));
    let rows = rows.into_iter().map(|((), row)| row).collect();
    if problems.is_empty() {
        Ok(Listed { rows, unit, currency, notes })
    } else {
        Err(InputError { problems })
    }
}

/// The rows as `count/inches@price`.
fn understood(bytes: impl Into<Vec<u8>>) -> String {
    written(tally(bytes))
}

fn written(tally: Result<Listed<StockRow>, InputError>) -> String {
    let row = |row: &StockRow| {
        let count = row.count.map_or("any".to_owned(), |count| count.to_string());
        let price = row.price.map(|price| format!("@{price}")).unwrap_or_default();
        format!(
            "{count}/{}{price}{}",
            row.length.as_inches(),
            if row.owned { " owned" } else { "" }
        )
    };
    match tally {
        Ok(tally) => tally.rows.iter().map(row).collect::<Vec<_>>().join(" "),
        Err(error) => error.to_string(),
    }
}

/// The notes of a tally that is read, on one line.
fn notes(bytes: impl Into<Vec<u8>>) -> String {
    tally(bytes).unwrap().notes.join(" | ")
}

/// A file of `tests/fixtures/input`.
fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FIXTURES}/{name}")).unwrap()
}

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/input");

fn assert_all_read_as(wanted: &str, forms: &[&str]) {
    let wrong = forms.iter().filter(|&&form| understood(form) != wanted);
    let wrong: Vec<_> = wrong.map(|&form| format!("{form:?}\n{}", understood(form))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn a_row_or_a_title_that_says_boards_are_gone_is_pointed_out() {
    let said = |text: &str| {
        let notes = tally(text).unwrap().notes;
        notes.iter().any(|note| note.contains("line 3 may say that some boards"))
    };
    assert!(said("Length,Qty,Status\n16ft,60,in stock\n20ft,30,SOLD OUT"));
    assert!(said("Bundle,8',16'\nA,1,2\nB on hold,3,4"));
    assert!(said("40 @ 16'\n\nOn back order:\n30 @ 20'"));
    assert!(!said("Length,Qty,Status\n16ft,60,in stock\n20ft,0,SOLD OUT"));
    assert!(!said("Length,Qty,Defects\n16ft,60,none\n20ft,30,none"));
}

const CLEAN: &str = "14/96 40/192";

#[test]
fn a_written_tally_is_read_in_each_yard_s_manner() {
    assert_all_read_as(
        CLEAN,
        &[
            "14/8 40/16",
            "14/8,40/16",
            "14/8', 40/16'",
            "2x6: 14/8; 40/16\n3x6: 9/12",
            "14 @ 8'\n40 @ 16'",
            "14 @ 8' 40 @ 16'",
            "14@8 40@16",
            "14 - 2\" x 6\"x8\n40 x 16-foot\n(555) 010-0199",
            "14/8-40/16",
            "1. 14 @ 8'\n2. 40 @ 16'",
            "14 pcs 2x6x8\n40 pcs 2x6x16\n7 pcs 2x8x16",
            "14 - 2x6x8'\n40 - 2\" x 6\" x 16'",
            "(14) 2x6-8\n(40) 2x6-16",
            "14 pcs 38x140 8ft\n40 pcs 1-1/2 x 5-1/2 16ft\n9 pcs 2-1/2x6 16ft",
            "2x6x8 14\n2x6x16 qty 40",
            "8' x 14\n16' x 40",
            "8ft × 14, 16ft × 40",
            "14 x 8', 38 x 16' and 2 x 2x6x16",
            "8ft 14\n16ft 40",
            "8ft,14\n16ft,40",
            "14\t8ft\n40\t16ft",
            "- 14 pieces of 8 ft\n- 40 pieces of 16 ft",
            "Hi,\n\nWe have 14 @ 8' and 40 @ 16' of the 2x6 #2 in stock.\nTotal: 54 pcs\n\nCall 555-010-0199",
            "1) 14 @ 8' EV1S\n2) 40 pcs 2x6x16 S4S",
            "2x6 KD19 SYP: 14/8 40/16",
            "14 No. 8ft\n40 No. 2 SYP 2x6x16 SKU 10432",
            "14 pcs 2 in. x 6 in. x 8 ft.\n40 pcs 2x6x16 640 LF",
            "2x8: 9/12\n9/14\n2x6: 14/8\n40/16",
            "Counted 2025-03-08\n3x6\n9/12\n2x6\n14/8 40/16",
        ],
    );
    assert_all_read_as(
        "40/150",
        &[
            "40 @ 12' 6",
            "40 @ 12'-6\"",
            "12' 6 x 40",
            "12'6 x 40",
            "40 pcs 12 ft 6 in",
            "40 x 3,81 m",
        ],
    );
    assert_all_read_as("40/150", &["Length (ft),In,Qty\n12,6,40", "Length,,Qty\nft,in,\n12,6,40"]);
    assert_all_read_as("any/96 any/192", &["8ft, 16ft", "Length (ft)\n8\n16", "8'\n16'"]);
    assert_all_read_as("any/192", &["2x6x16 S4S", "KD19 2x6x16", "Grade 2 2x6x16"]);
}

#[test]
fn a_sheet_is_read_whatever_its_headings_and_trimmings() {
    assert_all_read_as(
        CLEAN,
        &[
            "length,count\n8ft,14\n16ft,40",
            "QTY;Len (ft)\r\n14;8\r\n40;16,0\r\n",
            "Pcs\tLengthIn\r14\t96\r40\t192",
            "sep=;\nlength_ft;quantity\n8;14\n16;40",
            "Yard tally, 12 March\n\n,Length,Pieces,Lineal ft\n,8',14,112\n,,,\n,16',40,640\n,Total,54,752",
            "Lengths in inches\nLength,Count\n96,14\n192,40\n,54",
            "Length,Count\n16ft,15\n8ft,14\n12ft,0\nLength,Count\n192in,25\nPrinted by the yard",
            "#,Length,Boards\n1,8,14\n2,16,40",
            "Size,Length,Qty\n2x6,8',14\n,16',40\n3x6,12',9\n,14',9\nplywood,4x8,3",
            "Item,Description,Qty\nA1,2x6x8 SPF,14\nA2,2x6 T&G 16',40\nA3,2x8x16,7",
            "Thickness,Width,Length,Unit,Pcs\n2,6,8,ft,14\n2,6,192,in,40\n3,6,8,ft,1",
            "| Length | Qty |\n|---|---|\n| 8 ft | 14 |\n| 16 ft | 40 |",
            "Board length   On hand\n8 ft           14\n16 ft          40",
            "length count\n8 ft 14\n15' 11 in 0\n16 ft 40",
            "Length,Qty\n(in),pcs\n96,14\n192,40",
            "Stock list, lengths in inches\nLength,Qty\n96,14\n192,40",
            "8'  12'  16'\n14  0  40",
            ",8,16\nPcs,14,40",
            "Size,8',16'\nPcs,14,40",
            "Length,Qty,Height\n8',14,6\n16',40,6",
            "Length,8,12,16,Total\nPcs,14,,40,54",
            "8',12',16'\n14,0,40",
            "Size,8',16'\n2x6,14,40\n3x6,5,5\nTotal,19,45",
            "Bundle,8 ft,16 ft\nA,4,30\nB,10,10",
            "Bundle,8',16'\n1,4,30\n2,10,10\n,14,40",
            "Length,8',16'\nWeight,196,1120\nPcs,14,40\nFeet,112,640",
            "Thick,Width,8',16'\n2,6,14,40\n2,8,5,5",
            "8',16',Size\n14,40,2x6\n5,5,2x8",
            "Length,2x6,2x8\n8',14,3\n12',,9\n16',40,",
            "Qty,Profile,Length,Notes\n14,DF 2x6 T&G,8',or 2x8\n9,2x2 cleat,8',\n40,DF 2x6,16',",
            "Item,Length,Qty\n2x8,16',9\n,14',9\n2x6,8',14\n,16',40",
            "Thickness,Width,Length,Qty\n1 1/2,5 1/2,8',14\n,7 1/4,8',9\n,5-1/2\",16',40",
            "Width,Length,Qty\n6,8',14\n8,8',9\n6,16',40",
            "Description,Qty\n8' 2x6 T&G,14\n2x6 T&G (5\" face) 16',40",
            "Item,Length,Qty\n#A1,8',14\n# old,9',9\nB,16',40",
        ],
    );
}

#[test]
fn a_price_is_by_the_board_the_foot_or_the_thousand() {
    assert_all_read_as(
        "14/96@10.00 40/192@20.00",
        &[
            "Length,Qty,Price,Total\n8',14,$10.00,$140.00\n16',40,$20.00,$800.00",
            "Length;Qty;Unit cost\n8';14;10,00 €\n16';40;20,00 €",
            "Length,Qty,$/LF\n8',14,1.25\n16',40,1.25",
            "Length,Qty,Price per MBF\n8',14,\"$1,250\"\n16',40,\"$1,250.00\"",
            "Length,Qty,Price\n8',14,1.25/ft\n16',40,$1250 per mbf",
            "Length,Qty,Price,Per\n8',14,10,ea\n16',40,1.25,BF",
            "Length,Qty,Price\n(in),,$/ft\n96,14,1.25\n192,40,1.25",
            "Length,8',16'\nQty,14,40\nPrice,10,20",
            "Size,8',16',Price/MBF\n2x6,14,40,1250",
            "14 @ 8' $10.00 ea\n40 @ 16' at $1,250/MBF",
            "14 @ 8' $1.25 a foot\n40 @ 16' $1.25 plf",
            "14/8 40/16 @ $1,250 MFBM",
            "Length,Qty,Price/MBF\n8',14,\"1,250\"\n16',40,1250",
            "Length,Qty,Price\n8',14,1.25\n16',40,1.25\nPrices are per lineal foot",
            "Length,Qty,Unit Cost,Line Price\n8',14,10,140\n16',40,20,800",
            "Length,Qty,$/LF,Price\n8',14,1.25,140\n16',40,1.25,800",
        ],
    );
}

#[test]
fn counted_boards_with_no_price_are_owned() {
    let mixed = "length,count,price\n8ft,14,\n10ft,2,0\n16ft,,20";
    assert_eq!(understood(mixed), "14/96 owned 2/120 owned any/192@20.00");
    assert_eq!(understood("length,count,owned\n8ft,14,yes\n8ft,3,no"), "14/96 owned 3/96");
}

#[test]
fn every_encoding_gives_the_same_tally() {
    let text = "Länge,Qty\n8’,14\n12½’,40\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let forms: [Vec<u8>; 5] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for bytes in forms {
        assert_eq!(understood(bytes), "14/96 40/150");
    }
}

#[test]
fn what_is_ambiguous_is_refused_at_its_place() {
    let cases = [
        ("Length,Qty\n144,10", "cell A2: `144` is missing its unit"),
        ("Length,Qty\n144in,10\n12,10", "missing its unit"),
        ("Length,Qty\n16ft,\"1,200\"", "cell B2: `1,200` is ambiguous"),
        ("Length,Qty\n16ft,1,200", "cell C2: the row has more cells"),
        ("Length (m);Qty\n3.600;5", "cell A2: `3.600` is ambiguous"),
        ("Length,Qty\n6-Dec,10", "cell A2: `6-Dec` is a date"),
        ("Length,Qty\nDec-06,10", "cell A2: `Dec-06` is a date"),
        ("Length,Qty\n8ft,3\n,10\n9ft,2", "the row has no length"),
        ("Length,Qty\n8ft,-3", "negative"),
        ("Length,Qty\n8ft,2.5", "not a count"),
        ("Length (ft),Qty\n192,3", "longer than"),
        ("Length,Qty,Pcs\n8ft,2,100", "two columns could be the count"),
        ("Length,Antal\n8ft,2", "whether `Antal` is the count"),
        ("#,Length\n1,8ft\n2,10ft", "whether `#` is the count"),
        ("Length,Bundles\n8ft,2", "bundles"),
        ("Length,Qty,UOM\n8ft,800,LF", "unit of the count or of the price"),
        ("Length,Qty,$/M\n8ft,2,950", "per M is ambiguous"),
        ("Length,Qty,Price per sq ft\n8ft,2,3", "what this price buys"),
        ("Length,Qty,Price\n8ft,2,5\n16ft,,", "no price"),
        ("Length,Qty,Notes\n8ft,2,\"wet\n16ft,4,", "never closed"),
        ("Size,Length,Qty\n3x6,8ft,2", "no 2x6 boards, only 3x6"),
        ("12' 6", "inches or a count"),
        ("14/3.6 30/4.2", "missing its unit"),
        ("Length,Qty (LF)\n8ft,800", "whether `Qty (LF)` is the count"),
        ("16 x 40", "neither a count nor a length"),
        ("14,8ft", "comma is ambiguous"),
        ("40 @ 16'\nShips on 12/16", "a date"),
        ("40 @ 16'\nThe roof is 40 ft long", "no count"),
        ("-4 @ 16'", "negative"),
        ("40/16\nTruck leaves 12/18", "a date"),
        ("2 bundles of 16'", "bundles"),
        ("Length,8',16'\nBundles,1,2", "bundles"),
        ("40 @ 16' for $980", "for them all"),
        ("40 pcs 2 by 8 16'", "only 2x8"),
        ("Length (ft),Qty\n14/16,40", "too short"),
        ("2x6x16 640 LF", "footage"),
        ("2x6x16 - sold out", "not to be had"),
        ("30 @ 20' on back order", "not to be had"),
        ("40 @ 16' and 60 @ 12', less 10 @ 14'", "not to be had"),
        ("We have 40 pcs 2x6x16, but 10 of the 16s are damaged", "not to be had"),
        ("40 @ 16' though 10 @ 16ft went to the school", "added or taken off"),
        ("16'-40\n12'-10", "inches or a count"),
        ("40 @ 16' $980.00 total", "what this price buys"),
        ("Length,Qty,Price/Bdl\n8ft,2,3", "what this price buys"),
        ("Length,Qty,Rate,Price\n8ft,2,3,6", "two columns could be the price"),
        ("Description,Qty,UOM\n2x6x16,640,FT", "unit of the count"),
        ("Length,8',16'\nOn hand,14,40\nAvailable,4,30", "two rows could be the count"),
        ("", "no lengths"),
    ];
    let wrong = cases.iter().filter(|(text, reason)| !understood(*text).contains(reason));
    let wrong: Vec<_> = wrong.map(|(text, _)| format!("{text:?}\n{}", understood(*text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn every_fault_is_reported_at_once() {
    let error = tally("Length,Qty\n144,1\n8ft,x1\n9ft,2\n-2ft,1.5").unwrap_err();
    let mut cells: Vec<_> = error.problems.iter().filter_map(|p| p.cell.as_deref()).collect();
    cells.sort_unstable();
    assert_eq!(cells, ["A2", "A5", "B3", "B5"]);
}

#[test]
fn what_was_assumed_or_left_out_is_said() {
    let notes = tally("Size,Length,Qty\n2x6,8,1\n3x6,8,1\n2x8,8,1").unwrap().notes;
    let left_out = "tally: left out 2x8, 3x6, as the job is 2x6";
    assert_eq!(notes, ["tally: lengths with no unit were taken as feet", left_out]);
}

#[test]
fn stock_rows_are_taken_up_to_their_limit() {
    let lines =
        |rows: usize| (0..rows).map(|row| format!("1 @ {}mm\n", 2000 + row)).collect::<String>();
    assert_eq!(tally(lines(stock::MOST_ROWS)).unwrap().rows.len(), stock::MOST_ROWS);
    assert!(understood(lines(stock::MOST_ROWS + 1)).contains("over the limit"));
}

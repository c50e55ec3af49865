//! The summary and the lists as one XLSX workbook.

use rust_xlsxwriter::utility::cell_range;
use rust_xlsxwriter::{
    Color, DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Formula, Workbook,
    Worksheet, XlsxError,
};

use super::summary;
use super::table::{Cell, Table};
use super::words::grouped;
use crate::plan::Plan;

/// Below the title, the verdict and a blank row.
const HEADER_ROW: u32 = 3;
/// In characters; longer text wraps.
const WIDEST_COLUMN: usize = 60;
/// Excel's 1,048,576 rows, less the headings and the total.
const MOST_ROWS: usize = (1 << 20) - HEADER_ROW as usize - 2;
/// Excel's limit on the characters in a cell.
const LONGEST_TEXT: usize = 32_767;

/// Which of `tables` no worksheet can hold, each as a sentence.
pub fn left_out(tables: &[Table]) -> Vec<String> {
    let explain = |table: &Table| {
        let (title, why, file) = (table.title, excess(table)?, table.file_name());
        Some(format!(
            "the workbook leaves out `{title}`, since {why}; the CSV file {file} has it all"
        ))
    };
    tables.iter().filter_map(explain).collect()
}

/// Why no worksheet can hold `table`, if none can.
fn excess(table: &Table) -> Option<String> {
    let count = |count: usize| grouped(count as f64, 0);
    let is_long =
        |cell: &Cell| matches!(cell, Cell::Text(text) if text.chars().count() > LONGEST_TEXT);
    if table.rows.len() > MOST_ROWS {
        Some(format!("its {} rows are more than a worksheet holds", count(table.rows.len())))
    } else if table.rows.iter().flatten().any(is_long) {
        Some(format!("it has text over the {} characters that a cell holds", count(LONGEST_TEXT)))
    } else {
        None
    }
}

/// The summary, which says what is [`left_out`], and a worksheet for each of the other tables.
pub fn write(plan: &Plan, tables: &[Table]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // The same plan gives the same bytes.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));

    let sheet = titled(workbook.add_worksheet(), plan, "Summary")?;
    let (label, text) = (cell_format().set_bold(), cell_format().set_text_wrap());
    sheet.set_column_width(0, 14)?.set_column_width(1, 110)?;
    let omissions = left_out(tables).into_iter().map(|words| ("Left out", words));
    let facts = omissions.chain(summary::facts(plan));
    let rows =
        facts.flat_map(|(topic, words)| cells(&words).into_iter().map(move |text| (topic, text)));
    for (row, (topic, words)) in (HEADER_ROW..).zip(rows) {
        sheet.write_string_with_format(row, 0, topic, &label)?;
        sheet.write_string_with_format(row, 1, words, &text)?;
    }
    for table in tables.iter().filter(|table| excess(table).is_none()) {
        list(titled(workbook.add_worksheet(), plan, table.title)?, table)?;
    }
    workbook.save_to_buffer()
}

/// `text` in as many cells as it takes.
fn cells(text: &str) -> Vec<String> {
    text.chars().collect::<Vec<_>>().chunks(LONGEST_TEXT).map(String::from_iter).collect()
}

fn cell_format() -> Format {
    Format::new().set_align(FormatAlign::Top)
}

/// Heads a sheet with the job, the plan's id and the verdict, and sets it up to print.
fn titled<'a>(
    sheet: &'a mut Worksheet,
    plan: &Plan,
    title: &str,
) -> Result<&'a mut Worksheet, XlsxError> {
    let heading = format!("{title}: {}, plan {}", plan.job().name, plan.id());
    let verdict = if !plan.verdict().warns() {
        Format::new()
    } else {
        Format::new().set_bold().set_font_color(Color::RGB(0xB0_00_00))
    };
    sheet.set_name(title)?.set_landscape().set_print_fit_to_pages(1, 0);
    sheet.write_string_with_format(0, 0, heading, &Format::new().set_bold().set_font_size(14))?;
    sheet.write_string_with_format(1, 0, plan.verdict().to_string(), &verdict)
}

fn list(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let (first, last) = (HEADER_ROW + 1, HEADER_ROW + table.rows.len() as u32);
    let header = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
    let total = |format: Format| format.set_bold().set_border_top(FormatBorder::Thin);
    for (index, column) in table.columns.iter().enumerate() {
        let (at, heading) = (index as u16, heading(&column.key));
        let cells = || table.rows.iter().map(|row| &row[index]);
        let decimals = cells().find_map(|cell| match cell {
            Cell::Number(_, decimals) => Some(*decimals),
            _ => None,
        });
        let format = decimals.map_or_else(|| cell_format().set_text_wrap(), number_format);
        // Room for the filter's button.
        let (mut width, mut sum) = (heading.chars().count() + 3, 0.0);
        for (row, cell) in (first..).zip(cells()) {
            match cell {
                Cell::Empty => {}
                Cell::Text(text) => {
                    width = width.max(text.chars().count());
                    sheet.write_string_with_format(row, at, text, &format)?;
                }
                Cell::Number(number, _) => {
                    sum += number;
                    sheet.write_number_with_format(row, at, *number, &format)?;
                }
            }
        }
        sheet.write_string_with_format(HEADER_ROW, at, heading, &header)?;
        sheet.set_column_width(at, width.min(WIDEST_COLUMN) as f64 + 2.0)?;
        if column.totalled && decimals.is_some() {
            // SUBTOTAL follows the filter, so that bought boards can be summed apart from owned.
            let formula = Formula::new(format!("SUBTOTAL(9,{})", cell_range(first, at, last, at)));
            let formula = formula.set_result(sum.to_string());
            sheet.write_formula_with_format(last + 1, at, formula, &total(format))?;
            sheet.write_string_with_format(last + 1, 0, "Total", &total(Format::new()))?;
        }
    }
    sheet.autofilter(HEADER_ROW, 0, last, table.columns.len() as u16 - 1)?;
    sheet.set_freeze_panes(first, 0)?.set_repeat_rows(0, HEADER_ROW)?;
    Ok(())
}

fn number_format(decimals: usize) -> Format {
    let point = if decimals == 0 { "" } else { "." };
    cell_format().set_num_format(format!("#,##0{point}{}", "0".repeat(decimals)))
}

/// `lineal_ft` as "Lineal (ft)".
fn heading(key: &str) -> String {
    let words = match key.rsplit_once('_') {
        Some((name, unit @ ("in" | "mm" | "ft" | "m" | "lb" | "kg"))) => format!("{name} ({unit})"),
        Some((name, "m3")) => format!("{name} (m³)"),
        _ => key.to_owned(),
    };
    words[..1].to_uppercase() + &words[1..].replace('_', " ")
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use calamine::{Reader, Xlsx};

    use super::*;
    use crate::input;
    use crate::units::Units;

    /// Its last row alone has a number, so that it is quick to write.
    fn rows(title: &'static str, count: usize) -> Table {
        let items: Vec<_> = (1..=count).map(|row| (row == count).then_some(row)).collect();
        Table::of(title, Units::Imperial, &items).totalled("row", |row| *row).finish()
    }

    #[test]
    fn a_list_that_no_worksheet_holds_is_left_out_and_named() {
        let stored = include_bytes!("../../../tests/fixtures/format-1/plan.json");
        let plan = input::stored::plan(&input::File::new("plan.json", *stored)).unwrap();
        let text = ["é".repeat(LONGEST_TEXT + 1)];
        let wordy = Table::of("Wordy", Units::Imperial, &text).column("text", String::clone);
        let tables = [rows("Full", MOST_ROWS), rows("Pieces", MOST_ROWS + 1), wordy.finish()];

        let mut read = Xlsx::new(Cursor::new(write(&plan, &tables).unwrap())).unwrap();
        assert_eq!(read.sheet_names(), ["Summary", "Full"]);
        let summary = read.worksheet_range("Summary").unwrap();
        let said = [0, 1].map(|row| summary.get_value((HEADER_ROW + row, 1)).unwrap().to_string());
        assert_eq!(left_out(&tables), said);
        assert!(said[0].contains("1,048,572 rows") && said[0].contains("pieces.csv"), "{said:?}");
    }
}

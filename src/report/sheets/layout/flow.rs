//! Breaks panels into columns and sheets.

use super::Panel;
use crate::report::sheets::page::{Canvas, Pt, pt};

const GUTTER: f32 = 18.0;
/// Above a part that starts on a sheet already in use.
const PART_GAP: f32 = 14.0;

/// What a sheet shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subject {
    pub title: &'static str,
    /// An index into the roof's decks; none for the job as a whole.
    pub deck: Option<usize>,
}

/// A sheet without its border and title block.
#[derive(Debug, Default)]
pub struct Draft {
    pub titles: Vec<&'static str>,
    pub deck: Option<usize>,
    pub canvas: Canvas,
}

/// Sheets being filled from the top down.
#[derive(Debug)]
pub struct Flow {
    size: Pt,
    drafts: Vec<Draft>,
    subject: Subject,
    /// The height used on the last sheet, or none if the next panel starts a new one.
    used: Option<f32>,
}

impl Flow {
    /// `size` is the room on each sheet.
    pub fn new(size: Pt) -> Self {
        Self { size, drafts: Vec::new(), subject: Subject::default(), used: None }
    }

    /// With sheets of the same size, and none begun: to try a layout on.
    pub fn blank(&self) -> Self {
        Self::new(self.size)
    }

    pub fn width(&self) -> f32 {
        self.size.x
    }

    pub fn height(&self) -> f32 {
        self.size.y
    }

    /// How many columns of at least `width` fit; at least one.
    pub fn columns_of(&self, width: f32) -> usize {
        (((self.size.x + GUTTER) / (width + GUTTER)) as usize).max(1)
    }

    pub fn column_width(&self, columns: usize) -> f32 {
        (self.size.x + GUTTER) / columns as f32 - GUTTER
    }

    /// What follows starts a new sheet.
    pub fn start(&mut self, subject: Subject) {
        (self.subject, self.used) = (subject, None);
    }

    /// What follows goes on below, if the sheet has `height` to spare.
    pub fn follow(&mut self, subject: Subject, height: f32) {
        self.subject = subject;
        self.used =
            self.used.map(|used| used + PART_GAP).filter(|used| used + height <= self.size.y);
    }

    /// Sets `panels` across the whole sheet.
    pub fn put(&mut self, panels: impl IntoIterator<Item = Panel>) {
        self.pour(1, panels.into_iter().collect());
    }

    /// Sets `panels` down `columns` columns, over as many sheets as they need. The columns of the
    /// last sheet are levelled, so that more can follow below.
    pub fn pour(&mut self, columns: usize, panels: Vec<Panel>) {
        let mut panels = std::collections::VecDeque::from(panels);
        let pitch = self.column_width(columns) + GUTTER;
        while panels.iter().any(|panel| !panel.is_gap()) {
            let (rest, top) = (&*panels.make_contiguous(), self.used.unwrap_or(0.0));
            let mut counts = level(rest, columns, self.size.y - top);
            if counts[0] == 0 {
                if self.used.take().is_some() {
                    continue;
                }
                // Kept panels that no sheet can hold together must part.
                let chain = panels.iter_mut().take_while(|panel| panel.keep || panel.is_gap());
                if chain.map(|panel| std::mem::take(&mut panel.keep)).fold(false, |a, b| a | b) {
                    continue;
                }
                counts[0] = 1;
            }
            let mut bottom = top;
            for (column, count) in counts.into_iter().enumerate() {
                let mut run = panels.drain(..count).skip_while(Panel::is_gap).peekable();
                let header = run.peek().and_then(|first| first.header.as_deref().cloned());
                let stack = Panel::stack(header.into_iter().chain(run));
                bottom = bottom.max(top + stack.height);
                self.sheet().canvas.place(stack.canvas, pt(column as f32 * pitch, top));
            }
            self.used = panels.iter().all(Panel::is_gap).then_some(bottom);
        }
    }

    /// The sheet being filled, which is begun if need be.
    fn sheet(&mut self) -> &mut Draft {
        if self.used.is_none() {
            self.drafts.push(Draft { deck: self.subject.deck, ..Draft::default() });
            self.used = Some(0.0);
        }
        let draft = self.drafts.last_mut().expect("a sheet is begun");
        if !draft.titles.contains(&self.subject.title) {
            draft.titles.push(self.subject.title);
        }
        draft.deck = draft.deck.filter(|&deck| Some(deck) == self.subject.deck);
        draft
    }

    pub fn finish(self) -> Vec<Draft> {
        self.drafts
    }
}

/// How many of `panels` go in each column: in the least height that holds them all, or else in
/// all of `room`.
fn level(panels: &[Panel], columns: usize, room: f32) -> Vec<usize> {
    /// A table shorter than this is not worth parting.
    const SHORTEST: f32 = 70.0;
    let holds_all =
        |counts: &[usize]| panels[counts.iter().sum::<usize>()..].iter().all(Panel::is_gap);
    let full = fill(panels, columns, room);
    if columns == 1 || !holds_all(&full) {
        return full;
    }
    let heights =
        (0..).map(|step| SHORTEST + step as f32 * 4.0).take_while(|&height| height < room);
    heights.map(|height| fill(panels, columns, height)).find(|c| holds_all(c)).unwrap_or(full)
}

fn fill(mut panels: &[Panel], columns: usize, room: f32) -> Vec<usize> {
    let take = |_| {
        let gaps = panels.iter().take_while(|panel| panel.is_gap()).count();
        let header = panels.get(gaps).and_then(|first| first.header.as_ref());
        let (mut used, mut count) = (header.map_or(0.0, |header| header.height), 0);
        for (i, panel) in panels.iter().enumerate().skip(gaps) {
            used += panel.height;
            if used > room {
                break;
            }
            if !panel.keep || i + 1 == panels.len() {
                count = i + 1;
            }
        }
        panels = &panels[count..];
        count
    };
    (0..columns).map(take).collect()
}

#[cfg(test)]
mod tests {
    use super::super::{Column, Table};
    use super::*;
    use crate::report::sheets::audit::{faults, texts};

    #[test]
    fn a_long_table_keeps_every_row_and_repeats_its_header() {
        let mut table = Table::new([Column::left("Name"), Column::right("Count")]);
        for i in 0..200 {
            table.row([format!("row{i} {}", "word ".repeat(i % 17)), i.to_string()]);
        }
        let size = pt(400.0, 300.0);
        let mut flow = Flow::new(size);
        flow.pour(2, table.panels(flow.column_width(2)));
        let drafts = flow.finish();
        let mut rows = 0;
        for draft in &drafts {
            assert_eq!(faults(&draft.canvas, size, 0.0), [""; 0]);
            let texts = texts(&draft.canvas);
            assert_eq!(texts.iter().filter(|text| **text == "Name").count(), 2);
            rows += texts.iter().filter(|text| text.starts_with("row")).count();
        }
        assert!(drafts.len() > 3);
        assert_eq!(rows, 200);
    }

    #[test]
    fn a_heading_is_not_left_at_the_foot_of_a_sheet() {
        let text = |height| Panel { height, keep: false, ..Panel::heading("text", 99.0) };
        let mut flow = Flow::new(pt(99.0, 100.0));
        flow.pour(1, vec![text(70.0), Panel::heading("heading", 99.0), text(30.0)]);
        assert_eq!(texts(&flow.finish()[1].canvas), ["heading", "text"]);
    }
}

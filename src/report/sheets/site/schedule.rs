//! The course schedule: for each few courses, the boards to pull and to saw, and then each course.

use std::ops::Range;
use std::rc::Rc;

use super::pull_list::{Boards, PullList, pull_list};
use super::steps::{Step, course_rip, running_width, steps};
use super::strip::{LINE, Strip};
use crate::plan::{CourseTypes, Plan};
use crate::report::sheets::drawing::{MOST_LISTED, Row};
use crate::report::sheets::layout::{Flow, Panel, Span, run_in, tick_box};
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Rect, pt};
use crate::report::sheets::words::{capitalised, courses};
use crate::units::Length;

/// The left of the entries of a pull list, which follow a word such as "Pull".
const ENTRIES: f32 = 32.0;
/// A pull of more boards than this has a box for each kind, and not for each board.
const MOST_BOXES: usize = 100;
/// No more lines than this are easier to follow in one column.
const FEW_LINES: usize = 24;
const FLAG: Font = Font::SMALL.bold();

/// Panels, to be set in some columns.
#[derive(Clone)]
pub struct Schedule {
    pub columns: usize,
    pub panels: Vec<Panel>,
}

/// The schedule of `deck`, with a line for each course that has one of `rows` to itself. The others
/// have a box to tick, and the number of the course that they repeat. With no `rows`, it is the pull
/// lists and the boxes alone.
pub fn schedule(flow: &Flow, plan: &Plan, deck: usize, rows: &[Row]) -> Schedule {
    let count = plan.layup().decks[deck].courses.len();
    let mut told: Vec<Told> = (0..count).map(|_| Told::Elsewhere).collect();
    for row in rows {
        match row {
            Row::Course { course, .. } => told[*course] = Told::Steps(steps(plan, deck, *course)),
            Row::Repeat { courses, pattern } => {
                courses
                    .clone()
                    .zip(pattern.clone().cycle())
                    .for_each(|(course, like)| told[course] = Told::As(like));
            }
        }
    }
    let ties = &plan.judgement().decks[deck].tie_courses;
    let has_flags = !ties.is_empty()
        || [0, count - 1].iter().any(|&course| course_rip(plan, deck, course).is_some());
    let flags = if has_flags { FLAG.width("RIP") + 3.0 } else { 0.0 };
    let left = 17.0 + Font::BODY.bold().width(&count.to_string()) + flags;
    let mut writer = Writer { plan, deck, told, left, width: flow.width(), parts: 1 };

    let widest =
        writer.strips(0..count, 0).map(|(_, strip)| strip.full_width()).fold(0.0, f32::max);
    let columns =
        if rows.len() > FEW_LINES && left + widest <= flow.column_width(2) { 2 } else { 1 };
    writer.width = flow.column_width(columns);
    let most_pieces = plan.layup().decks[deck].courses.iter().map(Vec::len).max().unwrap_or(1);
    while writer.parts < most_pieces && !writer.fits() {
        writer.parts += 1;
    }

    let laid = plan.kept().courses_of(deck);
    let mut panels = Vec::new();
    if laid > 0 {
        let heading = format!("{}: already laid", capitalised(&courses(&(0..laid))));
        panels.push(writer.shaded(vec![writer.heading(&heading, None)]));
        panels.extend(writer.courses(0..laid));
    }
    for (range, instruction) in stages(&plan.takeoff().patterns[deck], laid..count, rows) {
        let (first, header) = (panels.len(), writer.pattern_again(rows, range.start).map(Rc::new));
        panels.extend(writer.pull(&range));
        match instruction {
            Some(words) => panels.extend(Panel::paragraph(Font::BODY.bold(), &words, writer.width)),
            None if range.len() > MOST_LISTED => {}
            None => panels.extend(writer.courses(range)),
        }
        panels[first..].iter_mut().for_each(|panel| panel.header.clone_from(&header));
        panels.push(Panel::gap(3.0));
    }
    Schedule { columns, panels }
}

/// The courses of each pull list. On a deck too wide to list, a repeat has one for all its rounds,
/// and an instruction in place of its courses.
fn stages(
    types: &CourseTypes,
    to_lay: Range<usize>,
    rows: &[Row],
) -> Vec<(Range<usize>, Option<String>)> {
    let (mut stages, mut from) = (Vec::new(), to_lay.start);
    if to_lay.len() > MOST_LISTED {
        if rows.is_empty() {
            return vec![(to_lay, None)];
        }
        for row in rows.iter().filter(|row| row.courses().start >= to_lay.start) {
            let Some(instruction) = row.instruction() else { continue };
            stages.extend(
                types.pulls(from..row.courses().start).into_iter().map(|courses| (courses, None)),
            );
            stages.push((row.courses(), Some(instruction)));
            from = row.courses().end;
        }
    }
    stages.extend(types.pulls(from..to_lay.end).into_iter().map(|courses| (courses, None)));
    stages
}

/// How a course is given.
enum Told {
    Steps(Vec<Step>),
    /// As this earlier course.
    As(usize),
    /// In the schedule of another deck.
    Elsewhere,
}

struct Writer<'a> {
    plan: &'a Plan,
    deck: usize,
    /// For each course.
    told: Vec<Told>,
    /// Where the strips begin.
    left: f32,
    width: f32,
    /// A deck whose courses are too long for a line is given in this many parts of its length.
    parts: usize,
}

impl Writer<'_> {
    /// The pieces that start in one `part` of the deck, for those of `courses` that have a line.
    fn strips(&self, courses: Range<usize>, part: usize) -> impl Iterator<Item = (usize, Strip)> {
        let [near, far] = self.plan.job().roof.decks[self.deck].shape.bounds();
        let length = (far.x - near.x) / self.parts as i64 + Length::TICK;
        courses.filter_map(move |course| {
            let Told::Steps(steps) = &self.told[course] else { return None };
            let pieces = &self.plan.layup().decks[self.deck].courses[course];
            let part_of = |step: &Step| {
                (pieces[step.place.piece].start - near.x).ticks().max(0) / length.ticks()
            };
            let own = steps.iter().filter(|step| part_of(step) as usize == part);
            Some((course, Strip::new(self.plan, own)))
        })
    }

    fn fits(&self) -> bool {
        let mut strips = (0..self.parts).flat_map(|part| self.strips(0..self.told.len(), part));
        strips.all(|(_, strip)| self.left + strip.least_width() <= self.width)
    }

    fn courses(&self, range: Range<usize>) -> Vec<Panel> {
        let numbers: Vec<_> = range.collect();
        let has_line = |course: &usize| matches!(self.told[*course], Told::Steps(_));
        let runs = numbers.chunk_by(|a, b| has_line(a) == has_line(b));
        runs.flat_map(|run| match has_line(&run[0]) {
            true => (0..self.parts)
                .flat_map(|part| self.lines(run[0]..run[0] + run.len(), part, true))
                .collect(),
            false => run_in(run.iter().map(|&course| self.repeated(course)), 3.0, self.width),
        })
        .collect()
    }

    fn lines(&self, courses: Range<usize>, part: usize, to_tick: bool) -> Vec<Panel> {
        let (numbers, strips): (Vec<_>, Vec<_>) = self.strips(courses, part).unzip();
        let drawn = numbers.into_iter().zip(Strip::draw_all(&strips, self.width - self.left));
        let lines = drawn.map(|(course, strip)| {
            let (mut canvas, y) = (Canvas::default(), LINE / 2.0);
            if to_tick {
                tick_box(&mut canvas, pt(3.0, y), self.plan.kept().holds(self.deck, course));
            }
            canvas.text(pt(13.5, y), Anchor::Start, Font::BODY.bold(), &(course + 1).to_string());
            canvas.text(pt(self.left - 2.5, y), Anchor::End, FLAG, self.flag(course));
            Panel::new(LINE, canvas).beside(self.left, strip)
        });
        let about = format!("Part {} of {} of their length, from the left", part + 1, self.parts);
        let about = Panel::lines(Font::SMALL.muted(), vec![about])
            .map(Panel::kept)
            .filter(|_| self.parts > 1);
        about.chain(lines).collect()
    }

    /// The lines of the pattern that `course` repeats, if it is short, to head a sheet that starts there.
    fn pattern_again(&self, rows: &[Row], course: usize) -> Option<Panel> {
        const MOST_LINES: usize = 12;
        let pattern = rows.iter().find_map(|row| match row {
            Row::Repeat { courses, pattern } if courses.contains(&course) => Some(pattern.clone()),
            _ => None,
        })?;
        (pattern.len() * self.parts <= MOST_LINES).then(|| {
            let heading = self.heading(&format!("The pattern again: {}", courses(&pattern)), None);
            let lines = (0..self.parts).flat_map(|part| self.lines(pattern.clone(), part, false));
            Panel::stack([heading].into_iter().chain(lines).chain([Panel::gap(5.0)]))
        })
    }

    fn flag(&self, course: usize) -> &'static str {
        if self.plan.judgement().decks[self.deck].tie_courses.contains(&course) {
            "TIE"
        } else if course_rip(self.plan, self.deck, course).is_some() {
            "RIP"
        } else {
            ""
        }
    }

    fn repeated(&self, course: usize) -> Vec<Span> {
        let like = match self.told[course] {
            Told::As(like) => format!("as {}", like + 1),
            _ => String::new(),
        };
        vec![
            Span::Boxes(usize::from(!self.plan.kept().holds(self.deck, course))),
            Span::Text(Font::BODY.bold(), (course + 1).to_string()),
            Span::Text(Font::BODY, like),
            Span::Text(FLAG, self.flag(course).to_owned()),
        ]
    }

    /// The pull list of `range`, which stays with the first of its courses.
    fn pull(&self, range: &Range<usize>) -> Vec<Panel> {
        /// A list of more lines than this may be parted between sheets.
        const UNPARTED: usize = 12;
        let PullList { tasks, set_aside } = pull_list(self.plan, self.deck, range);
        let width = running_width(self.plan, self.deck, range.end - 1);
        let check = format!("Running width after {}: {width}", range.end);
        let mut lines = vec![self.heading(&capitalised(&courses(range)), Some(&check))];
        let pulled = tasks.first().into_iter().flat_map(|(_, boards)| boards);
        let each = pulled.map(|boards| boards.count).sum::<usize>() <= MOST_BOXES;
        let mut tasks: Vec<(_, Vec<_>)> = tasks
            .into_iter()
            .map(|(verb, boards)| {
                (verb, boards.into_iter().map(|boards| entry(boards, each)).collect())
            })
            .collect();
        if !set_aside.is_empty() {
            // It shares the first line, to save one.
            tasks.resize(tasks.len().max(1), ("", Vec::new()));
            let names = Span::Text(Font::SMALL, set_aside.join(", "));
            tasks[0].1.push(vec![Span::Text(FLAG, "Set aside earlier:".to_owned()), names]);
        }
        for (verb, entries) in tasks {
            let mut listed = run_in(entries, ENTRIES, self.width - 3.0);
            if let Some(first) = listed.first_mut() {
                first.canvas.text(
                    pt(3.0, first.height / 2.0),
                    Anchor::Start,
                    Font::BODY.bold(),
                    verb,
                );
            }
            lines.extend(listed);
        }
        lines.chunks(UNPARTED).map(|lines| self.shaded(lines.to_vec())).collect()
    }

    fn heading(&self, title: &str, check: Option<&str>) -> Panel {
        let (mut canvas, y) = (Canvas::default(), LINE / 2.0);
        canvas.line(pt(0.0, 0.0), pt(self.width, 0.0), Pen::MEDIUM);
        canvas.text(pt(3.0, y), Anchor::Start, Font::BODY.bold(), title);
        canvas.text(pt(self.width - 3.0, y), Anchor::End, Font::BODY, check.unwrap_or_default());
        Panel::new(LINE - 1.0, canvas)
    }

    fn shaded(&self, lines: Vec<Panel>) -> Panel {
        let (mut ground, lines) = (Canvas::default(), Panel::stack(lines));
        ground.fill(Rect::new(0.0, 0.0, self.width, lines.height + 0.5), Ink::MIST);
        Panel::new(lines.height + 1.5, ground).beside(0.0, lines).kept()
    }
}

/// With a box for `each` board, or one for them all.
fn entry(Boards { count, title, gives }: Boards, each: bool) -> Vec<Span> {
    let boxes = Span::Boxes(if each { count } else { 1 });
    match gives.is_empty() {
        true => vec![Span::Text(Font::BODY.bold(), title), boxes],
        false => vec![boxes, Span::Text(FLAG, title + ":"), Span::Text(Font::SMALL, gives)],
    }
}

//! The border and the title block that every sheet carries.

use super::drawing::{self, Row, Scene};
use super::layout::{Draft, Panel};
use super::page::{Anchor, Canvas, Font, Ink, Page, Paper, Pen, Pt, Rect, pt};
use super::site::Plane;
use super::words::{capitalised, counted};
use crate::job::Job;
use crate::plan::Plan;
use crate::rules::{Judgement, Status};
use crate::structure::{LoadCheck, Verdict};

/// From the paper's edge to the border: more than an office printer leaves bare.
pub const MARGIN: f32 = 22.0;
/// From the border to what is drawn.
const PAD: f32 = 10.0;
const HEIGHT: f32 = 43.0;
const WARNING: Font = Font::BODY.bold().inked(Ink::WHITE);

pub struct TitleBlock<'a> {
    job: &'a Job,
    /// What the numbered sheets of each deck are of.
    decks: Vec<String>,
    paper: Pt,
    /// Only a plan has one.
    id: Option<&'a str>,
    /// On the rules, and on the load.
    verdict: [String; 2],
    /// Why the sheets must not be built from as they stand.
    alarm: Option<&'static str>,
}

impl<'a> TitleBlock<'a> {
    pub fn of_plan(plan: &'a Plan, planes: &[Plane], paper: Paper) -> Self {
        let rules = match plan.judgement().passes() {
            true => met(plan.judgement()),
            false => "Rules BROKEN in courses laid".to_owned(),
        };
        let mut decks = names(plan.job());
        planes.iter().for_each(|plane| decks[plane.deck] = plane.name(plan));
        Self {
            job: plan.job(),
            decks,
            paper: paper.landscape(),
            id: Some(plan.id()),
            verdict: [rules, format!("Load {}", plan.verdict().load.title())],
            alarm: plan_alarm(plan),
        }
    }

    pub fn of_check(job: &'a Job, judgement: &Judgement, paper: Paper) -> Self {
        let rules = match judgement.findings.len() {
            0 => met(judgement),
            1 => "Rules BROKEN: 1 breach".to_owned(),
            count => format!("Rules BROKEN: {count} breaches"),
        };
        Self {
            job,
            decks: names(job),
            paper: paper.landscape(),
            id: None,
            verdict: [rules, "Load not checked here".to_owned()],
            alarm: (!judgement.passes())
                .then_some("THIS LAYUP BREAKS THE RULES. Do not build it as drawn."),
        }
    }

    pub fn of_loads(job: &'a Job, loads: &LoadCheck, paper: Paper) -> Self {
        Self {
            job,
            decks: names(job),
            paper: paper.landscape(),
            id: None,
            verdict: ["No layup judged".to_owned(), format!("Load {}", loads.verdict().title())],
            alarm: load_alarm(loads),
        }
    }

    /// For the pack as a whole.
    pub fn title(&self) -> String {
        self.id.map_or_else(|| self.job.name.clone(), |id| format!("{}, plan {id}", self.job.name))
    }

    /// What a numbered sheet leaves for its subject.
    pub fn room(&self) -> Pt {
        let edges = 2.0 * (MARGIN + PAD);
        pt(self.paper.x - edges, self.paper.y - edges - HEIGHT - self.warnings().height)
    }

    pub fn sheet(&self, draft: Draft, number: usize, count: usize) -> Page {
        let subject = capitalised(&draft.titles.join(", ").to_lowercase());
        let deck = draft.deck.map(|deck| &self.job.roof.decks[deck].name);
        let title = deck.map_or_else(|| subject.clone(), |deck| format!("{subject}: {deck}"));
        let roof = &self.job.roof;
        let material = draft
            .deck
            .map_or_else(|| roof.material(), |deck| roof.decks[deck].decking.name.clone());
        let shown = draft.deck.or((self.decks.len() == 1).then_some(0));
        let shown = shown.map_or("All decks", |deck| &self.decks[deck]);
        let canvas = self.framed(
            draft.canvas,
            self.paper,
            [shown, &material, &subject, &format!("{number} of {count}")],
        );
        Page { title, size: self.paper, canvas }
    }

    /// All of a deck with `below` beneath it, on a sheet as large as that takes.
    pub fn whole_deck(&self, scene: &Scene, rows: &[Row], below: Vec<Panel>) -> Page {
        let (room, title) = (self.room(), scene.deck.name.clone());
        let (drawing, width) = drawing::whole(scene, rows, room.x, false);
        let panels = [Panel::title("Layup", &title, width), drawing, Panel::gap(6.0)];
        let Panel { canvas, height, .. } = Panel::stack(panels.into_iter().chain(below));
        let size = self.paper + pt(width - room.x, height - room.y);
        let canvas =
            self.framed(canvas, size, [&title, &scene.deck.decking.name, "Layup", "Whole deck"]);
        Page { title, size, canvas }
    }

    fn framed(
        &self,
        drawn: Canvas,
        size: Pt,
        [deck, material, subject, number]: [&str; 4],
    ) -> Canvas {
        let border = Rect::between(pt(0.0, 0.0), size).grown(-MARGIN, -MARGIN);
        let block = Rect { top: border.bottom - HEIGHT, ..border };
        let mut canvas = Canvas::default();
        canvas.place(drawn, pt(border.left + PAD, border.top + PAD));
        let warnings = self.warnings();
        if warnings.height > 0.0 {
            let band = Rect { top: block.top - warnings.height, bottom: block.top, ..block };
            canvas.fill(band, if self.alarm.is_some() { Ink::RED } else { Ink::SLATE });
            canvas.place(warnings.canvas, pt(band.left + PAD, band.top));
        }

        let waivers = match self.job.rules.waivers().len() {
            0 => "No waivers".to_owned(),
            count => format!("{count} WAIVED, as above"),
        };
        let verdict =
            Font::BODY.bold().inked(if self.alarm.is_some() { Ink::RED } else { Ink::BLACK });
        let (large, plain) = (Font::HEADING, Font::BODY);
        let cells: [(&str, f32, Font, &[&str]); 8] = [
            ("JOB", 1.15, large, &[&self.job.name]),
            ("DECK", 1.0, large, &[deck]),
            ("MATERIAL", 1.2, plain, &[material]),
            ("RULE SET", 1.0, plain, &[&self.job.rules_title(), &waivers]),
            ("VERDICT", 1.3, verdict, &[&self.verdict[0], &self.verdict[1]]),
            ("SUBJECT", 0.85, plain, &[subject]),
            ("PLAN", 0.75, large, &[self.id.unwrap_or("none")]),
            ("SHEET", 0.7, large, &[number]),
        ];
        let share = block.width() / cells.iter().map(|cell| cell.1).sum::<f32>();
        let mut left = block.left;
        for (caption, shares, font, texts) in cells {
            cell(
                &mut canvas,
                Rect::new(left, block.top, shares * share, HEIGHT),
                caption,
                font,
                texts,
            );
            left += shares * share;
        }
        canvas.frame(block, None, Pen::MEDIUM);
        canvas.frame(border, None, Pen::HEAVY);
        canvas
    }

    /// The alarm, a trial delivery and the waivers, in full; nothing if there are none.
    fn warnings(&self) -> Panel {
        let lines = Panel::paragraph(
            WARNING,
            &in_full(self.alarm, self.job),
            self.paper.x - 2.0 * (MARGIN + PAD),
        );
        if lines.is_empty() {
            Panel::default()
        } else {
            Panel::stack([Panel::gap(3.0)].into_iter().chain(lines))
        }
    }
}

/// What the band on each sheet of `plan` says; nothing if all is well.
pub fn warnings(plan: &Plan) -> String {
    in_full(plan_alarm(plan), plan.job())
}

fn in_full(alarm: Option<&str>, job: &Job) -> String {
    let waivers: Vec<_> = job.rules.waivers().iter().map(|rule| rule.id()).collect();
    let waived = (!waivers.is_empty())
        .then(|| format!("WAIVED: {}. The load is therefore not confirmed.", waivers.join(", ")));
    let trial = job.stock.is_trial().then_some(
        "NOT FOR LAYING: drawn from a trial delivery. Order from the quote, and plan again from \
         the tally of the load that comes.",
    );
    alarm.into_iter().chain(trial).map(str::to_owned).chain(waived).collect::<Vec<_>>().join("  ")
}

fn plan_alarm(plan: &Plan) -> Option<&'static str> {
    let breach = "THE COURSES ALREADY LAID BREAK THE RULES: see the compliance sheet.";
    let alarm = load_alarm(plan.loads()).filter(|_| plan.judgement().passes());
    alarm.or((!plan.passes()).then_some(breach))
}

fn names(job: &Job) -> Vec<String> {
    job.roof.decks.iter().map(|deck| deck.name.clone()).collect()
}

/// The verdict on a layup with no breach.
fn met(judgement: &Judgement) -> String {
    let count = |status| judgement.compliance.iter().filter(|row| row.status == status).count();
    match (judgement.waivers.len(), count(Status::NotChecked)) {
        (0, 0) => "Rules met".to_owned(),
        (0, unchecked) => format!("No breach; {} not checked", counted(unchecked, "rule")),
        (_, 0) => "Rules met but for waivers".to_owned(),
        (_, unchecked) => format!("Waivers; {} not checked", counted(unchecked, "rule")),
    }
}

fn load_alarm(loads: &LoadCheck) -> Option<&'static str> {
    match loads.verdict() {
        Verdict::Fails => {
            Some("THE LOAD CHECK FAILS. Do not build from these sheets: see the calculation.")
        }
        Verdict::Withheld => {
            Some("THE LOAD IS NOT CHECKED. Do not build until an engineer has checked it.")
        }
        Verdict::Confirmed | Verdict::Conditional | Verdict::Unconfirmed => None,
    }
}

/// Sets `texts` in `font` if they fit, and otherwise in the smallest type, cut short if need be.
fn cell(canvas: &mut Canvas, rect: Rect, caption: &str, font: Font, texts: &[&str]) {
    let (left, width, top) = (rect.left + 4.0, rect.width() - 8.0, rect.top + 12.5);
    canvas.line(pt(rect.right, rect.top), pt(rect.right, rect.bottom), Pen::FINE);
    canvas.text(pt(left, rect.top + 7.0), Anchor::Start, Font::SMALL.muted(), caption);
    let most = |font: Font| ((rect.bottom - top) / font.leading()) as usize;
    let whole_words =
        |font: Font| font.widest(texts.iter().flat_map(|text| text.split(' '))) <= width;
    let needed = |font: Font| texts.iter().map(|text| font.wrap(text, width).len()).sum::<usize>();
    let small = Font { size: Font::SMALL.size, ..font };
    let fonts = [font, Font { size: Font::BODY.size, ..font }].into_iter();
    let font = fonts
        .into_iter()
        .find(|&font| whole_words(font) && needed(font) <= most(font))
        .unwrap_or(small);
    let mut lines = Vec::new();
    for (i, text) in texts.iter().enumerate() {
        let to_come = texts.len() - i - 1;
        lines.extend(font.wrap_within(text, width, most(font) - lines.len() - to_come));
    }
    canvas.place(Panel::stack(Panel::lines(font, lines)).canvas, pt(left, top));
}

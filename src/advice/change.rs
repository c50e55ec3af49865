//! A job with some keys changed, and words for what was done.

use serde_json::Value;

use crate::input;
use crate::job::Job;
use crate::model::{Arrangement, Chosen};
use crate::plan::TopUp;

#[derive(Clone, Debug)]
pub struct Changed {
    /// As it reads from its document.
    pub job: Job,
    /// The decks that were given another layup. The words for that wait on the plan.
    pub relaid: Vec<usize>,
    /// Every other change, as a command in lower case.
    pub steps: Vec<String>,
    /// Sentences on what the user must still see to.
    pub cautions: Vec<String>,
}

impl Changed {
    pub fn none(job: &Job) -> Self {
        Self { job: job.clone(), relaid: Vec::new(), steps: Vec::new(), cautions: Vec::new() }
    }

    /// `None` if the document no longer reads as a job with the same decks.
    pub fn edited(&self, edit: impl FnOnce(&mut Value)) -> Option<Self> {
        let mut document = self.job.document.clone();
        edit(&mut document);
        let job = input::job::from_document("job", document).ok()?;
        let Self { relaid, steps, cautions, .. } = self;
        (job.tables == self.job.tables).then(|| Self {
            job,
            relaid: relaid.clone(),
            steps: steps.clone(),
            cautions: cautions.clone(),
        })
    }

    pub fn saying(mut self, step: String, caution: Option<&str>) -> Self {
        self.steps.push(step);
        self.cautions.extend(caution.map(str::to_owned));
        self
    }

    /// The table of `document` that a deck comes from.
    pub fn table<'a>(&self, document: &'a mut Value, deck: usize) -> &'a mut Value {
        document.pointer_mut(&self.job.tables[deck]).expect("the table that the deck was read from")
    }

    fn with_key(&self, decks: &[usize], key: &str, value: Value) -> Option<Self> {
        self.edited(|document| {
            decks.iter().for_each(|&deck| self.table(document, deck)[key] = value.clone());
        })
    }

    /// `None` for the best.
    pub fn laid_as(&self, decks: &[usize], layup: Option<Arrangement>) -> Option<Self> {
        let changed =
            self.with_key(decks, "layup", layup.map_or(Chosen::BEST, Arrangement::id).into())?;
        Some(Self { relaid: decks.to_vec(), ..changed })
    }

    /// With the layups that were chosen in `planned`, wherever the decks of one table agree.
    pub fn pinned_to(&self, planned: &Job) -> Option<Self> {
        let laid = |deck: usize| planned.roof.decks[deck].arrangement;
        let agrees = |&deck: &usize| {
            let mut beside = self
                .relaid
                .iter()
                .filter(|&&other| self.job.tables[other] == self.job.tables[deck]);
            self.job.roof.decks[deck].chosen == Chosen::NotYet
                && beside.all(|&other| laid(other) == laid(deck))
        };
        let pinned: Vec<_> = self.relaid.iter().copied().filter(agrees).collect();
        pinned.first()?;
        self.edited(|document| {
            pinned
                .iter()
                .for_each(|&deck| self.table(document, deck)["layup"] = laid(deck).id().into());
        })
    }

    /// For those of `decks` whose tie courses an overlay would lift.
    pub fn overlaid(&self, decks: &[usize]) -> Option<Self> {
        let roof = &self.job.roof;
        let is_tied = |&index: &usize| {
            let deck = &roof.decks[index];
            let limits =
                self.job.rules_of(deck.decking.id).random_limits(roof, deck.decking.size.thickness);
            deck.arrangement == Arrangement::ControlledRandom
                && !deck.overlay
                && limits.ties.is_some_and(|ties| ties.lifted_by_overlay)
        };
        let tied: Vec<_> = decks.iter().copied().filter(is_tied).collect();
        tied.first()?;
        let step =
            format!("cover {} with a panel overlay, and set `overlay = true`", self.name(&tied));
        Some(
            self.with_key(&tied, "overlay", true.into())?
                .saying(step, Some("The panels are extra.")),
        )
    }

    /// Under each other built-in rule set that the product's values were derived for.
    pub fn under_other_rules(&self) -> Vec<Self> {
        let materials = &self.job.design.materials;
        let shared = materials[0]
            .rule_ids()
            .filter(|id| materials.iter().all(|one| one.rule_ids().any(|own| own == *id)));
        let under = |id: &str| {
            let changed = self.edited(|document| document["rules"] = id.into())?;
            let title = changed.job.rules.title().to_owned();
            let caution = "That is for the specification and the building official to allow.";
            (title != self.job.rules.title()).then(|| {
                changed.saying(format!("lay to {title}, with `rules = \"{id}\"`"), Some(caution))
            })
        };
        shared.filter_map(under).collect()
    }

    /// Without the allowance at `pointer`, which is a length.
    pub fn without(&self, pointer: &str, step: &str) -> Option<Self> {
        self.job.document.pointer(pointer)?;
        let changed = self.edited(|document| {
            document.pointer_mut(pointer).into_iter().for_each(|length| *length = "0in".into());
        })?;
        Some(changed.saying(step.to_owned(), None))
    }

    pub fn without_site(&self) -> Option<Self> {
        self.job.site?;
        let changed =
            self.edited(|document| _ = document.as_object_mut().map(|keys| keys.remove("site")))?;
        Some(changed.saying("take out [site]".to_owned(), Some("That leaves no room for error.")))
    }

    pub fn topped_up(&self, list: &TopUp) -> Option<Self> {
        let Job { roof, stock, units, currency, .. } = &self.job;
        let tables = |rows: &[_]| input::job::stock_tables(rows, roof, *units, *currency);
        let changed = self.edited(|document| match document["stock"].as_array_mut() {
            Some(own) if !self.job.has_several_deckings() => own.extend(tables(&list.rows)),
            // A row that names a size would part that size from the rows that name none.
            _ => document["stock"] = [tables(&stock.rows), tables(&list.rows)].concat().into(),
        })?;
        let is_listed =
            |length| stock.rows.iter().any(|row| row.length == length && row.price.is_some());
        let is_guessed = list.rows.iter().any(|row| row.price.is_some() && !is_listed(row.length));
        let caution =
            is_guessed.then_some("The new length is priced by the foot as the nearest is.");
        Some(changed.saying(format!("add {}", list.words(&self.job)), caution))
    }

    /// "the deck", "every deck", or their names.
    pub fn name(&self, decks: &[usize]) -> String {
        const MOST_NAMED: usize = 3;
        let all = &self.job.roof.decks;
        let names = decks.iter().take(MOST_NAMED).map(|&deck| format!("\"{}\"", all[deck].name));
        let names = names.collect::<Vec<_>>().join(", ");
        match decks.len() {
            _ if all.len() == 1 => "the deck".to_owned(),
            count if count == all.len() => "every deck".to_owned(),
            ..=MOST_NAMED => names,
            count => format!("{names} and {} more", count - MOST_NAMED),
        }
    }
}

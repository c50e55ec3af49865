//! The rules in force, and the files of the built-in rule sets and products.

use super::{Input, InputError, Job, Summary};
use crate::input::job::rules::{cure, from_file, is_path};
use crate::report::lists::findings::provisions::Listing;
use crate::rules::RuleSet;
use crate::structure::Product;
use crate::units::Units;

impl Job {
    /// Each rule that its decks are held to, with its clause.
    pub fn rules(&self) -> Summary {
        listed(&Listing::of_job(&self.0.job))
    }
}

/// Each rule of a set. `name` is as in a job: a built-in set's, or the path of a rule file.
pub fn rule_set(name: &str, metric: bool) -> Result<Summary, InputError> {
    let set = if is_path(name) {
        from_file(&Input::read(name)?.file)?.0
    } else {
        RuleSet::built_in(name).ok_or_else(|| unknown_set(name))?
    };
    Ok(listed(&Listing::of_set(&set, Units::of(metric))))
}

/// The file of a built-in rule set, to copy and edit.
pub fn rule_set_text(name: &str) -> Result<&'static str, InputError> {
    RuleSet::built_in_text(name).ok_or_else(|| unknown_set(name))
}

/// The file of a built-in product, to copy and edit.
pub fn product_text(name: &str) -> Result<&'static str, InputError> {
    Product::built_in_text(name).ok_or_else(|| {
        let cure = format!("use one of {}", Product::built_in_ids().collect::<Vec<_>>().join(", "));
        InputError::new(name, format!("`{name}` is no built-in product"), cure)
    })
}

fn unknown_set(name: &str) -> InputError {
    InputError::new(name, format!("`{name}` is no built-in rule set"), cure(name))
}

fn listed(listing: &Listing) -> Summary {
    Summary { text: listing.text(), data: listing.json() }
}

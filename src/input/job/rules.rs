//! The keys that choose a rule set and waive its rules, and the rule file that a job may name.

use std::collections::BTreeMap;

use serde_json::Value;

use super::deckings::Specified;
use crate::input::document::format_of;
use crate::input::{Document, File, Files, InputError, Key, Problems, deserialize, did_you_mean};
use crate::model::{DeckingId, Size};
use crate::rules::{FORMAT, Rule, RuleFile, RuleSet};

/// The job's top-level keys of these names.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keys<'a> {
    /// A built-in set's name, the path of a rule file, or a rule file's contents as a table.
    pub rules: Option<&'a Value>,
    /// The ids of the rules that the engineer has waived.
    pub waive: &'a [String],
    /// Holds the length mix against the pieces as cut, too.
    pub mix_as_laid: bool,
}

/// See [`crate::job::Job::rules`].
pub struct Sets {
    pub rules: RuleSet,
    pub product_rules: BTreeMap<DeckingId, RuleSet>,
    /// Of the rule file, if the job names one.
    pub contents: Option<Value>,
}

/// The rule sets for those of the job's `deckings` that could be read.
pub fn read_for(
    keys: Keys,
    deckings: &[&Specified],
    files: &dyn Files,
    problems: &mut Problems,
) -> Option<Sets> {
    let usual = deckings.first().map_or("aitc-112", |first| first.material.rules());
    let (rules, contents) = read(keys, usual, None, files, problems)?;
    let mut product_rules = BTreeMap::new();
    for Specified { decking, material } in deckings {
        if keys.rules.is_none() && material.rules() != usual {
            let (set, _) = read(keys, material.rules(), Some(decking.size), files, problems)?;
            product_rules.insert(decking.id, set);
        } else {
            require_covered(&rules, decking.size, problems);
        }
    }
    Some(Sets { rules, product_rules, contents })
}

fn require_covered(set: &RuleSet, size: Size, problems: &mut Problems) {
    if !set.covers(size.thickness) {
        let message = format!("{} does not cover {} in decking", set.title(), size.thickness);
        let cure = "choose a rule set that does; `deckplan rules` shows each";
        problems.add(&Key::new("rules"), message, cure);
    }
}

/// The job's rule set, and the contents of the rule file if it names one. `default` is the name of
/// the decking's own set, and `size` is the decking's, if that could be read.
pub fn read(
    keys: Keys,
    default: &str,
    size: Option<Size>,
    files: &dyn Files,
    problems: &mut Problems,
) -> Option<(RuleSet, Option<Value>)> {
    let key = Key::new("rules");
    let (mut set, contents) = match keys.rules {
        None => named(default, &key, files, problems)?,
        Some(Value::String(name)) => named(name, &key, files, problems)?,
        Some(table @ Value::Object(_)) => (from_table(table, &key, problems)?, None),
        Some(_) => {
            let cure = "name a rule set or a rule file, as in rules = \"aitc-112\"";
            problems.add(&key, "`rules` is neither a name nor a table", cure);
            return None;
        }
    };
    if let Some(size) = size {
        require_covered(&set, size, problems);
    }

    for (index, id) in keys.waive.iter().enumerate() {
        let key = Key::new("waive").index(index);
        let ids = Rule::ALL.iter().map(|&rule| (rule.id(), rule));
        if let Some(Err(error)) = problems.choose(&key, "rule", id, ids).map(|rule| set.waive(rule))
        {
            problems.add(&key, error.to_string(), "take it out of `waive`");
        }
    }
    if keys.mix_as_laid && !set.has(Rule::LengthMix) {
        problems.warn(&Key::new("mix_as_laid"), format!("{} has no length mix", set.title()));
    }
    set.mix_as_laid = keys.mix_as_laid;
    Some((set, contents))
}

/// The set in a rule file, and the file's contents.
pub fn from_file(file: &File) -> Result<(RuleSet, Value), InputError> {
    let document = Document::parse(file)?;
    let mut problems = Problems::default();
    let set = from_table(&document.value, &Key::default(), &mut problems);
    Ok((document.finish(set, problems)?, document.value))
}

/// Whether `name` is meant as a path rather than as the name of a built-in set.
pub fn is_path(name: &str) -> bool {
    name.contains(['.', '/', '\\'])
}

/// The cure for a `name` that is no built-in set's.
pub fn cure(name: &str) -> String {
    did_you_mean(name, &RuleSet::BUILT_IN.map(|(name, _)| name))
}

fn named(
    name: &str,
    key: &Key,
    files: &dyn Files,
    problems: &mut Problems,
) -> Option<(RuleSet, Option<Value>)> {
    if is_path(name) {
        let file = problems.file(key, name, files)?;
        let (set, contents) = from_file(&file).map_err(|error| problems.include(error)).ok()?;
        return Some((set, Some(contents)));
    }
    let names = RuleSet::BUILT_IN.map(|(name, _)| (name, name));
    Some((RuleSet::built_in(problems.choose(key, "rule set", name, names)?)?, None))
}

fn from_table(table: &Value, base: &Key, problems: &mut Problems) -> Option<RuleSet> {
    // A newer format may have changed every other key.
    if let Some(format) = format_of(table).filter(|&format| format > FORMAT) {
        let message =
            format!("these rules are in format {format}, and this deckplan reads {FORMAT}");
        problems.add(&base.key("format"), message, "install a newer deckplan");
        return None;
    }
    let file: RuleFile = deserialize(table, base, problems)?;
    let set = RuleSet::new(file).map_err(|faults| {
        for fault in faults {
            let (name, index) = fault.table;
            problems.add(&base.key(name).index(index), fault.message, fault.cure);
        }
    });
    set.ok()
}

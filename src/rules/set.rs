//! A rule set, with the job's waivers and settings.

use std::collections::BTreeSet;

use super::checks::{CHECKS, length_mix};
use super::file::{RuleFile, RuleFileError, Terms};
use super::{Bearing, EndSpanRelief, JointLine, Limits, MinimumLength, Phrase, Rule, Ties};
use crate::model::{Arrangement, Roof};
use crate::units::Length;

#[derive(Clone, Debug)]
pub struct RuleSet {
    pub(super) file: RuleFile,
    waivers: BTreeSet<Rule>,
    /// The length mix is held against the pieces as cut, as well as the boards as supplied.
    pub mix_as_laid: bool,
    /// See [`Limits::fewest_bays`].
    pub fewest_bays: usize,
}

/// A rule as it stands for one thickness of decking.
#[derive(Clone, Debug, PartialEq)]
pub struct Provision {
    pub rule: Rule,
    pub clause: String,
    pub requirement: Phrase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WaiverError {
    #[error("`{0}` is a matter of fact, and cannot be waived")]
    Fact(Rule),
    #[error("this rule set has no `{0}` to waive")]
    Absent(Rule),
}

impl RuleSet {
    /// The name and the text of each built-in set. The first is the default.
    pub const BUILT_IN: [(&str, &str); 5] = [
        ("aitc-112", include_str!("../../rules/aitc-112.toml")),
        ("ibc-2021", include_str!("../../rules/ibc-2021.toml")),
        ("lock-deck", include_str!("../../rules/lock-deck.toml")),
        ("cwc", include_str!("../../rules/cwc.toml")),
        ("nordic", include_str!("../../rules/nordic.toml")),
    ];

    /// A user's set. An edited copy of a built-in one cannot pass under that one's title.
    pub fn new(mut file: RuleFile) -> Result<Self, Vec<RuleFileError>> {
        let faults = file.faults();
        if !faults.is_empty() {
            return Err(faults);
        }
        let mut originals = Self::BUILT_IN.iter().filter_map(|(name, _)| Self::built_in(name));
        if originals.any(|original| original.title() == file.title && original.file != file) {
            file.title += " (edited)";
        }
        Ok(Self::of(file))
    }

    pub fn built_in(name: &str) -> Option<Self> {
        let text = Self::built_in_text(name)?;
        Some(Self::of(toml::from_str(text).expect("a built-in set is well formed")))
    }

    fn of(file: RuleFile) -> Self {
        Self { file, waivers: BTreeSet::new(), mix_as_laid: false, fewest_bays: 1 }
    }

    pub fn built_in_text(name: &str) -> Option<&'static str> {
        Self::BUILT_IN.iter().find(|(known, _)| *known == name).map(|&(_, text)| text)
    }

    /// Such as "AITC 112-93".
    pub fn title(&self) -> &str {
        &self.file.title
    }

    pub fn sources(&self) -> &[String] {
        &self.file.sources
    }

    /// The nominal thicknesses that it covers, in inches; `None` for all.
    pub fn thicknesses(&self) -> Option<&[u8]> {
        self.file.thickness.as_deref()
    }

    pub fn covers(&self, thickness: u8) -> bool {
        self.thicknesses().is_none_or(|covered| covered.contains(&thickness))
    }

    /// Whether `rule` is in force at any thickness.
    pub fn has(&self, rule: Rule) -> bool {
        self.file.has(rule)
    }

    pub fn waive(&mut self, rule: Rule) -> Result<(), WaiverError> {
        if rule.is_fact() {
            return Err(WaiverError::Fact(rule));
        }
        if !self.has(rule) {
            return Err(WaiverError::Absent(rule));
        }
        self.waivers.insert(rule);
        // Where any piece may float, there is nothing to count.
        if rule == Rule::Bearing && self.has(Rule::FloatingFrequency) {
            self.waivers.insert(Rule::FloatingFrequency);
        }
        Ok(())
    }

    pub fn waivers(&self) -> Vec<Rule> {
        self.waivers.iter().copied().collect()
    }

    pub fn is_waived(&self, rule: Rule) -> bool {
        self.waivers.contains(&rule)
    }

    /// Every rule for decking of a nominal `thickness`, waived or not.
    pub fn provisions(&self, thickness: u8) -> Vec<Provision> {
        let terms = self.file.terms(thickness);
        CHECKS.iter().filter_map(|check| check.provision(&terms)).collect()
    }

    /// Those of [`Self::provisions`] that bear on the layups and the decking of `roof`.
    pub fn provisions_for(&self, roof: &Roof) -> Vec<Provision> {
        let terms = self.terms(roof);
        let checks = CHECKS.iter().filter(|check| check.bears_on(roof));
        checks.filter_map(|check| check.provision(&terms)).collect()
    }

    pub(super) fn terms(&self, roof: &Roof) -> Terms<'_> {
        self.file.terms(roof.decking.size.thickness)
    }

    /// The numbers in force for `roof`, less what is waived. Decks that are laid on supports have
    /// numbers of their own, and so are planned apart from all others.
    pub fn limits(&self, roof: &Roof) -> Limits {
        let random = self.random_limits(roof, roof.decking.size.thickness);
        if roof.decks.iter().any(|deck| deck.arrangement != Arrangement::OnSupports) {
            return random;
        }
        let stagger = self.terms(roof).stagger_on_supports();
        Limits {
            stagger: (!self.is_waived(Rule::OnSupports)).then_some(stagger),
            joint_line: None,
            bearing: Bearing::EveryPiece,
            end_bay: None,
            support_clearance: None,
            no_overhang_joint: true,
            end_span_clear: None,
            end_span_relief: None,
            joints_on_supports: true,
            ties: None,
            cantilever_clear: None,
            minimum_length: None,
            mix: Vec::new(),
            mix_as_laid: false,
            fewest_bays: Some(self.fewest_bays),
            ..random
        }
    }

    /// Those of controlled random, for the decks of `roof` that have a nominal `thickness`.
    pub fn random_limits(&self, roof: &Roof, thickness: u8) -> Limits {
        let terms = self.file.terms(thickness);
        let holds = |rule| !self.is_waived(rule);
        macro_rules! unless_waived {
            ($rule:ident, $table:ident) => {
                terms.$table.filter(|_| holds(Rule::$rule))
            };
        }
        let bearing = unless_waived!(Bearing, bearing).map_or(Bearing::Waived, |table| {
            table.floating_run_past.map_or(Bearing::EveryPiece, |run_past| Bearing::MayFloat {
                run_past,
                one_in: unless_waived!(FloatingFrequency, floating_frequency)
                    .map_or(1, |t| t.one_in),
                flanked: table.floating_flanked,
            })
        });
        let bands = unless_waived!(LengthMix, length_mix).map_or(&[][..], |table| &table.bands);
        Limits {
            fewest_spans: unless_waived!(ShortRun, short_run).map_or(1, |_| terms.fewest_spans()),
            stagger: unless_waived!(Stagger, stagger).map(|table| table.least),
            joint_line: unless_waived!(JointLine, joint_line).map(|table| JointLine {
                clear: table.distance + Length::TICK * i64::from(table.inclusive),
                courses_between: table.courses_between,
            }),
            bearing,
            end_bay: unless_waived!(EndBay, end_bay).map(|table| table.run_past),
            support_clearance: unless_waived!(SupportClearance, support_clearance).map(|t| t.least),
            no_overhang_joint: unless_waived!(OverhangJoint, overhang_joint).is_some(),
            end_span_clear: unless_waived!(EndSpanJoint, end_span_joint).map(|table| table.clear),
            end_span_relief: unless_waived!(EndSpan, end_span).map(|table| EndSpanRelief {
                clear_one_in: table.clear_one_in,
                overhang: table.overhang,
                shorter_by: table.shorter_by,
            }),
            joints_on_supports: unless_waived!(JointsOnSupports, joints_on_supports).is_some(),
            ties: unless_waived!(TieCourses, tie_courses).map(|table| Ties {
                most_between: table.most_between,
                lifted_by_overlay: table.lifted_by_overlay,
            }),
            normal_overhang: terms.normal_overhang(),
            cantilever_clear: unless_waived!(CantileverJoint, cantilever_joint).map(|t| t.clear),
            minimum_length: unless_waived!(MinimumLength, minimum_length).map(|table| {
                MinimumLength { length: table.length, span_share: table.of_longest_span }
            }),
            mix: bands.iter().map(|band| length_mix::limit(band, roof)).collect(),
            mix_as_laid: self.mix_as_laid && !bands.is_empty(),
            fewest_bays: None,
        }
    }
}

impl Default for RuleSet {
    fn default() -> Self {
        Self::built_in(Self::BUILT_IN[0].0).expect("the first built-in set")
    }
}

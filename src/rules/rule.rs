//! The rules by name. A name is the same in a rule file, a waiver and a finding.

use std::fmt;

macro_rules! rules {
    ($($rule:ident = $id:literal,)*) => {
        /// Each is explained in its own file under `checks`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule {
            $($rule,)*
        }

        impl Rule {
            pub const ALL: &[Self] = &[$(Self::$rule,)*];

            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$rule => $id,)*
                }
            }
        }
    };
}

rules! {
    Coverage = "coverage",
    ThreeSpans = "three-spans",
    EqualSpans = "equal-spans",
    Stagger = "stagger",
    JointLine = "joint-line",
    Bearing = "bearing",
    FloatingFrequency = "floating-frequency",
    EndBay = "end-bay",
    EndSpanJoint = "end-span-joint",
    EndSpan = "end-span",
    OverhangJoint = "overhang-joint",
    JointsOnSupports = "joints-on-supports",
    SupportClearance = "support-clearance",
    TieCourses = "tie-courses",
    CantileverLength = "cantilever-length",
    CantileverJoint = "cantilever-joint",
    ShortRun = "short-run",
    MinimumLength = "minimum-length",
    LengthMix = "length-mix",
    SimpleSpan = "simple-span",
    TwoSpanContinuous = "two-span-continuous",
    Combination = "combination",
    CantileveredIntermixed = "cantilevered-intermixed",
    OnSupports = "on-supports",
    EndMatched = "end-matched",
    Boards = "boards",
    Stock = "stock",
}

impl Rule {
    /// Whether it is a matter of fact, which holds under every rule set and cannot be waived.
    pub fn is_fact(self) -> bool {
        matches!(self, Self::Coverage | Self::Boards | Self::Stock)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

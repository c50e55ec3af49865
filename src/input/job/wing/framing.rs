//! A wing's `rafters` or `purlins`.

use super::shape::WingTable;
use crate::input::job::file::wing::SpacingFile;
use crate::input::{Key, Problems};
use crate::units::Length;
use crate::wings::{Form, Framing, Spacing, Wing};

const MOST_BAYS: usize = 900;
/// Members that are closer would touch, so a lesser bay is a slip of the unit.
const LEAST_BAY: Length = Length::inches(3);
/// Bays may miss the length that they divide by this much, in inches.
const SLACK: f64 = 0.5;

impl WingTable<'_> {
    /// Without the wing's `shape`, the keys are only read.
    pub fn framing(&self, shape: Option<&Wing>, problems: &mut Problems) -> Option<Framing> {
        let (file, [rafters, purlins]) =
            (self.file, ["rafters", "purlins"].map(|at| self.key.key(at)));
        if file.in_plan && file.purlins.is_none() {
            let message = "`in_plan` says how purlins are measured, and this wing has none";
            problems.add(&self.key.key("in_plan"), message, "leave it out");
        }
        match (&file.rafters, &file.purlins) {
            (Some(given), None) => {
                let spacing = self.spacing(given, &rafters, problems)?;
                self.rafters(spacing, shape?, &rafters, problems)
            }
            (None, Some(given)) => {
                let spacing = self.spacing(given, &purlins, problems)?;
                self.purlins(spacing, shape?, &purlins, problems)
            }
            (Some(_), Some(_)) => {
                let cure = "give the one that the decking is nailed to";
                problems.add(&purlins, "`purlins` does not go with `rafters`", cure);
                None
            }
            (None, None) if matches!(shape?.form, Form::Pyramid { .. }) => Some(Framing::Hips),
            (None, None) => {
                let cure = "add rafters = { spacing = \"4ft\" }, or the same for `purlins`";
                problems.add(&rafters, "the wing has nothing for its decking to rest on", cure);
                None
            }
        }
    }

    fn spacing(&self, file: &SpacingFile, key: &Key, problems: &mut Problems) -> Option<Spacing> {
        let mut bay = |key: Key, typed| {
            let bay: Length = problems.read(&key, typed)?;
            if bay < LEAST_BAY {
                let message = format!("the members are only {} apart", self.units.length(bay));
                problems.add(&key, message, "give the distance between their centrelines");
            }
            (bay >= LEAST_BAY).then_some(bay.as_inches())
        };
        match (&file.spacing, file.bays.as_deref()) {
            (Some(typed), None) => bay(key.key("spacing"), typed).map(Spacing::Even),
            (None, Some(typed @ [_, ..])) => {
                let bays = typed
                    .iter()
                    .enumerate()
                    .map(|(at, typed)| bay(key.key("bays").index(at), typed));
                bays.collect::<Vec<_>>().into_iter().collect::<Option<_>>().map(Spacing::Bays)
            }
            _ => {
                let cure = "write { spacing = \"4ft\" }, or { bays = [\"12ft\", \"10ft\"] }";
                problems.add(key, "it is not clear where the members are", cure);
                None
            }
        }
    }

    fn rafters(
        &self,
        spacing: Spacing,
        wing: &Wing,
        key: &Key,
        problems: &mut Problems,
    ) -> Option<Framing> {
        let overhang = wing.overhangs.into_iter().fold(0.0, f64::max);
        within_limit(&spacing, wing.length.max(wing.width) + 2.0 * overhang, key, problems)?;
        let (Spacing::Bays(mut bays), wall) = (spacing.clone(), wing.framed_length()) else {
            return Some(Framing::Rafters(spacing));
        };
        let (sum, last) = (bays.iter().sum::<f64>(), bays.len() - 1);
        if (sum - wall).abs() > SLACK {
            let [sum_text, wall_text, by] =
                [sum, wall, (sum - wall).abs()].map(|at| self.length(at));
            let message =
                format!("the bays add up to {sum_text}, and the wall is {wall_text} long");
            let cure = match sum < wall {
                true => format!("add a bay of {by}, so that there is a member at each end wall"),
                false => format!("take {by} off them, or lengthen the wing"),
            };
            problems.add(&key.key("bays"), message, cure);
            return None;
        }
        bays[last] += wall - sum;
        Some(Framing::Rafters(Spacing::Bays(bays)))
    }

    fn purlins(
        &self,
        spacing: Spacing,
        wing: &Wing,
        key: &Key,
        problems: &mut Problems,
    ) -> Option<Framing> {
        let (Form::Pitched { slope, .. } | Form::Pyramid { slope, .. }) = wing.form else {
            let cure = "give its arches as `rafters`";
            problems.add(key, "courses on purlins would have to bend over the vault", cure);
            return None;
        };
        let stretch = if self.file.in_plan { slope.stretch() } else { 1.0 };
        let (run, rafter) = (wing.run(), wing.run() * slope.stretch());
        within_limit(&spacing, rafter / stretch, key, problems)?;
        let bays = match spacing {
            Spacing::Even(bay) => return Some(Framing::Purlins(Spacing::Even(bay * stretch))),
            Spacing::Bays(bays) => bays,
        };
        let (sum, room) = (bays.iter().sum::<f64>(), rafter / stretch);
        let [sum_text, room_text, rest] = [sum, room, room - sum].map(|at| self.length(at));
        if sum > room + SLACK {
            let message = format!(
                "the bays add up to {sum_text}, and the ridge is {room_text} from the wall"
            );
            problems.add(&key.key("bays"), message, "leave out the last, which ends at the ridge");
            return None;
        }
        if (sum - run).abs() <= SLACK && room - sum > SLACK {
            let message = format!(
                "the bays add up to the run in plan, but are taken on the slope, which leaves {rest} \
                 to the ridge; if they are in plan, add in_plan = true"
            );
            problems.warn(&key.key("bays"), message);
        }
        Some(Framing::Purlins(Spacing::Bays(bays.into_iter().map(|bay| bay * stretch).collect())))
    }
}

/// `length` is the most that the members are spaced along.
fn within_limit(spacing: &Spacing, length: f64, key: &Key, problems: &mut Problems) -> Option<()> {
    let count = match spacing {
        Spacing::Even(bay) => (length / bay) as usize,
        Spacing::Bays(bays) => {
            bays.len().max((length / bays.iter().copied().fold(0.0, f64::max)) as usize)
        }
    };
    if count > MOST_BAYS {
        let message =
            format!("there would be {count} bays, which is over the limit of {MOST_BAYS}");
        problems.add(key, message, "check the lengths and their units");
    }
    (count <= MOST_BAYS).then_some(())
}

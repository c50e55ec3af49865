//! What `[site]` gave a plan and at what price, or what it would give.

use super::words::{counted, objective, percent};
use crate::model::Allowances;
use crate::optimise::SearchParams;
use crate::plan::{Making, Plan};
use crate::units::Length;

pub fn facts(plan: &Plan) -> Vec<String> {
    let (job, marks) = (plan.job(), &plan.takeoff().marks.all);
    let most = SearchParams::DEFAULT.site.most_cut_lengths;
    let count = plan.takeoff().marks.cut_lengths();
    let lengths = counted(count, "cut length");
    let Some(site) = job.site else {
        let usual = Allowances::usual(job.units);
        let fewer = if count > most { format!("{most} or fewer and ") } else { String::new() };
        return vec![format!(
            "{lengths}; [site] would aim for {fewer}{} of room for error, at up to {:.0}% more",
            job.units.length(usual.tolerance),
            100.0 * usual.simplicity,
        )];
    };
    let fitted = marks.iter().filter(|mark| mark.form.making == Making::Fitted);
    let fitted = match fitted.map(|mark| mark.places.len()).sum() {
        0 => String::new(),
        count => format!(", and {} cut in place", counted(count, "piece")),
    };
    let room = match site.tolerance.min(job.margin) {
        Length::ZERO => "no room for error".to_owned(),
        room => format!("{} of room for error", job.units.length(room)),
    };
    let too_many = (count > most).then(|| {
        format!("no plan with {most} or fewer was found: more stock, or `simplicity`, may give one")
    });
    [format!("{lengths}{fitted}; {room}")].into_iter().chain(too_many).collect()
}

/// This plan, against the least waste.
pub fn price(plan: &Plan) -> String {
    let (job, economy) = (plan.job(), plan.economy());
    let Some(least) = economy.least_waste else {
        return "no plan without [site] is known to compare this with".to_owned();
    };
    let (extra, own) = (economy.objective - least, objective(job, economy.objective));
    if extra == 0 {
        return format!("{own}, the same as the plan of least waste");
    }
    let share = (least > 0).then(|| format!(" ({})", percent(extra.abs() as f64 / least as f64)));
    let difference = objective(job, extra.abs()) + &share.unwrap_or_default();
    if extra > 0 {
        return format!(
            "{own}: planning for the crew adds {difference} to the plan of least waste"
        );
    }
    let is_halved = plan.layup().pieces().any(|piece| piece.short > Length::ZERO);
    let why = if is_halved { ", by sawing pieces a little short on their supports" } else { "" };
    format!("{own}: planning for the crew saves {difference}{why}")
}

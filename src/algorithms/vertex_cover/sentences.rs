//! How a vertex explains its steps. A sentence about a neighbour follows that neighbour's label.

use super::exact::{Amount, EPSILON_PRIME, InUnits, Share};
use super::node::State;
use super::rules::Rules;
use crate::emulator::approximately;

fn shown(rules: &Rules, units: &impl InUnits) -> String {
    approximately(&rules.shown.value(units))
}

pub(super) fn weight_told() -> String {
    "It sends its weight, from which each neighbour works out its vault.".into()
}

pub(super) fn weightless() -> String {
    "It weighs nothing, so it joins the cover.".into()
}

pub(super) fn weightless_neighbor() -> String {
    "weighs nothing, so it is in the cover.".into()
}

pub(super) fn request(State { rules, vault, live, .. }: State) -> String {
    let degree = live.len();
    let (whole, part) = (shown(rules, &vault), shown(rules, &(vault / degree)));
    match degree {
        1 => format!("It asks its one live neighbour for its whole vault, {whole}."),
        _ => format!(
            "It splits its vault of {whole} among {degree} live neighbours, and asks each for {part}."
        ),
    }
}

pub(super) fn asked(rules: &Rules, request: &impl InUnits, bank: &Amount) -> String {
    format!("asked for {} and the bank held {}", shown(rules, request), shown(rules, bank))
}

pub(super) fn accepted() -> String {
    ", so it accepts.".into()
}

pub(super) fn granted() -> String {
    ", so that is the grant.".into()
}

pub(super) fn rounded(t: u64) -> String {
    format!(", so t = {t}.")
}

pub(super) fn paid_short(rules: &Rules, paid: &impl InUnits) -> String {
    format!("fell short and paid {}, so it is in the cover.", shown(rules, paid))
}

pub(super) fn settled(state: State, accepted: u64, request: Share) -> String {
    let State { rules, weight, remaining, in_cover, .. } = state;
    let paid = shown(rules, &request.times(accepted));
    let payment = match accepted {
        0 => String::new(),
        1 => format!("It pays {paid} for one accepted request. "),
        _ => format!("It pays {paid} for {accepted} accepted requests. "),
    };
    let (left, threshold) = (shown(rules, remaining), shown(rules, &(EPSILON_PRIME * weight)));
    let (relation, result) =
        if in_cover { ("within", "joins the cover") } else { ("above", "stays") };
    format!("{payment}It has {left} left, {relation} its threshold of {threshold}, so it {result}.")
}

pub(super) fn joined() -> String {
    "has joined the cover.".into()
}

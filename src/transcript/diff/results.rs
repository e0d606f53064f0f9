//! The differences in what the vertices came to, and in the totals.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::super::error::Result;
use super::super::lines::{Lines, common_lines};
use super::super::syntax::{EndLine, ResultLine, text, word_order};
use super::{Diff, EXAMPLES, Examples};
use crate::emulator::Value;

impl Diff {
    pub(super) fn compare_results(&mut self, a: &mut Lines, b: &mut Lines) -> Result<()> {
        // A run that did not finish has no results, which its ending tells better than n lines.
        let compares = !self.bits_only && is_result(a)? && is_result(b)?;
        while is_result(a)? || is_result(b)? {
            let length = a.peek()?.len() + 1;
            if common_lines(&a.block()?[..length], b.block()?) == length {
                a.skip(length);
                b.skip(length);
                continue;
            }
            let order = match (vertex(a)?, vertex(b)?) {
                (Some(u), Some(v)) => word_order(&u, &v),
                (u, v) => v.is_some().cmp(&u.is_some()),
            };
            let ours = order.is_le().then(|| a.take(flags)).transpose()?;
            let theirs = order.is_ge().then(|| b.take(flags)).transpose()?;
            if compares {
                self.note_result([ours, theirs]);
            }
        }
        let totals = [closing(a)?, closing(b)?];
        if !self.bits_only {
            self.totals = Examples::changes(totals);
        }
        Ok(())
    }

    fn note_result(&mut self, results: [Option<(String, Vec<String>)>; 2]) {
        let Some((label, _)) = results.iter().flatten().next() else { return };
        self.results.add(|| label.clone());
        let flags = |side: usize| results[side].iter().flat_map(|(_, flags)| flags);
        for side in 0..2 {
            for flag in flags(side).filter(|&flag| flags(1 - side).all(|other| other != flag)) {
                let is_new = self.flags.iter().all(|(known, _)| known != flag);
                if is_new && self.flags.len() < EXAMPLES {
                    self.flags.push((flag.clone(), Default::default()));
                }
                if let Some((_, sides)) = self.flags.iter_mut().find(|(known, _)| known == flag) {
                    sides[side].add(|| label.clone());
                }
            }
        }
    }
}

fn is_result(lines: &mut Lines) -> Result<bool> {
    Ok(lines.peek()?.starts_with(b"result "))
}

/// The word for the vertex of the next line, if that is a result.
fn vertex(lines: &mut Lines) -> Result<Option<String>> {
    if !is_result(lines)? {
        return Ok(None);
    }
    let word = ResultLine::parse(&String::from_utf8_lossy(lines.peek()?)).map(|r| r.vertex.into());
    word.map(Some).map_err(|cause| lines.position.fault(cause))
}

/// A result's vertex, and the names of what is true in its output, such as `in_cover`.
fn flags(line: &str) -> std::result::Result<(String, Vec<String>), String> {
    let result = ResultLine::parse(line)?;
    let members = serde_json::from_str::<BTreeMap<String, &RawValue>>(result.output);
    let true_members = members.into_iter().flatten().filter(|(_, value)| value.get() == "true");
    let whole = (result.output == "true").then(|| "output".into());
    let flags = true_members.map(|(name, _)| name).chain(whole).take(10 * EXAMPLES);
    Ok((text(result.vertex), flags.collect()))
}

fn closing(lines: &mut Lines) -> Result<Vec<(String, Value)>> {
    let EndLine { ending, mut values } = lines.take(EndLine::parse)?;
    lines.finish()?;
    values.insert(0, ("ending".into(), ending.into()));
    Ok(values)
}

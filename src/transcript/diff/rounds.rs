//! The differences in the messages, found with one round of each side in memory.

use std::cmp::Ordering;

use super::super::error::Result;
use super::super::header::Header;
use super::super::index::LabelIndex;
use super::super::lines::{Lines, common_lines};
use super::super::syntax::{MessageLine, text, word_order};
use super::headers::initial_state;
use super::round_text::{RoundText, SentMessage};
use super::{Change, Diff, Examples};
use crate::emulator::Round;

/// Later rounds are summed in one more row.
const SPREAD_ROWS: usize = 12;

/// The first message that differs.
#[derive(Clone, Debug)]
pub(crate) struct FirstDifference {
    pub(crate) round: Round,
    pub(crate) from: String,
    pub(crate) to: String,
    /// `None` for silence.
    pub(crate) sides: [Option<SentMessage>; 2],
    /// What reached the sender in the round before, which is the same in both runs.
    pub(crate) heard: Examples<SentMessage>,
    /// How the sender itself differs.
    pub(crate) sender: Examples<Change>,
}

/// Rounds in which messages differ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spread {
    pub(crate) first: u32,
    pub(crate) last: u32,
    /// How many messages differ or are on one side only.
    pub(crate) differing: u64,
    /// The most vertices that send such messages in one round.
    pub(crate) senders: u64,
    pub(crate) messages: [u64; 2],
}

impl Diff {
    pub(super) fn compare_rounds(
        &mut self,
        headers: [&Header; 2],
        a: &mut Lines,
        b: &mut Lines,
    ) -> Result<()> {
        let [mut text_a, mut text_b, mut before] =
            [&a.position, &b.position, &a.position].map(RoundText::new);
        let shuffled = |header: &Header| header.graph.port_seed().is_some();
        let indexes =
            headers.map(|header| shuffled(header).then(|| LabelIndex::new(&header.graph)));
        while let Some(round) =
            text_a.read(a, &headers[0].graph)?.or(text_b.read(b, &headers[1].graph)?)
        {
            self.messages += text_a.lines;
            if text_a.lines > 0 || !self.bits_only {
                self.rounds = a.position.round;
            }
            if text_a.text != text_b.text {
                for (side, index) in [&mut text_a, &mut text_b].into_iter().zip(&indexes) {
                    index.iter().try_for_each(|index| side.sort(index))?;
                }
                self.compare_messages(round, headers, [&text_a, &text_b], &before)?;
            }
            if self.first.is_none() {
                std::mem::swap(&mut text_a, &mut before);
            }
        }
        Ok(())
    }

    /// Whether two messages over one edge are the same, whatever a budget makes of them.
    fn agree(&self, a: &MessageLine, b: &MessageLine) -> bool {
        match self.bits_only {
            true => a.bits == b.bits,
            false => *a == MessageLine { is_marked: a.is_marked, ..*b },
        }
    }

    fn compare_messages(
        &mut self,
        round: Round,
        headers: [&Header; 2],
        rounds: [&RoundText; 2],
        before: &RoundText,
    ) -> Result<()> {
        let (first, messages) = (round.get(), rounds.map(|side| side.lines));
        let mut row = Spread { first, last: first, differing: 0, senders: 0, messages };
        let (mut at, mut sender) = ([0, 0], "");
        loop {
            let same = common_lines(&rounds[0].text[at[0]..], &rounds[1].text[at[1]..]);
            let here = at.map(|at| at + same);
            let mut lines = [rounds[0].line(here[0])?, rounds[1].line(here[1])?];
            if let [Some((a, _)), Some((b, _))] = &lines {
                match word_order(a.from, b.from).then_with(|| word_order(a.to, b.to)) {
                    Ordering::Less => lines[1] = None,
                    Ordering::Greater => lines[0] = None,
                    Ordering::Equal => {}
                }
            }
            let Some((either, _)) = lines[0].or(lines[1]) else { break };
            at = [0, 1].map(|side| lines[side].map_or(here[side], |(_, next)| next));
            if matches!(&lines, [Some((a, _)), Some((b, _))] if self.agree(a, b)) {
                continue;
            }
            row.differing += 1;
            row.senders += u64::from(std::mem::replace(&mut sender, either.from) != sender);
            if self.first.is_none() {
                let sent = |side: usize| Some(rounds[side].sent(here[side], &lines[side]?.0));
                let (from, to) = (text(either.from), text(either.to));
                let (heard, sender) = (before.sent_to(either.from)?, initial_state(headers, &from));
                self.first = Some(FirstDifference {
                    round,
                    from,
                    to,
                    sides: [sent(0), sent(1)],
                    heard,
                    sender,
                });
            }
        }
        match self.spread.get_mut(SPREAD_ROWS) {
            _ if row.differing == 0 => {}
            None => self.spread.push(row),
            Some(rest) => {
                (rest.last, rest.senders) = (row.last, rest.senders.max(row.senders));
                rest.differing += row.differing;
                rest.messages = [0, 1].map(|side| rest.messages[side] + messages[side]);
            }
        }
        Ok(())
    }
}

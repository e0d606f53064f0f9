//! Nothing in a transcript is trusted.

use congest::report::{self, Format, Report};
use congest::transcript::{self, Transcript, TranscriptError};
use congest::{Next, OnOverflow, Round, Settings};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::knowledge;
use crate::scripted::{chatty, cover_transcript, script, verify, worked_example};
use crate::snapshots::{assert, cases};

fn worked() -> String {
    cover_transcript(&worked_example(), "1", &Settings::default())
}

/// The line and round at which a forgery is caught.
fn caught(text: impl AsRef<[u8]>) -> (usize, u32) {
    match verify(&text) {
        Err(TranscriptError::False { line, round, .. }) => {
            (line as usize, round.map_or(0, |r| r.get()))
        }
        other => panic!("{other:?} for\n{}", String::from_utf8_lossy(text.as_ref())),
    }
}

pub(crate) fn edited(text: &str, edit: impl FnOnce(&mut Vec<String>)) -> String {
    let mut lines = text.lines().map(String::from).collect();
    edit(&mut lines);
    lines.join("\n") + "\n"
}

#[test]
fn each_flipped_bit_of_a_message_is_caught_at_its_line_and_round() {
    let text = worked();
    for (index, line) in text.lines().enumerate().filter(|(_, line)| line.contains(" -> ")) {
        let round = line.split(' ').next().unwrap().parse().unwrap();
        for place in line.rfind(' ').unwrap() + 1..line.len() {
            let flipped = if &line[place..=place] == "0" { "1" } else { "0" };
            let forged = edited(&text, |lines| lines[index].replace_range(place..=place, flipped));
            assert_eq!(caught(forged), (index + 1, round));
        }
    }
}

#[test]
fn each_flipped_bit_of_the_file_is_caught() {
    let text = worked().into_bytes();
    for bit in 0..8 * text.len() {
        let mut forged = text.clone();
        forged[bit / 8] ^= 1 << (bit % 8);
        assert!(verify(&forged).is_err(), "{}", String::from_utf8_lossy(&forged));
    }
}

#[test]
fn each_lost_doubled_or_moved_line_is_caught() {
    for text in
        [worked(), transcript::of(&worked_example(), &chatty(3), &Settings::default()).unwrap()]
    {
        let (count, header) =
            (text.lines().count(), text.lines().position(|l| l == "round 1").unwrap());
        let is_replayed = verify(&text).unwrap().replayed;
        // Without its program, a run with no `seed` line is as good as one with it.
        for index in
            (1..count).filter(|&index| !text.lines().nth(index).unwrap().starts_with("seed"))
        {
            let lost = caught(edited(&text, |lines| _ = lines.remove(index)));
            assert!(lost.0 == index + 1 || index < header || !is_replayed);
            assert_eq!(
                caught(edited(&text, |lines| lines.insert(index, lines[index].clone()))).0,
                index + 2
            );
            caught(edited(&text, |lines| {
                lines.swap(index, index.max(2) - 1 + usize::from(index == 1))
            }));
        }
    }
}

#[test]
fn each_cut_is_caught() {
    for case in cases() {
        let text = case.transcript().into_bytes();
        for length in ("congest transcript 1\n".len()..text.len()).rev().step_by(7) {
            let whole_lines = text[..length].iter().filter(|&&byte| byte == b'\n').count();
            assert_eq!(caught(&text[..length]).0, whole_lines + 1);
        }
    }
}

#[test]
fn a_replay_says_what_is_false() {
    let edits = [
        ("short t=5 6 000110", "short t=4 6 000101"),
        ("short t=5 6 000110", "short t=4 6 000110"),
        ("short t=5 6 000110", "short t=5 5 000110"),
        ("short t=5 6", "short t=5 over-budget 6"),
        ("3 b -> c short t=0 2 01\n", ""),
        ("3 b -> c", "3 b -> d"),
        ("round 5\n", "4 d -> c stay 1 0\nround 5\n"),
        ("vertex a weight=6", "vertex a weight=7"),
        ("vertex a weight=6", "vertex a weight=6.0"),
        ("bits=24", "bits=25"),
        ("edge b c\n", ""),
        ("vertices=4", "vertices=4000000000"),
        ("algorithm vertex-cover", "algorithm vertex-colour"),
        (" codec=gamma", ""),
        ("b halted=4 {\"in_cover\":true", "b halted=4 {\"in_cover\":false"),
        ("total_bits=62", "total_bits=61"),
        ("lower_bound=\"23/12\"", "lower_bound=\"2\""),
        ("max_iterations=2\n", "max_iterations=2\n\n"),
    ];
    let error = |(from, to)| verify(worked().replacen(from, to, 1)).unwrap_err().to_string();
    assert("library", "false_transcripts", &edits.map(error).join("\n"));
}

#[test]
fn the_checks_without_a_program_say_what_is_false() {
    let settings =
        Settings::default().with_budget("2".parse().unwrap()).with_on_overflow(OnOverflow::Record);
    let text = transcript::of(&worked_example(), &chatty(3), &settings).unwrap();
    let edits = [
        ("1 a -> b", "1 a -> c"),
        ("1 a -> b", "1 a -> z"),
        ("1 a -> b", "2 a -> b"),
        ("1 b -> c", "1 b -> a"),
        ("chat 1 1", "chat 2 1"),
        ("chat 1 1", "chat 1 x"),
        ("chat 1 1", "chat loose 1 1"),
        ("chat 1 1", "chat over-budget 1 1"),
        ("chat over-budget 3", "chat 3"),
        ("on-overflow record", "on-overflow stop"),
        ("round 2", "round 3"),
        ("a halted=3", "a halted=2"),
        ("a halted=3", "a halted=4"),
        ("a halted=3 2", "a halted=3 {"),
        ("violations=6", "violations=0"),
        ("end finished", "end stopped"),
        ("end finished", "end wrong-output"),
    ];
    let error = |(from, to)| verify(text.replacen(from, to, 1)).unwrap_err().to_string();
    assert("library", "inconsistent_transcripts", &edits.map(error).join("\n"));
}

#[test]
fn a_vertex_that_has_not_started_neither_sends_nor_halts() {
    let mut settings = Settings::default();
    settings.starts = [(0, Round::FIRST)].into();
    let quiet = script(|_, _, _| Ok(Next::Halt));
    let text = transcript::of(&worked_example(), &quiet, &settings).unwrap();
    let error = verify(text.replace("d halted=never", "d halted=0")).unwrap_err();
    assert!(error.to_string().contains("never started, so it did not halt"));
    let text = transcript::of(&worked_example(), &chatty(5), &settings).unwrap();
    let error = verify(text.replace("start a round=1", "start a round=2")).unwrap_err();
    assert!(error.to_string().contains("round 1: a sends, but it has not started"));
}

#[test]
fn an_endless_line_is_refused() {
    let endless = std::io::Read::chain(&b"congest transcript 1\n"[..], std::io::repeat(b'a'));
    let error = Transcript::read(endless, "endless").err().unwrap();
    assert!(error.to_string().contains("limit of 64 MiB"));
}

/// Byte strings that mean something somewhere in a transcript.
const PIECES: [&str; 24] = [
    "\n",
    " ",
    "\"",
    "\\",
    "=",
    "0",
    "1",
    "4294967295",
    "99999999999999999999",
    "é",
    "round 2\n",
    "end ",
    "result ",
    " over-budget",
    "custom",
    "/0",
    "start a round=4294967295\n",
    "\"1/0\"",
    "[[[[",
    "\r",
    "^9",
    "inputs\n",
    "ids labels bound=3\n",
    " weight=0",
];

fn mutated(text: &str, edits: &[(prop::sample::Index, usize, usize)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for &(at, length, piece) in edits {
        let at = at.index(bytes.len());
        let piece = PIECES.get(piece).copied().unwrap_or_default();
        bytes.splice(at..bytes.len().min(at + length), piece.bytes());
    }
    bytes
}

proptest! {
    // `PROPTEST_CASES=1000000` makes a fuzzer of this.
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_mutated_transcript_never_panics_and_is_true_only_if_a_run_writes_it(
        case in any::<prop::sample::Index>(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, 0..28usize), 1..4),
    ) {
        static TEXTS: std::sync::LazyLock<Vec<String>> = std::sync::LazyLock::new(|| {
            let custom = transcript::of(&worked_example(), &chatty(3), &Settings::default()).unwrap();
            cases().iter().map(|case| case.transcript()).chain(vec![custom; 4]).chain(vec![knowledge::STORED.into(); 6]).collect()
        });
        let text = case.get(&TEXTS);
        let bytes = mutated(text, &edits);
        let open = || Transcript::read(&bytes[..], "mutant");
        _ = open().and_then(|run| run.play(&mut [&mut Report::new(Vec::new(), None, Format::Table)]));
        if let Ok(diff) = open().and_then(|run| run.diff(Transcript::read(text.as_bytes(), "true")?)) {
            report::write_diff(Vec::new(), &diff, Format::Table).unwrap();
        }
        let mut copy = Vec::new();
        let verdict = open().and_then(|run| run.verify(&mut [&mut transcript::Recorder::new(&mut copy)]));
        if verdict.is_ok_and(|verdict| verdict.replayed) {
            prop_assert_eq!(String::from_utf8_lossy(&copy), String::from_utf8_lossy(&bytes).replace("\r\n", "\n"));
        }
    }
}

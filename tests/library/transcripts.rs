//! Storing, reading and comparing runs.

use std::io::Write;

use congest::algorithms::Algorithm;
use congest::report::{self, Format, Report, View};
use congest::transcript::{self, Diff, Recorder, Transcript, TranscriptError};
use congest::{
    About, Family, Generator, Graph, Identified, Next, Program, Round, Runnable, Settings,
};
use flate2::{Compression, write::GzEncoder};

use crate::scripted::{Actor, chatty, cover_transcript, script, send_ones, verify, worked_example};
use crate::snapshots::cases;

fn worked() -> String {
    cover_transcript(&worked_example(), "1", &Settings::default())
}

fn read(text: &str) -> Transcript<'_> {
    Transcript::read(text.as_bytes(), "run.txt").unwrap()
}

fn diff(a: &str, b: &str) -> Diff {
    read(a).diff(read(b)).unwrap()
}

fn told(diff: &Diff) -> String {
    let mut text = Vec::new();
    report::write_diff(&mut text, diff, Format::Table).unwrap();
    String::from_utf8(text).unwrap()
}

/// This file is never to be written again: every release must open it as it is.
#[test]
fn a_stored_version_1_transcript_opens_whole() {
    let text = include_str!("version-1.txt");
    let mut copy = Vec::new();
    let verdict = read(text).verify(&mut [&mut Recorder::new(&mut copy)]).unwrap();
    assert!(verdict.replayed && verdict.violation_line.is_some());
    assert_eq!(String::from_utf8(copy).unwrap(), text);
    assert_eq!(read(text).play(&mut []).unwrap().totals, verdict.outcome.totals);
}

#[test]
fn playing_a_transcript_gives_the_views_that_replaying_it_does() {
    for text in cases().iter().map(|case| case.transcript()) {
        for view in [View::Rounds, View::Edges, View::Matrix, View::Messages] {
            let (mut played, mut replayed) = (Vec::new(), Vec::new());
            read(&text)
                .play(&mut [&mut Report::new(&mut played, Some(view), Format::Json)])
                .unwrap();
            read(&text)
                .verify(&mut [&mut Report::new(&mut replayed, Some(view), Format::Json)])
                .unwrap();
            assert_eq!(played, replayed);
        }
    }
}

#[test]
fn any_label_survives() {
    let long = "é".repeat(2048);
    let labels =
        ["", " ", "a b", "\"", "\\", "\r\n", "\0", "->", "round", "end", "x=1", "over-budget"];
    let labels =
        [&labels[..], &["\u{202e}", "\u{feff}", "\u{2028}", "😀", "01", "1", "-1", &long]].concat();
    let graph = Graph::from_edges(labels.windows(2).map(|pair| (pair[0], pair[1]))).unwrap();
    let text = cover_transcript(&graph, "1", &Settings::default());
    assert_eq!(read(&text).graph(), &graph);
    assert!(verify(&text).unwrap().outcome.is_ok() && read(&text).play(&mut []).unwrap().is_ok());
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
}

#[test]
fn edge_order_changes_no_byte() {
    let weights = [("d", 2), ("a", 6)];
    let graph =
        Graph::from_edges_and_weights([("d", "c"), ("b", "a"), ("c", "b"), ("a", "b")], weights);
    assert_eq!(cover_transcript(&graph.unwrap(), "1", &Settings::default()), worked());
}

#[test]
fn crlf_gzip_and_byte_order_marks_are_read() {
    // Long enough to cross many blocks.
    let graph = Generator::new(Family::Preferential, 600).graph().unwrap();
    let text = cover_transcript(&graph, "1/2", &Settings::default());
    let crlf = text.replace('\n', "\r\n");
    let gzip = packed(&crlf, Compression::fast());
    let padded = [&gzip[..], &[0; 512]].concat();
    let marked = format!("\u{feff}{crlf}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for twin in [crlf.as_bytes(), marked.as_bytes(), &gzip, &padded, &utf16] {
        assert!(verify(twin).unwrap().outcome.is_ok());
        assert!(read(&text).diff(Transcript::read(twin, "twin").unwrap()).unwrap().is_equal());
    }
}

fn packed(text: &str, level: Compression) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), level);
    packer.write_all(text.as_bytes()).unwrap();
    packer.finish().unwrap()
}

#[test]
fn damaged_gzip_is_unreadable_and_not_false() {
    let graph = Generator::new(Family::Preferential, 600).graph().unwrap();
    let text = cover_transcript(&graph, "1/2", &Settings::default());
    // Stored as it is, so that a changed byte unpacks to a false line long before the checksum.
    let gzip = packed(&text, Compression::none());
    let changed = |at: usize| [&gzip[..at], &[gzip[at] ^ 1], &gzip[at + 1..]].concat();
    let cut = |at: usize| gzip[..at].to_vec();
    for damaged in [changed(60), changed(60_000), cut(gzip.len() / 2), cut(gzip.len() - 1)] {
        let error = verify(&damaged).unwrap_err();
        assert!(matches!(error, TranscriptError::Unreadable { .. }), "{error}");
        assert!(error.to_string().contains("the gzip data is"), "{error}");
    }
    let forged = packed(&text.replace("round 2\n", "round 3\n"), Compression::none());
    assert!(matches!(verify(forged), Err(TranscriptError::False { .. })));
}

#[test]
fn gzip_is_read_however_well_it_packs() {
    let long = script(|me, _, outbox| {
        (0..me.degree).for_each(|port| send_ones(outbox, port, 3 << 20));
        Ok(Next::Halt)
    });
    let settings = Settings::default().with_budget("none".parse().unwrap());
    let text = transcript::of(&worked_example(), &long, &settings).unwrap();
    let gzip = packed(&text, Compression::default());
    assert!(text.len() > 16 << 20 && text.len() > 500 * gzip.len());
    assert!(read(&text).diff(Transcript::read(&gzip[..], "packed").unwrap()).unwrap().is_equal());
}

#[test]
fn diff_does_not_hold_an_endless_round() {
    struct Again(&'static [u8], usize);
    impl std::io::Read for Again {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let count = (&self.0[self.1..]).read(buffer)?;
            self.1 = (self.1 + count) % self.0.len();
            Ok(count)
        }
    }
    let text = worked();
    let start = &text.as_bytes()[..text.find("1 a -> b").unwrap()];
    let endless = std::io::Read::chain(start, Again(b"1 a -> b weight w=6 5 00111\n", 0));
    let error = read(&text).diff(Transcript::read(endless, "endless").unwrap()).unwrap_err();
    assert!(error.to_string().contains("more messages than the graph has ports"));
}

#[test]
fn playing_counts_the_vertices_that_never_started() {
    let once = script(|me, _, outbox| {
        (0..me.degree).filter(|_| me.id == 0).for_each(|port| send_ones(outbox, port, 2));
        Ok(Next::Halt)
    });
    for (budget, max_rounds, unstarted) in [("9", 9, 2), ("1", 9, 3), ("9", 1, 3)] {
        let mut settings = Settings::default().with_budget(budget.parse().unwrap());
        (settings.starts, settings.max_rounds) = ([(0, Round::new(2).unwrap())].into(), max_rounds);
        let ran = once.run(&worked_example(), &settings, &mut []).unwrap();
        let text = transcript::of(&worked_example(), &once, &settings).unwrap();
        let played = read(&text).play(&mut []).unwrap();
        assert_eq!((played.unstarted, played.warnings), (unstarted, ran.warnings));
    }
}

/// Sends 1, 2 and 3 bits, and claims a bound.
struct Claiming(u64);

impl Program for Claiming {
    type Knows = Identified;
    type Node = Actor;

    fn about(&self) -> About {
        About::new("claiming").with_proven_max_bits(Some(self.0))
    }

    fn node(&self, me: Identified) -> Actor {
        chatty(3).node(me)
    }
}

fn claiming(bound: u64) -> String {
    transcript::of(&worked_example(), &Claiming(bound), &Settings::default()).unwrap()
}

#[test]
fn playing_holds_the_messages_to_the_proven_bound() {
    assert!(read(&claiming(2)).play(&mut []).unwrap().wrong_output.unwrap().contains("round 3"));
    let longer = worked()
        .replace("t=5 6 000110", "t=7 8 00001000")
        .replace("total_bits=62 max_bits=6", "total_bits=64 max_bits=8");
    let cause = read(&longer).play(&mut []).unwrap().wrong_output.unwrap();
    assert!(cause.contains("proven_max_bits 6") && cause.contains("from b to a"), "{cause}");
}

#[test]
fn a_run_that_the_first_release_passed_over_its_bound_is_true_and_wrong() {
    // That release wrote the same lines, whatever the bound.
    let old = claiming(3);
    let replay = |text: &str| read(text).with_program(&Claiming(2)).verify(&mut []);
    assert!(old.contains("\nend finished "));
    assert!(replay(&old).unwrap().outcome.wrong_output.unwrap().contains("proven_max_bits 2"));
    assert!(replay(&old.replace("max_bits=3", "max_bits=2")).is_err());
    assert!(replay(&old.replace("end finished", "end stopped")).is_err());
    assert!(replay(&format!("{old}more\n")).is_err());
}

#[test]
fn an_algorithm_of_ones_own_is_replayed_by_its_name() {
    let own = [
        Algorithm::new("other", |_, _| Ok(chatty(1))),
        Algorithm::new("claiming", |_, _| Ok(Claiming(3))),
    ];
    let replay = |text: &str| read(text).with_algorithms(&own).verify(&mut []);
    assert_eq!(read(&claiming(3)).with_algorithms(&own).algorithm(), Some(own[1]));
    assert!(replay(&claiming(3)).unwrap().replayed && replay(&worked()).unwrap().replayed);
    assert!(replay(&claiming(3).replacen("chat 2 11", "chat 2 10", 1)).is_err());
    assert!(!replay(&claiming(3).replace("custom claiming", "custom third")).unwrap().replayed);
}

#[test]
fn a_version_from_the_future_is_refused_by_name() {
    let error = verify(worked().replace("transcript 1", "transcript 3")).unwrap_err();
    assert!(matches!(error, TranscriptError::Unreadable { .. }));
    assert!(error.to_string().contains("format version 3"));
}

#[test]
fn another_budget_judges_the_same_messages() {
    let judged = |budget: &str| {
        read(&worked()).with_budget(budget.parse().unwrap()).verify(&mut []).unwrap()
    };
    assert!(judged("6").outcome.is_ok());
    let verdict = judged("4");
    assert_eq!((verdict.outcome.totals.violations, verdict.outcome.totals.split_rounds), (2, 9));
    let line = verdict.violation_line.unwrap() as usize;
    assert_eq!(worked().lines().nth(line - 1), Some("1 a -> b weight w=6 5 00111"));
}

#[test]
fn a_custom_program_is_replayed_only_when_it_is_given() {
    let text = transcript::of(&worked_example(), &chatty(2), &Settings::default()).unwrap();
    let replay = |text, program: &dyn Runnable| read(text).with_program(program).verify(&mut []);
    assert!(!verify(&text).unwrap().replayed);
    assert!(replay(&text, &chatty(2)).unwrap().replayed);
    assert!(replay(&text, &chatty(3)).is_err());
    let flipped = text.replacen("chat 2 11", "chat 2 10", 1);
    assert!(verify(&flipped).is_ok() && replay(&flipped, &chatty(2)).is_err());
}

#[test]
fn runs_are_equal_only_to_themselves() {
    let texts: Vec<_> = cases().iter().map(|case| case.transcript()).collect();
    for (a, b) in texts.iter().flat_map(|a| texts.iter().map(move |b| (a, b))) {
        let diff = diff(a, b);
        assert_eq!(diff.is_equal(), a == b);
        assert!(told(&diff).lines().all(|line| line.chars().count() <= 80));
    }
}

#[test]
fn a_name_of_the_programs_hides_no_difference() {
    let custom = worked().replace("algorithm ", "custom ");
    for name in ["algorithm", "budget", "seed"] {
        let a = custom.replace("epsilon=1", &format!("{name}=1"));
        for b in [a.replacen("=1 ", "=2 ", 1), a.replace("custom vertex-cover", "custom other")] {
            assert!(!diff(&a, &b).is_equal(), "{name}");
        }
    }
    let a = custom.replace("max_iterations=2", "ending=\"finished\" rounds=7");
    assert!(told(&diff(&a, &a.replace("end finished", "end stopped"))).contains("stopped in B"));
    assert!(!diff(&a, &a.replacen("rounds=7", "rounds=8", 1)).is_equal());
}

#[test]
fn diff_compares_messages_by_meaning() {
    let graph = Generator::new(Family::Complete, 6).graph().unwrap();
    let text = |graph: &Graph, settings| transcript::of(graph, &chatty(3), &settings).unwrap();
    let plain = text(&graph, Settings::default());
    let marked = Settings::default()
        .with_budget("2".parse().unwrap())
        .with_on_overflow("record".parse().unwrap());
    let shuffled = text(&graph.with_shuffled_ports(3), marked);
    let same_messages = diff(&plain, &shuffled);
    assert!(!same_messages.is_equal() && same_messages.first().is_none());

    let edited = shuffled.replace("2 4 -> 2 chat 2 11", "2 4 -> 2 chat 2 10");
    let line = edited.lines().position(|line| line.ends_with("chat 2 10")).unwrap() + 1;
    let one_message = diff(&plain, &edited);
    assert_eq!(
        one_message.first().map(|(round, from, to)| (round.get(), from, to)),
        Some((2, "4", "2"))
    );
    assert!(told(&one_message).contains(&format!("chat [10], 2 bits, line {line}\n")));
}

#[test]
fn diff_bits_sees_only_the_graph_and_the_bits() {
    let bits = |other: &str| read(&worked()).diff_bits(read(other)).unwrap();
    let renamed = worked()
        .replace("algorithm vertex-cover epsilon=1 codec=gamma", "custom mine")
        .replace("on-overflow stop", "on-overflow record\nseed 4")
        .replace("short t=5", "reply")
        .replace("\"in_cover\":true", "\"mine\":1")
        .replacen("result ", "round 8\nround 9\nresult ", 1)
        .replace("rounds=7", "rounds=9");
    assert!(!diff(&worked(), &renamed).is_equal());
    assert_eq!(told(&bits(&renamed)), "The runs send the same bits: 7 rounds, 26 messages.\n");
    let back = read(&renamed).diff_bits(read(&worked())).unwrap();
    assert_eq!(told(&back), told(&bits(&renamed)));

    let flipped = bits(&renamed.replace("6 000110", "6 000111"));
    assert_eq!(flipped.first().map(|(round, from, _)| (round.get(), from)), Some((3, "b")));
    for (from, to) in [("a weight=6", "a weight=7"), ("round 9\n", "round 9\n9 a -> b late 1 1\n")]
    {
        assert!(!bits(&renamed.replace(from, to)).is_equal(), "{to}");
    }
    let cut = &renamed[..renamed.find("result c").unwrap()];
    assert!(read(&worked()).diff_bits(read(cut)).is_err());
}

#[test]
fn diff_stays_short_when_everything_differs() {
    let text = |seed| {
        let generator = Generator::new(Family::Preferential, 400).with_weights(1..=200);
        cover_transcript(&generator.with_seed(seed).graph().unwrap(), "1/20", &Settings::default())
    };
    let told = told(&diff(&text(1), &text(2)));
    assert!((30..60).contains(&told.lines().count()), "{told}");
}

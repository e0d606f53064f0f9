//! A damaged file gives a graph or a tidy error, and never a panic.

use congest::formats::{self, Format, Loaded, ReadError, ReadOptions};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::round_trip::{samples, seeded};
use crate::{gzip, read_with, read_with_weights, try_read, writers};

const PIECES: &[&[u8]] = &[
    b"\n",
    b"\r",
    b" ",
    b"\t",
    b"\0",
    b"\"",
    b"\\",
    b"[",
    b"]",
    b"{",
    b"}",
    b"<",
    b">",
    b"&",
    b"#",
    b"%",
    b"*",
    b",",
    b";",
    b":",
    b"-",
    b"0",
    b"e999999999",
    b"99999999999999999999",
    b"\x1b[2J",
    b"\xc3",
    b"\xc3\xa9",
    b"\xef\xbb\xbf",
    b"\xc2\xa0",
    b"/*",
    b"NaN",
    b"(",
    b")",
    b"'",
    b"=",
];

#[derive(Clone, Debug)]
enum Mutation {
    Insert(Index, &'static [u8]),
    Delete(Index, usize),
    Repeat(Index, usize),
    Set(Index, u8),
    Cut(Index),
}

fn mutations() -> impl Strategy<Value = Vec<Mutation>> {
    let place = any::<Index>;
    let one = prop_oneof![
        4 => (place(), select(PIECES)).prop_map(|(at, piece)| Mutation::Insert(at, piece)),
        2 => (place(), 1..20usize).prop_map(|(at, length)| Mutation::Delete(at, length)),
        1 => (place(), 1..40usize).prop_map(|(at, length)| Mutation::Repeat(at, length)),
        1 => (place(), any::<u8>()).prop_map(|(at, byte)| Mutation::Set(at, byte)),
        1 => place().prop_map(Mutation::Cut),
    ];
    vec(one, 1..4)
}

fn mutated(file: &[u8], mutations: &[Mutation]) -> Vec<u8> {
    mutations.iter().fold(file.to_vec(), |file, mutation| {
        let (Mutation::Insert(at, _)
        | Mutation::Delete(at, _)
        | Mutation::Repeat(at, _)
        | Mutation::Set(at, _)
        | Mutation::Cut(at)) = mutation;
        let (before, after) = file.split_at(at.index(file.len() + 1));
        let split = |length: usize| after.split_at(length.min(after.len()));
        match *mutation {
            Mutation::Insert(_, piece) => [before, piece, after].concat(),
            Mutation::Delete(_, length) => [before, split(length).1].concat(),
            Mutation::Repeat(_, length) => [before, split(length).0, after].concat(),
            Mutation::Set(_, byte) => [before, &[byte], split(1).1].concat(),
            Mutation::Cut(_) => before.to_vec(),
        }
    })
}

#[track_caller]
fn assert_tidy(result: Result<Loaded, ReadError>) {
    let (messages, most_lines) = match result {
        Ok(loaded) => {
            assert!(loaded.graph.vertex_count() > 0);
            (loaded.warnings.iter().map(ToString::to_string).collect(), 1)
        }
        Err(error) => (vec![error.to_string()], 2),
    };
    for message in messages {
        assert!(message.lines().count() <= most_lines && message.len() < 2000, "{message}");
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
}

fn read_as(format: Format, file: &[u8]) -> Result<Loaded, ReadError> {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    formats::read(file, "input", &options)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn mutated_files_never_panic(sample in samples(6), mutations in mutations()) {
        for file in writers::all(&sample).into_iter().chain(writers::unmarked(&sample)) {
            let damaged = mutated(file.text.as_bytes(), &mutations);
            assert_tidy(try_read(&damaged));
            assert_tidy(read_as(file.format, &damaged));
        }
        let table = sample.weights_table();
        let damaged = mutated(table.as_bytes(), &mutations);
        assert_tidy(read_with_weights("1 2\n", damaged, ReadOptions::default()));
        assert_tidy(try_read(mutated(&gzip(table.as_bytes()), &mutations)));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn mutated_samples_never_panic(mutations in mutations(), format in select(Format::ALL)) {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/layouts");
        for entry in std::fs::read_dir(folder).unwrap() {
            let damaged = mutated(&std::fs::read(entry.unwrap().path()).unwrap(), &mutations);
            assert_tidy(read_with(&damaged, |options| options.edge_weights = true));
            assert_tidy(read_as(format, &damaged));
        }
    }
}

/// Fuzzing found that a header alone made its millions of vertices, with only a warning.
#[test]
fn metis_that_lacks_lines_is_refused() {
    for file in ["03444444 4", "4 2\n2\n1\n", "3 1 10\n5 2\n6 1\n"] {
        let error = read_as(Format::Metis, file.as_bytes()).unwrap_err();
        assert!(error.to_string().contains("may be cut short"), "{error}");
    }
}

#[test]
fn a_file_with_closing_brackets_is_refused_wherever_it_is_cut() {
    let labels = vec!["a".into(), "b".into()];
    let sample = writers::Sample { labels, weights: vec!["2".into(); 2], edges: vec![(0, 1)] };
    let has_brackets = [Format::GraphMl, Format::Gexf, Format::Gml, Format::Dot, Format::Json];
    for file in writers::all(&sample).iter().filter(|file| has_brackets.contains(&file.format)) {
        for length in 0..file.text.trim_end().len() {
            let cut = &file.text[..length];
            assert!(read_as(file.format, cut.as_bytes()).is_err(), "{cut}");
        }
    }
}

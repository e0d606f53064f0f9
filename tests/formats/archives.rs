//! Graphs in bzip2, xz, zip and tar files.

use std::io::{Cursor, Write};

use congest::formats::{self, Hint, ReadOptions};

use crate::{described, gzip, read_with, try_read};

const PATH: &[u8] = b"a b\nb c\n";
type Members<'a> = &'a [(&'a str, &'a [u8])];

fn bzip2(content: &[u8]) -> Vec<u8> {
    let mut packer = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    packer.write_all(content).unwrap();
    packer.finish().unwrap()
}

fn xz(content: &[u8]) -> Vec<u8> {
    let options = lzma_rust2::XzOptions::with_preset(0);
    let mut packer = lzma_rust2::XzWriter::new(Vec::new(), options).unwrap();
    packer.write_all(content).unwrap();
    packer.finish().unwrap()
}

fn zip(members: Members) -> Vec<u8> {
    let mut packer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in members {
        packer.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
        packer.write_all(content).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

fn tar(members: Members) -> Vec<u8> {
    let mut packer = tar::Builder::new(Vec::new());
    for (path, content) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        packer.append_data(&mut header, path, *content).unwrap();
    }
    packer.into_inner().unwrap()
}

fn archives(members: Members) -> [Vec<u8>; 5] {
    let tar = tar(members);
    [zip(members), gzip(&tar), bzip2(&tar), xz(&tar), tar]
}

#[test]
fn compressed_files_may_come_in_parts_and_be_padded() {
    let (first, second) = PATH.split_at(5);
    for pack in [gzip, bzip2, xz] {
        let file = [pack(first), pack(second)].concat();
        assert_eq!(described(&try_read(&file).unwrap().graph), "a-b, b-c");
        let error = try_read(&file[..file.len() - 6]).unwrap_err();
        assert!(error.to_string().contains("data is cut short"), "{error}");
    }
    assert!(try_read([gzip(PATH), vec![0; 2000]].concat()).is_ok());
}

#[test]
fn the_one_graph_among_the_members_is_read() {
    let members: Members = &[
        ("park/load.py", b"import networkx\n"),
        ("park/README", b"x y\n"),
        ("__MACOSX/park/._edges.txt.gz", b"x y\n"),
        ("park/about.txt", b"These are the paths of the park in spring.\n"),
        ("park/nodes.csv", b"Id,Label\na,Alder\n"),
        ("park/info.json", br#"{"year": 2020}"#),
        ("park/edges.txt.gz", &gzip(PATH)),
    ];
    for file in archives(members) {
        let loaded = try_read(&file).unwrap();
        assert_eq!(described(&loaded.graph), "a-b, b-c");
        assert!(loaded.warnings[0].to_string().contains("passed over 3 other members"));
        let each = formats::read_each(&file[..], "input", &ReadOptions::default()).unwrap();
        assert!(each.map(|found| found.unwrap().warnings).eq([loaded.warnings]));
    }
}

#[test]
fn of_several_graphs_one_must_be_chosen() {
    let members: Members =
        &[("old/g.txt", b"x y\n"), ("new/g.txt", PATH), ("bad.gml", b"graph [\n]]")];
    for file in archives(members) {
        let error = try_read(&file).unwrap_err();
        assert!(error.to_string().contains("old/g.txt, new/g.txt"), "{error}");
        assert!(error.hints().eq([Hint::Member]));
        let read = |name: &str| read_with(&file, |options| options.member = Some(name.into()));
        assert_eq!(described(&read("new/g.txt").unwrap().graph), "a-b, b-c");
        assert!(read("g.txt").unwrap_err().to_string().contains("2 members"));
        assert!(read("txt").unwrap_err().to_string().contains("no member is called txt"));
        assert_eq!(read("bad.gml").unwrap_err().file(), "input/bad.gml");
    }
    let error = read_with(PATH, |options| options.member = Some("g".into())).unwrap_err();
    assert!(error.to_string().contains("no zip or tar archive"), "{error}");
}

#[test]
fn the_limits_hold_inside() {
    let refusal = |file: &[u8]| try_read(file).unwrap_err().to_string();
    for file in archives(&[("g", b"p edge 50000001 0\n")]) {
        assert!(refusal(&file).contains("limit of 50,000,000 vertices"));
    }
    let comments = format!("# {}\n", "x".repeat(1021)).repeat(1024);
    let bombs = [gzip, bzip2, xz].map(|pack| pack(comments.as_bytes()).repeat(17));
    // Each layer alone is within the limit.
    let noise: Vec<u8> =
        (0..20_000u32).flat_map(|n| format!("#{}\n", n * n).into_bytes()).collect();
    let layers = zip(&[(
        "g.gz",
        &[gzip(&noise[..2000]), gzip(&[b"\n", &comments.as_bytes()[..60_000], b"\n"].concat())]
            .concat()
            .repeat(300),
    )]);
    let in_zip = zip(&[("g", comments.repeat(17).as_bytes())]);
    for file in bombs.iter().chain([&layers, &in_zip]) {
        assert!(refusal(file).contains("limit of 100 times its size"), "{}", refusal(file));
    }
}

#[test]
fn a_damaged_archive_is_refused_or_gives_its_graph() {
    for file in archives(&[("g.txt", PATH)]) {
        // The content of a plain tar has no checksum.
        for at in (0..file.len().min(512)).step_by(3) {
            let mut flipped = file.clone();
            flipped[at] ^= 0x55;
            for damaged in [&flipped, &file[..at.max(262.min(file.len() - 1))]] {
                if let Ok(loaded) = try_read(damaged) {
                    assert_eq!(described(&loaded.graph), "a-b, b-c", "at {at}");
                }
            }
        }
    }
}

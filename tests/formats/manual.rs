//! The samples in docs/input.md are what the page says they are.

use congest::formats::{Format, ReadOptions};

use crate::{described, read_with_weights, try_read};

/// Each block of text in the section of samples, with the last name in backticks of its heading.
fn samples() -> Vec<(&'static str, String)> {
    let page = include_str!("../../docs/input.md");
    let section = page.split("\n## ").find(|section| section.starts_with("Formats")).unwrap();
    let sample = |part: &'static str| {
        let name = part.lines().next().unwrap().rsplit('`').nth(1).unwrap();
        let block = part.split("```").nth(1).unwrap().lines().skip(1);
        (name, block.map(|line| format!("{line}\n")).collect())
    };
    section.split("\n### ").skip(1).map(sample).collect()
}

#[test]
fn each_format_has_a_sample_of_the_same_path() {
    let mut formats = Vec::new();
    for (name, sample) in samples() {
        let (loaded, is_weighted) = if name == "--weights" {
            (read_with_weights("1 2\n2 3\n", &sample, ReadOptions::default()).unwrap(), true)
        } else {
            let loaded = try_read(&sample).unwrap();
            assert_eq!(loaded.format.name(), name);
            formats.push(loaded.format);
            let has_weights = ["dimacs", "metis", "graphml", "gml", "dot", "json", "pajek"]
                .contains(&name)
                || ["weights-matrix", "counted", "gexf", "steinlib"].contains(&name);
            (loaded, has_weights)
        };
        let expected = match (name, is_weighted) {
            ("graph6", _) => "0-1, 1-2",
            (_, true) => "1-2, 2-3, 2=5",
            (_, false) => "1-2, 2-3",
        };
        assert_eq!(described(&loaded.graph), expected, "{name}");
    }
    assert_eq!(formats, Format::ALL);
}

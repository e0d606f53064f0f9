//! A graph in a layout with no mark comes back the same, or with a message that names the layout.

use congest::formats::{Format, Hint};
use congest::{Graph, GraphBuilder};
use proptest::prelude::*;

use crate::round_trip::{samples, seeded};
use crate::writers::{self, Sample};
use crate::{described, read_with, try_read};

fn graph_of(sample: &Sample, has_weights: bool) -> Graph {
    let mut builder = GraphBuilder::new();
    for (label, weight) in sample.labels.iter().zip(&sample.weights) {
        builder.weight(label, if has_weights { weight } else { "1" }).unwrap();
    }
    for &(u, v) in &sample.edges {
        builder.edge(&sample.labels[u], &sample.labels[v]).unwrap();
    }
    builder.build().unwrap()
}

/// What is wrong with the reading of each file.
fn misreadings(sample: &Sample) -> Vec<String> {
    let check = |file: writers::File| {
        let expected = described(&graph_of(sample, file.has_weights));
        let (found, hints): (_, Vec<_>) = match try_read(&file.text) {
            Ok(loaded) => {
                (described(&loaded.graph), loaded.warnings.iter().flat_map(|w| w.hints()).collect())
            }
            Err(error) => (error.to_string(), error.hints().collect()),
        };
        let is_named = hints.iter().any(|&hint| {
            hint == Hint::Format(file.format)
                || file.format == Format::EdgeList && hint == Hint::Header(false)
        });
        let told = read_with(&file.text, |options| options.format = Some(file.format));
        let told = told.map_or_else(|error| error.to_string(), |loaded| described(&loaded.graph));
        (found != expected && !is_named || told != expected).then(|| {
            format!("{} {:?} is {expected}; found {found}; told {told}", file.format, file.text)
        })
    };
    writers::unmarked(sample).into_iter().filter_map(check).collect()
}

#[test]
fn every_graph_of_up_to_four_vertices() {
    let mut wrong = Vec::new();
    for n in 1..=4 {
        let pairs: Vec<_> = (0..n).flat_map(|u| (u + 1..n).map(move |v| (u, v))).collect();
        for (chosen, labels) in (0..1 << pairs.len())
            .flat_map(|bits| ["0123", "1234", "abcd"].map(|labels| (bits, labels)))
        {
            let edges = pairs.iter().zip(0..).filter(|(_, bit)| chosen >> bit & 1 == 1);
            wrong.extend(misreadings(&Sample {
                labels: labels.chars().take(n).map(String::from).collect(),
                weights: (0..n).map(|v| (1 + (v + chosen) % 3).to_string()).collect(),
                edges: edges.map(|(&pair, _)| pair).collect(),
            }));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn random_graphs(sample in prop_oneof![3 => samples(6), 1 => samples(14)]) {
        let wrong = misreadings(&sample);
        prop_assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}

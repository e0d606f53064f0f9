//! What `diff` found, for people and for programs.

use std::io::{self, Write};

use num_rational::BigRational;
use serde_json::json;

use super::prose::{clipped, counted, grouped, hanging, headed, listed, shown};
use super::table::{Format, aligned, write_record};
use crate::emulator::{Repr, Value};
use crate::graph::quoted;
use crate::transcript::Diff;
use crate::transcript::diff::{Change, EdgeChange, Examples, FirstDifference, SentMessage, Spread};

const SIDES: [&str; 2] = ["A", "B"];

/// Tells where two runs diverge and why, in a screen or so however much differs.
pub fn write_diff(mut out: impl Write, diff: &Diff, format: Format) -> io::Result<()> {
    match format {
        Format::Table => out.write_all(prose(diff).as_bytes()),
        Format::Json => write_record(&mut out, format, &document(diff)),
        Format::Csv => {
            let first = diff.first();
            let record: [(_, Value); 5] = [
                ("equal", diff.is_equal().into()),
                ("round", first.map(|first| first.0.get()).into()),
                ("from", first.map(|first| first.1).into()),
                ("to", first.map(|first| first.2).into()),
                ("differing", differing(diff).into()),
            ];
            write_record(&mut out, format, &record.map(|(name, value)| (name.into(), value)))
        }
    }
}

fn differing(diff: &Diff) -> u64 {
    diff.spread.iter().map(|row| row.differing).sum()
}

fn prose(diff: &Diff) -> String {
    if diff.is_equal() {
        let (rounds, messages) = (counted(diff.rounds, "round"), counted(diff.messages, "message"));
        let verb = if diff.is_bits_only() { "send the same bits" } else { "are the same" };
        return hanging("", &format!("The runs {verb}: {rounds}, {messages}."));
    }
    let names = [0, 1].map(|side| headed(SIDES[side], &diff.names[side])).concat();
    let settings = match diff.is_bits_only() {
        true => headed("Compared", "only the graph and the bits"),
        false => section("Settings", changes(&diff.settings, "")),
    };
    let mut setup = names + &settings + &section("Graph", graph(diff));
    for (heading, prefix, told) in
        [("Ids", "id of ", &diff.ids), ("Inputs", "input of ", &diff.inputs)]
    {
        if told.count > 0 {
            setup += &section(heading, changes(told, prefix));
        }
    }
    let mut parts = vec![setup];
    match &diff.first {
        None => parts.push("No message differs.\n".into()),
        Some(first) => parts.extend([first_difference(first, diff), spread(diff)]),
    }
    if !diff.is_bits_only() {
        parts.push(
            section("Results", results(diff)) + &section("Totals", changes(&diff.totals, "")),
        );
    }
    parts.join("\n")
}

fn section(heading: &str, lines: Vec<String>) -> String {
    if lines.is_empty() {
        return headed(heading, "the same");
    }
    let heading = |index| if index == 0 { heading } else { "" };
    lines.iter().enumerate().map(|(index, line)| headed(heading(index), line)).collect()
}

fn changes(changes: &Examples<Change>, prefix: &str) -> Vec<String> {
    lines(changes, |Change { name, sides }| {
        let name = if prefix.is_empty() { clipped(name, 60).into() } else { label(name) };
        format!("{prefix}{name}: {}", both(sides))
    })
}

/// A line for each example, and one for the rest.
fn lines<T>(examples: &Examples<T>, line: impl Fn(&T) -> String) -> Vec<String> {
    let more = examples.count - examples.kept.len() as u64;
    let more = (more > 0).then(|| format!("and {} more", grouped(more)));
    examples.kept.iter().map(line).chain(more).collect()
}

fn both(sides: &[Value; 2]) -> String {
    let mut texts = sides.each_ref().map(side);
    // The number 1 and the text "1" would look alike.
    if texts[0] == texts[1] {
        texts = sides.each_ref().map(|value| clipped(&value.to_json(), 60).into());
    }
    format!("{} in A, {} in B", texts[0], texts[1])
}

fn side(value: &Value) -> String {
    // A closing line holds rationals as text.
    let exact = |text: &String| text.parse::<BigRational>().ok().filter(|_| text.len() < 100_000);
    let text = match &value.0 {
        Repr::Null => "none".into(),
        Repr::Text(text) if text.contains('/') => {
            shown(&exact(text).map_or(value.clone(), Value::from))
        }
        _ => shown(value),
    };
    clipped(&text, 60).into()
}

fn label(label: &str) -> String {
    clipped(&quoted(label), 60).into()
}

fn labels(vertices: &Examples<String>) -> String {
    listed(&vertices.kept.iter().map(|name| label(name)).collect::<Vec<_>>(), vertices.count)
}

fn graph(diff: &Diff) -> Vec<String> {
    let edge_weights = lines(&diff.edge_weights, |EdgeChange { ends: [u, v], sides }| {
        format!("weight of {} – {}: {}", label(u), label(v), both(sides))
    });
    let mut lines = [changes(&diff.weights, "weight of "), edge_weights].concat();
    for (side, (vertices, edges)) in SIDES.iter().zip(diff.own_vertices.iter().zip(&diff.own_edges))
    {
        if vertices.count > 0 {
            let count = counted(vertices.count, "vertex");
            lines.push(format!("{count} only in {side}: {}", labels(vertices)));
        }
        if edges.count > 0 {
            let few = edges.kept.iter().map(|(u, v)| format!("{} – {}", label(u), label(v)));
            let few = listed(&few.collect::<Vec<_>>(), edges.count);
            lines.push(format!("{} only in {side}: {few}", counted(edges.count, "edge")));
        }
    }
    lines
}

fn message(sent: &SentMessage) -> String {
    let decoded = format!("{} {}", sent.kind, sent.values);
    format!("{} [{}]", clipped(decoded.trim(), 200), clipped(&sent.bits, 64))
}

fn first_difference(first: &FirstDifference, diff: &Diff) -> String {
    let (round, from) = (first.round.get(), label(&first.from));
    let mut text =
        hanging("", &format!("First difference: round {round}, {from} -> {}", label(&first.to)));
    for (side, sent) in SIDES.iter().zip(&first.sides) {
        let told = |sent: &SentMessage| {
            format!("{}, {}, line {}", message(sent), counted(sent.bits.len(), "bit"), sent.line)
        };
        text += &hanging(&format!("  {side}  "), &sent.as_ref().map_or("silence".into(), told));
    }
    let mut say = |lead: &str, sentence: String| text += &hanging(lead, &sentence);
    match (round - 1, first.heard.count) {
        (0, _) => say("  ", format!("{from} had heard nothing yet.")),
        (before, 0) => say("  ", format!("In round {before}, {from} had heard nothing.")),
        (before, count) => {
            say("  ", format!("In round {before}, {from} had heard the same in both runs:"));
            for sent in &first.heard.kept {
                say("    ", format!("{} from {}", message(sent), label(&sent.from)));
            }
            if let more @ 1.. = count - first.heard.kept.len() as u64 {
                say("    ", format!("and {} more", grouped(more)));
            }
        }
    }
    let cause = match (first.sender.count, diff.settings.count, diff.same_graph()) {
        (1.., ..) => {
            format!("Look at {from} itself. Its {}.", changes(&first.sender, "").join("; "))
        }
        (0, 1.., _) => format!("{from} starts the same in both runs, so look at the settings."),
        (0, 0, false) => format!("{from} has the same weight and degree, so look at the graph."),
        (0, 0, true) if diff.ids.count + diff.inputs.count > 0 => {
            format!("{from} starts the same in both runs, so look at what the others are told.")
        }
        (0, 0, true) if diff.is_bits_only() => {
            format!(
                "{from} starts the same in both runs, so look at the programs and their settings."
            )
        }
        (0, 0, true) => "Settings and graph are the same, so the program changed, or a file was \
                         edited. Verifying each file tells which one the program writes."
            .into(),
    };
    say("  ", cause);
    text
}

fn spread(diff: &Diff) -> String {
    let row = |&Spread { first, last, differing, senders, messages: [a, b] }: &Spread| {
        let (rounds, at_most) = if last > first {
            (format!("{first}–{last}"), "≤")
        } else {
            (first.to_string(), "")
        };
        let senders = format!("{at_most}{}", grouped(senders));
        vec![format!("  {rounds}"), grouped(differing), senders, grouped(a), grouped(b)]
    };
    let header = ["  round", "differing", "senders", "all in A", "all in B"].map(String::from);
    let rows: Vec<_> = [header.to_vec()].into_iter().chain(diff.spread.iter().map(row)).collect();
    format!(
        "How it spreads: {} in all\n{}",
        counted(differing(diff), "message"),
        aligned(&rows, &[])
    )
}

fn results(diff: &Diff) -> Vec<String> {
    let is_ending = |change: &Change| change.name == "ending";
    if diff.results.count == 0 {
        let differ = diff.totals.kept.iter().any(is_ending);
        return differ.then(|| "the runs end in different ways".into()).into_iter().collect();
    }
    let count = counted(diff.results.count, "vertex");
    let mut lines = vec![format!("differ at {count}: {}", labels(&diff.results))];
    for (flag, sides) in &diff.flags {
        for (side, vertices) in SIDES.iter().zip(sides).filter(|(_, few)| few.count > 0) {
            lines.push(format!("{} only in {side}: {}", label(flag), labels(vertices)));
        }
    }
    lines
}

/// Lists hold the first few examples, and counts are whole.
fn document(diff: &Diff) -> Vec<(String, Value)> {
    let changes = |changes: &Examples<Change>| {
        let change =
            |Change { name, sides: [a, b] }: &Change| json!({"name": name, "a": a, "b": b});
        changes.kept.iter().map(change).collect::<Vec<_>>()
    };
    let sent = |sent: &SentMessage| {
        let SentMessage { line, from, kind, values, bits } = sent;
        json!({"line": line, "from": from, "kind": kind, "fields": values, "length": bits.len(), "bits": bits})
    };
    let first = diff.first.as_ref().map(|FirstDifference { round, from, to, sides, heard, sender }| {
        let [a, b] = sides.each_ref().map(|side| side.as_ref().map(sent));
        let heard: Vec<_> = heard.kept.iter().map(sent).collect();
        let sender = changes(sender);
        json!({"round": round.get(), "from": from, "to": to, "a": a, "b": b, "heard": heard, "sender": sender})
    });
    let only = |side: usize| json!({"vertices": few(&diff.own_vertices[side]), "edges": few(&diff.own_edges[side])});
    let by_vertex = |all: &Examples<Change>| json!({"count": all.count, "examples": changes(all)});
    let edge = |EdgeChange { ends: [u, v], sides: [a, b] }: &EdgeChange| json!({"u": u, "v": v, "a": a, "b": b});
    let edges: Vec<_> = diff.edge_weights.kept.iter().map(edge).collect();
    let edge_weights = json!({"count": diff.edge_weights.count, "examples": edges});
    let spread = diff.spread.iter().map(|row| {
        json!({"round": row.first, "last_round": row.last, "differing": row.differing, "senders": row.senders})
    });
    let flags = diff
        .flags
        .iter()
        .map(|(name, [a, b])| json!({"name": name, "only_a": few(a), "only_b": few(b)}));
    let members = [
        ("equal", json!(diff.is_equal())),
        ("settings", json!(changes(&diff.settings))),
        (
            "graph",
            json!({"weights": by_vertex(&diff.weights), "edge_weights": edge_weights, "only_a": only(0), "only_b": only(1)}),
        ),
        ("first", json!(first)),
        ("differing", json!(differing(diff))),
        ("spread", spread.collect()),
        ("results", json!({"vertices": few(&diff.results), "flags": flags.collect::<Vec<_>>()})),
        ("totals", json!(changes(&diff.totals))),
        ("ids", by_vertex(&diff.ids)),
        ("inputs", by_vertex(&diff.inputs)),
    ];
    members.map(|(name, value)| (name.into(), Value::json(&value))).to_vec()
}

fn few(few: &Examples<impl serde::Serialize>) -> serde_json::Value {
    json!({"count": few.count, "examples": few.kept})
}

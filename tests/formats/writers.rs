//! One graph in every format, written from the formats' descriptions.

use congest::formats::Format;
use serde_json::json;

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub(crate) labels: Vec<String>,
    pub(crate) weights: Vec<String>,
    /// No loop and no repeat.
    pub(crate) edges: Vec<(usize, usize)>,
}

pub(crate) struct File {
    pub(crate) format: Format,
    pub(crate) text: String,
    /// If not, the weights need a table.
    pub(crate) has_weights: bool,
}

/// The sample in each format that can give its vertices their labels.
pub(crate) fn all(sample: &Sample) -> Vec<File> {
    type Writer = (Format, bool, fn(&Sample) -> String);
    let named: &[Writer] = &[
        (Format::EdgeList, false, edge_list),
        (Format::Csv, false, csv),
        (Format::GraphMl, true, graphml),
        (Format::Gml, true, gml),
        (Format::Dot, true, dot),
        (Format::Json, true, node_link),
        (Format::Pajek, true, pajek),
        (Format::Gexf, true, gexf),
    ];
    let numbered: &[Writer] = match (sample.counts_from(0), sample.counts_from(1)) {
        (true, _) => &[(Format::Graph6, false, graph6), (Format::Graph6, false, sparse6)],
        (_, true) => &[
            (Format::Dimacs, true, dimacs),
            (Format::Pace, false, pace),
            (Format::Metis, true, metis),
            (Format::SteinLib, true, steinlib),
            (Format::MatrixMarket, false, matrix_market),
        ],
        _ => &[],
    };
    let write =
        |&(format, has_weights, write): &Writer| File { format, text: write(sample), has_weights };
    named.iter().chain(numbered).map(write).collect()
}

/// The sample in each layout that has no mark, and that can hold its vertices.
pub(crate) fn unmarked(sample: &Sample) -> Vec<File> {
    let Sample { labels, weights, edges } = sample;
    if !labels.iter().all(|label| label.chars().all(|c| c.is_ascii_alphanumeric())) {
        return Vec::new();
    }
    let n = labels.len();
    let neighbors = |u: usize, from: usize| -> Vec<&str> {
        (from..n).filter(|&v| sample.has_edge(u, v)).map(|v| &*labels[v]).collect()
    };
    let row = |u, gap| {
        (0..n).map(|v| if sample.has_edge(u, v) { "1" } else { "0" }).collect::<Vec<_>>().join(gap)
    };
    let lists =
        |line: &dyn Fn(usize, &str) -> String| sample.each_vertex(|u, label, _| line(u, label));
    let plain = |form| sample.each_labelled_edge(str::to_owned, form);
    let object: Vec<_> =
        (0..n).map(|u| format!("\"{}\": {:?}", labels[u], neighbors(u, 0))).collect();
    let object = format!("{{{}}}", object.join(", "));
    let mut files = vec![
        (
            Format::AdjList,
            false,
            lists(&|u, label| format!("{label} {}", neighbors(u, u).join(" "))),
        ),
        (
            Format::AdjList,
            false,
            lists(&|u, label| format!("{label} {}", neighbors(u, 0).join(" "))),
        ),
        (
            Format::AdjList,
            false,
            lists(&|u, label| format!("{label}: {}", neighbors(u, 0).join(", "))),
        ),
        (
            Format::Matrix,
            false,
            format!(
                ",{}\n{}",
                labels.join(","),
                lists(&|u, label| format!("{label},{}", row(u, ",")))
            ),
        ),
        (Format::Json, false, object.clone()),
        (Format::Pairs, false, object.replace('"', "'")),
        (
            Format::Sif,
            false,
            lists(&|u, label| format!("{label} pp {}", neighbors(u, u).join(" ")))
                .replace(" pp \n", "\n"),
        ),
        (
            Format::Tgf,
            false,
            format!(
                "{}#\n{}",
                lists(&|u, label| format!("n{u} {label}")),
                sample.each_edge(|u, v| format!("n{u} n{v}"))
            ),
        ),
    ];
    if (0..n).all(|u| !neighbors(u, 0).is_empty()) {
        let weighted =
            sample.each_edge(|u, v| format!("{} {} {}", labels[u], labels[v], weights[u]));
        files.extend([
            (Format::EdgeList, false, plain("{} {}")),
            (Format::EdgeList, false, weighted),
            (Format::Pairs, false, plain("('{}', '{}')")),
            (Format::Pairs, false, format!("[{}]", plain("('{}', '{}'),"))),
        ]);
    }
    if sample.counts_from(1) || sample.counts_from(0) && !neighbors(0, 0).is_empty() {
        let (m, pairs) = (edges.len(), plain("{} {}"));
        let weighed = sample.each_vertex(|_, label, weight| format!("{label} {weight}"));
        files.extend([
            (Format::Counted, false, format!("{n} {m}\n{pairs}")),
            (Format::Counted, false, format!("{n}\n{m}\n{}", plain("{} {} 3"))),
            (Format::Counted, true, format!("{n}\n{m}\n{weighed}{pairs}")),
        ]);
    }
    if sample.counts_from(1) {
        let matrix = lists(&|u, _| row(u, " "));
        files.push((Format::WeightsMatrix, true, format!("{n}\n{}\n{matrix}", weights.join(" "))));
        files.push((Format::Matrix, false, matrix));
    }
    files
        .into_iter()
        .map(|(format, has_weights, text)| File { format, text, has_weights })
        .collect()
}

impl Sample {
    fn counts_from(&self, first: usize) -> bool {
        self.labels.iter().zip(first..).all(|(label, number)| *label == number.to_string())
    }

    fn each_vertex(&self, line: impl Fn(usize, &str, &str) -> String) -> String {
        (0..self.labels.len()).map(|v| line(v, &self.labels[v], &self.weights[v]) + "\n").collect()
    }

    fn each_edge(&self, line: impl Fn(usize, usize) -> String) -> String {
        self.edges.iter().map(|&(u, v)| line(u, v) + "\n").collect()
    }

    fn each_labelled_edge(&self, quote: fn(&str) -> String, form: &str) -> String {
        let [before, between, after] = form.split("{}").collect::<Vec<_>>()[..] else { panic!() };
        let label = |vertex: usize| quote(&self.labels[vertex]);
        self.each_edge(|u, v| format!("{before}{}{between}{}{after}", label(u), label(v)))
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.edges.contains(&(u, v)) || self.edges.contains(&(v, u))
    }

    fn size(&self) -> String {
        format!("{} {}", self.labels.len(), self.edges.len())
    }

    pub(crate) fn weights_table(&self) -> String {
        "Id,Weight\n".to_owned() + &self.each_vertex(|_, label, weight| cell(label) + "," + weight)
    }
}

fn cell(label: &str) -> String {
    let is_plain = label.chars().all(char::is_alphanumeric);
    if is_plain { label.to_owned() } else { format!("\"{}\"", label.replace('"', "\"\"")) }
}

fn markup(label: &str) -> String {
    label.replace('&', "&#38;").replace('<', "&#60;").replace('"', "&#34;")
}

fn dot_id(label: &str) -> String {
    format!("\"{}\"", label.replace('"', "\\\""))
}

fn edge_list(sample: &Sample) -> String {
    sample.each_vertex(|_, label, _| cell(label)) + &sample.each_labelled_edge(cell, "{} {}")
}

fn csv(sample: &Sample) -> String {
    let vertices = sample.each_vertex(|_, label, _| cell(label) + ";");
    format!("Source;Target\n{}{vertices}", sample.each_labelled_edge(cell, "{};{}"))
}

fn graphml(sample: &Sample) -> String {
    let nodes = sample.each_vertex(|_, label, weight| {
        format!(r#"<node id="{}"><data key="d0">{weight}</data></node>"#, markup(label))
    });
    let edges = sample.each_labelled_edge(markup, r#"<edge source="{}" target="{}"/>"#);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml>\n\
         <key id=\"d0\" for=\"node\" attr.name=\"weight\"/>\n\
         <graph edgedefault=\"undirected\">\n{edges}{nodes}</graph>\n</graphml>\n"
    )
}

fn gexf(sample: &Sample) -> String {
    let nodes = sample.each_vertex(|v, label, weight| {
        let values = format!(r#"<attvalues><attvalue for="0" value="{weight}"/></attvalues>"#);
        format!(r#"<node id="{v}" label="{}">{values}</node>"#, markup(label))
    });
    let edges = sample.each_edge(|u, v| format!(r#"<edge source="{u}" target="{v}"/>"#));
    format!(
        "<gexf><graph>\n<attributes class=\"node\"><attribute id=\"0\" title=\"weight\"/></attributes>\n\
         <nodes>\n{nodes}</nodes>\n<edges>\n{edges}</edges>\n</graph></gexf>\n"
    )
}

fn steinlib(sample: &Sample) -> String {
    let weights = sample.each_vertex(|_, _, weight| format!("NW {weight}"));
    let (n, m, edges) = (sample.labels.len(), sample.edges.len(), pairs(sample, "E "));
    format!(
        "SECTION Graph\nNodes {n}\nEdges {m}\n{edges}END\nSECTION NodeWeights\n{weights}END\nEOF\n"
    )
}

fn gml(sample: &Sample) -> String {
    let nodes = sample.each_vertex(|v, label, weight| {
        format!("node [ id {v} label \"{}\" weight {weight} ]", markup(label))
    });
    let edges = sample.each_edge(|u, v| format!("edge [ source {u} target {v} ]"));
    format!("graph [\n{nodes}{edges}]\n")
}

fn dot(sample: &Sample) -> String {
    let nodes = sample.each_vertex(|_, label, w| format!("{} [weight=\"{w}\"];", dot_id(label)));
    format!("graph {{\n{}{nodes}}}\n", sample.each_labelled_edge(dot_id, "{} -- {};"))
}

fn node_link(sample: &Sample) -> String {
    let label = |vertex: usize| json!(sample.labels[vertex]);
    let nodes = sample.each_vertex(|v, _, weight| {
        let number = if weight.contains('/') { json!(weight).to_string() } else { weight.into() };
        format!(r#"{{"id": {}, "weight": {number}}},"#, label(v))
    });
    let links =
        sample.each_edge(|u, v| format!("{},", json!({"source": label(u), "target": label(v)})));
    let [nodes, links] = [&nodes, &links].map(|list| list.trim_end_matches([',', '\n']));
    format!("{{\"nodes\": [\n{nodes}],\n\"links\": [\n{links}]}}\n")
}

fn pajek(sample: &Sample) -> String {
    let vertices = sample.each_vertex(|v, label, weight| {
        format!("{} \"{}\" 0.0 0.0 ellipse weight {weight}", v + 1, markup(label))
    });
    format!("*Vertices {}\n{vertices}*Edges\n{}", sample.labels.len(), pairs(sample, ""))
}

fn pairs(sample: &Sample, prefix: &str) -> String {
    sample.each_edge(|u, v| format!("{prefix}{} {}", u + 1, v + 1))
}

fn dimacs(sample: &Sample) -> String {
    let weights = sample.each_vertex(|_, label, weight| format!("n {label} {weight}"));
    format!("p edge {}\n{weights}{}", sample.size(), pairs(sample, "e "))
}

fn pace(sample: &Sample) -> String {
    format!("p td {}\n{}", sample.size(), pairs(sample, ""))
}

fn metis(sample: &Sample) -> String {
    let lists = sample.each_vertex(|u, _, weight| {
        let neighbors = (0..sample.labels.len()).filter(|&v| sample.has_edge(u, v));
        neighbors.fold(weight.to_owned(), |line, v| format!("{line} {}", v + 1))
    });
    format!("{} 10\n{lists}", sample.size())
}

fn matrix_market(sample: &Sample) -> String {
    let (banner, n) = ("%%MatrixMarket matrix coordinate pattern general", sample.labels.len());
    format!("{banner}\n{n} {}\n{}", sample.size(), pairs(sample, ""))
}

fn binary(number: usize, width: u32) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |place| number >> place & 1 == 1)
}

/// The number of vertices, then the bits, padded with `fill`.
fn six_bit_code(n: usize, bits: Vec<bool>, fill: bool) -> String {
    let long = (n > 62).then_some([true; 6]).into_iter().flatten();
    let mut bits: Vec<_> = long.chain(binary(n, if n > 62 { 18 } else { 6 })).chain(bits).collect();
    bits.resize(bits.len().next_multiple_of(6), fill);
    let value = |six: &[bool]| six.iter().fold(0, |value, &bit| 2 * value + u8::from(bit));
    bits.chunks(6).map(|six| char::from(63 + value(six))).chain(['\n']).collect()
}

fn triangle(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|v| (0..v).map(move |u| (u, v)))
}

fn graph6(sample: &Sample) -> String {
    let n = sample.labels.len();
    six_bit_code(n, triangle(n).map(|(u, v)| sample.has_edge(u, v)).collect(), false)
}

/// Its padding may read as a loop, which is dropped.
fn sparse6(sample: &Sample) -> String {
    let n = sample.labels.len();
    let width = usize::BITS - (n - 1).leading_zeros();
    let (mut bits, mut current) = (Vec::new(), 0);
    for (u, v) in triangle(n).filter(|&(u, v)| sample.has_edge(u, v)) {
        if v > current + 1 {
            bits.extend(binary(1 << width | v, width + 1));
        }
        bits.extend(binary(usize::from(v == current + 1) << width | u, width + 1));
        current = v;
    }
    format!(":{}", six_bit_code(n, bits, true))
}

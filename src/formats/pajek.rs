//! Pajek's `.net` and `.paj`: sections such as `*Vertices` and `*Edges`.

use std::borrow::Cow;

use super::collector::{Collector, Handle, PendingWeight};
use super::error::{Fault, Result, counted, fail, shown, try_push};
use super::head::Head;
use super::nodes::{self, Node};
use super::numbers::{self, is_numeric, is_zero, whole};
use super::text::{MAX_TOKEN_BYTES, Text};

/// A section's name in lower case, and the rest of its line.
fn heading(line: &str) -> Option<(String, &str)> {
    let line = line.strip_prefix('*')?.trim_start();
    let (name, rest) = line.split_at(line.bytes().take_while(u8::is_ascii_alphabetic).count());
    Some((name.to_ascii_lowercase(), rest.trim()))
}

pub(super) fn has_section(head: Head) -> bool {
    let mut headings = head.lines(&['%', '#']).take(5).filter_map(heading);
    let openings = ["vertices", "network", "edges", "arcs", "partition", "vector"];
    headings.any(|(name, _)| openings.contains(&&*name))
}

/// The next word and the rest of the line. A word in quotes may hold spaces, and a name more
/// quotes.
fn first_word(line: &str, is_name: bool) -> Result<Option<(Cow<'_, str>, &str)>> {
    let line = line.trim_start();
    let Some(quoted) = line.strip_prefix('"') else {
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        return Ok((!word.is_empty()).then(|| (word.into(), rest)));
    };
    let quotes = || quoted.match_indices('"').map(|(at, _)| at);
    let ends_word = |&at: &usize| quoted[at + 1..].chars().next().is_none_or(char::is_whitespace);
    // After a name, the quotes come in pairs, of which the first opens a word.
    let bare: Vec<usize> =
        quotes().take_while(|_| is_name).filter(|&at| !quoted[..at].ends_with('\\')).collect();
    let ends_name = |&index: &usize| {
        let opens_word = |&next: &usize| quoted[..next].ends_with(char::is_whitespace);
        ends_word(&bare[index])
            && (bare.len() - index) % 2 == 1
            && bare.get(index + 1).is_none_or(opens_word)
    };
    match (0..bare.len())
        .find(ends_name)
        .map(|index| bare[index])
        .or_else(|| quotes().find(ends_word))
    {
        Some(end) => Ok(Some((
            unescaped(&quoted[..end].replace("\\\"", "\"")).into_owned().into(),
            &quoted[end + 1..],
        ))),
        None => fail!("a quote is opened here and never closed"),
    }
}

/// Pajek writes other characters than ASCII by number, as in `&#269;`.
fn unescaped(name: &str) -> Cow<'_, str> {
    if name.contains("&#") { html_escape::decode_html_entities(name) } else { name.into() }
}

#[derive(Clone, Copy)]
enum Section {
    Start,
    Vertices,
    Pairs {
        is_directed: bool,
    },
    Lists {
        is_directed: bool,
    },
    /// With the number of entries so far, as below.
    Matrix(u64),
    Weights(u32),
    /// A vector, a partition or the like, which has a `*Vertices` line of its own.
    Other,
    FurtherNetwork,
    /// A vector of weights after further networks, before its size shows whose it is.
    LateWeights,
}

#[derive(Default)]
struct Network {
    count: Option<u32>,
    /// The size of the first side of a two-mode network.
    first_mode: Option<u32>,
    /// Some programs number the vertices from 0.
    starts_at_zero: bool,
    listed: Vec<(u32, Node)>,
    /// In order of their numbers, if every vertex has a line.
    vertices: Vec<Handle>,
    other_sections: u64,
    /// A further network has as many vertices, so a later vector may be that one's.
    has_twin: bool,
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "line");
    let (mut network, mut section) = (Network::default(), Section::Start);
    let mut line = String::new();
    while let Some(next) = text.line()? {
        next.trim().clone_into(&mut line);
        if line.is_empty() || line.starts_with(['%', '#']) {
            continue;
        }
        if let Some((name, rest)) = heading(&line) {
            section = network.enter(section, &name, rest, out)?;
            continue;
        }
        match &mut section {
            Section::Start => fail!("a line such as `*Vertices 5` must come first"),
            Section::Vertices => network.list(&line, text, out)?,
            Section::Pairs { is_directed } => network.link(&line, 1, *is_directed, out)?,
            Section::Lists { is_directed } => network.link(&line, !0, *is_directed, out)?,
            Section::Matrix(entries) => network.add_entries(&line, entries, out)?,
            Section::Weights(given) => {
                for weight in line.split_whitespace() {
                    if Some(*given) == network.count {
                        fail!("the vector has more values than there are vertices");
                    }
                    out.weigh(network.at(*given), weight)?;
                    *given += 1;
                }
            }
            Section::Other | Section::FurtherNetwork | Section::LateWeights => {}
        }
    }
    network.leave(section, out)?;
    out.ignored(network.other_sections, "section", " of vectors, partitions or other data");
    Ok(())
}

impl Network {
    fn enter(
        &mut self,
        now: Section,
        name: &str,
        rest: &str,
        out: &mut Collector,
    ) -> Result<Section> {
        use Section::{
            FurtherNetwork, LateWeights, Lists, Matrix, Other, Pairs, Start, Vertices, Weights,
        };
        let has_same_size =
            rest.split_whitespace().next().and_then(whole) == self.count.map(u64::from);
        match (name, now) {
            ("vertices", LateWeights)
                if has_same_size && !self.has_twin && out.graph.weight_count() == 0 =>
            {
                return Ok(Weights(0));
            }
            ("vertices", LateWeights) => {
                self.other_sections += 1;
                return Ok(Other);
            }
            ("vertices", Other | Weights(0)) => return Ok(now),
            ("network" | "vertices", _) if self.count.is_some() => {
                self.leave(now, out)?;
                out.further_graphs +=
                    u64::from(name == "network" || !matches!(now, FurtherNetwork));
                self.has_twin |= name == "vertices" && has_same_size;
                return Ok(FurtherNetwork);
            }
            _ => self.leave(now, out)?,
        }
        let is_directed = name.starts_with("arcs");
        let vector = rest.trim_matches('"').trim_end_matches(".vec");
        Ok(match name {
            "network" if self.count.is_none() => Start,
            "vertices" => {
                let mut words = rest.split_whitespace();
                let count = *self.count.insert(numbers::vertex_count(words.next())?);
                let first_mode = words.next().and_then(whole).filter(|&n| n < count.into());
                self.first_mode = first_mode.filter(|&n| n > 0).map(|n| n as u32);
                Vertices
            }
            "vector" if out.vertex_weight.matches(vector) => match self.count {
                Some(_) if out.further_graphs > 0 => LateWeights,
                Some(_) => Weights(0),
                None => fail!("the vector of weights must come after the network"),
            },
            "vector" | "partition" | "permutation" | "cluster" | "hierarchy" | "description" => {
                self.other_sections += 1;
                Other
            }
            _ if self.count.is_none() => fail!("a line such as `*Vertices 5` must come first"),
            _ if out.further_graphs > 0 => FurtherNetwork,
            "edges" | "arcs" | "links" => Pairs { is_directed },
            "edgeslist" | "arcslist" => Lists { is_directed },
            "matrix" => Matrix(0),
            _ => fail!("Pajek has no section called {}", shown(name)),
        })
    }

    fn leave(&mut self, section: Section, out: &mut Collector) -> Result<()> {
        let count = self.count.unwrap_or(0);
        match section {
            Section::Vertices => self.add_vertices(count, out),
            Section::Matrix(entries) if entries < self.matrix_size().1 => {
                Err(Fault::of_file("the matrix has too few entries; it may be cut short"))
            }
            Section::Weights(given) if given < count => {
                let (values, vertices) = (given, counted(count, "vertex"));
                Err(Fault::of_file(format!(
                    "the vector has {} for {vertices}",
                    counted(values, "value")
                )))
            }
            _ => Ok(()),
        }
    }

    /// Reads `NUMBER "NAME" X Y SHAPE KEY VALUE …`.
    fn list(&mut self, line: &str, text: &mut Text, out: &mut Collector) -> Result<()> {
        let (number, mut rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        self.starts_at_zero |= number == "0" && self.listed.is_empty();
        let place = self.place(number)?;
        if Some(self.listed.len() as u32) == self.count {
            fail!("more vertices are listed than `*Vertices` declares; is `*Edges` missing?");
        }
        let id = (place + u32::from(!self.starts_at_zero)).to_string().into();
        let mut node = Node { line: text.line_number(), id: Some(id), ..Node::default() };
        let mut is_weight = false;
        while let Some((word, after)) = first_word(rest, node.name.is_none())? {
            if node.name.is_none() {
                node.name = Some(word.into());
            } else if std::mem::take(&mut is_weight) {
                node.weights.extend(PendingWeight::here(&word, text));
            } else if !is_numeric(&word) && !after.is_empty() {
                is_weight = out.vertex_weight.matches(&word);
            }
            rest = after;
        }
        try_push(&mut self.listed, (place, node))
    }

    fn add_vertices(&mut self, count: u32, out: &mut Collector) -> Result<()> {
        let mut listed = std::mem::take(&mut self.listed);
        listed.sort_by_key(|&(place, _)| place);
        if let Some([_, (_, node)]) = listed.array_windows().find(|[a, b]| a.0 == b.0) {
            let cause = format!("vertex {} is listed twice", node.id.as_deref().unwrap_or(""));
            return Err(Fault::new(cause).at(node.line));
        }
        let nodes: Vec<Node> = listed.into_iter().map(|(_, node)| node).collect();
        self.vertices = nodes::add_all(&nodes, count as usize, out)?;
        if nodes.len() < count as usize {
            let first = u64::from(!self.starts_at_zero);
            out.graph.add_numbers(first..first + u64::from(count))?;
            self.vertices.clear();
        }
        Ok(())
    }

    /// The place from 0 of the vertex with this number.
    fn place(&self, number: &str) -> Result<u32> {
        let count = self.count.unwrap_or(0);
        if !self.starts_at_zero {
            return Ok(numbers::vertex(Some(number), count)? - 1);
        }
        match whole(number).filter(|&number| number < count.into()) {
            Some(number) => Ok(number as u32),
            None => fail!("there is no vertex {} among the {count} from 0", shown(number)),
        }
    }

    fn at(&self, place: u32) -> Handle {
        let number = place + u32::from(!self.starts_at_zero);
        self.vertices.get(place as usize).copied().unwrap_or(number)
    }

    /// Reads a vertex, up to `most` of its neighbours, and perhaps data.
    fn link(&self, line: &str, most: usize, is_directed: bool, out: &mut Collector) -> Result<()> {
        let mut words = line.split_whitespace().take_while(|w| !w.starts_with('%')).peekable();
        // `2:` is the number of a relation, and a minus sign in a list marks a negative tie.
        words.next_if(|word| word.ends_with(':'));
        let vertex = |word: &str| {
            let number = word.strip_prefix('-').filter(|_| most > 1).unwrap_or(word);
            self.place(number).map(|place| self.at(place))
        };
        let u = vertex(words.next().unwrap_or(""))?;
        if most == 1 && words.peek().is_none() {
            fail!("a vertex number is missing");
        }
        while let Some(word) = words.next() {
            // After a pair comes its value, then drawing parameters.
            let value = words.next_if(|word| most == 1 && is_numeric(word));
            out.link(u, vertex(word)?, value)?;
            out.directed_edges += u64::from(is_directed);
            if most == 1 {
                out.edges_with_data += u64::from(value.is_none() && words.next().is_some());
                break;
            }
        }
        Ok(())
    }

    /// The numbers of columns and of entries. Two modes give the rows and the columns.
    fn matrix_size(&self) -> (u64, u64) {
        let count = self.count.unwrap_or(0);
        let columns = u64::from(count - self.first_mode.unwrap_or(0));
        (columns, columns * u64::from(self.first_mode.unwrap_or(count)))
    }

    fn add_entries(&self, line: &str, entries: &mut u64, out: &mut Collector) -> Result<()> {
        let (columns, size) = self.matrix_size();
        for entry in line.split_whitespace() {
            if *entries == size {
                fail!("the matrix has too many entries");
            }
            if !is_zero(entry)? {
                let column = (*entries % columns) as u32 + self.first_mode.unwrap_or(0);
                let value = Some(entry).filter(|&entry| entry != "1" || out.edge_weight.is_read);
                out.link(self.at((*entries / columns) as u32), self.at(column), value)?;
                out.directed_edges += u64::from(self.first_mode.is_none());
            }
            *entries += 1;
        }
        Ok(())
    }
}

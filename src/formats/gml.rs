//! GML: keys, each with a number, a string or a list in square brackets.

use foldhash::HashSet;

use super::collector::{Collector, PendingWeight, check_nesting};
use super::error::{Fault, Result, fail, shown};
use super::head::Head;
use super::nodes::{self, Node, PendingEdges};
use super::text::{MAX_TOKEN_BYTES, Text};

pub(super) fn opens_graph(head: Head) -> bool {
    let Some(mut text) = Text::of_head(head) else {
        return false;
    };
    let mut lists = Lists::new(&mut text);
    // Only `Creator`, `Version` and the like come before the graph.
    for _ in 0..20 {
        match lists.entry() {
            Ok(Some(Value::Atom)) => {}
            Ok(Some(Value::List)) => return lists.is("graph"),
            _ => break,
        }
    }
    false
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "string");
    let mut lists = Lists::new(text);
    let mut graphs = 0;
    while let Some(value) = lists.entry()? {
        let is_graph = value == Value::List && lists.is("graph");
        graphs += u64::from(is_graph);
        if is_graph && graphs == 1 { graph(&mut lists, out) } else { lists.skip(value) }?;
    }
    if graphs == 0 {
        return Err(Fault::of_file("there is no list `graph [ … ]`"));
    }
    out.further_graphs = graphs - 1;
    Ok(())
}

fn graph(lists: &mut Lists, out: &mut Collector) -> Result<()> {
    let (mut nodes, mut ends, mut is_directed) = (Vec::new(), PendingEdges::default(), false);
    while let Some(value) = lists.entry()? {
        match value {
            Value::List if lists.is("node") => nodes::push(&mut nodes, node(lists, out)?)?,
            Value::List if lists.is("edge") => edge(lists, &mut ends, out)?,
            Value::Atom if lists.is("directed") => is_directed = lists.atom == "1",
            _ => lists.skip(value)?,
        }
    }
    out.directed_edges = if is_directed { ends.len() } else { 0 };
    // A node that no edge names needs no id, and gets the first number that is free.
    if nodes.iter().any(|node| node.id.is_none()) {
        let ids = nodes.iter().filter_map(|node| node.id.as_deref().map(str::to_owned));
        let taken: HashSet<String> = ids.chain(ends.words()).collect();
        let mut free = (1u64..).map(|number| number.to_string()).filter(|id| !taken.contains(id));
        for node in nodes.iter_mut().filter(|node| node.id.is_none()) {
            node.id = free.next().map(Box::from);
        }
    }
    nodes::link_by_ids(&nodes, ends, out)
}

fn node(lists: &mut Lists, out: &mut Collector) -> Result<Node> {
    let mut node = Node { line: lists.text.line_number(), ..Node::default() };
    while let Some(value) = lists.entry()? {
        if out.vertex_weight.matches(&lists.key) {
            let weight = if value == Value::List { "[" } else { &lists.atom };
            node.weights.extend(PendingWeight::here(weight, lists.text));
        }
        match value {
            Value::Atom if lists.is("id") => lists.fill(&mut node.id, "node")?,
            Value::Atom if lists.is("label") => _ = node.name.get_or_insert_with(|| lists.string()),
            _ => lists.skip(value)?,
        }
    }
    node.id = node.id.or(node.name.clone());
    Ok(node)
}

fn edge(lists: &mut Lists, ends: &mut PendingEdges, out: &mut Collector) -> Result<()> {
    let line = lists.text.line_number();
    let (mut source, mut target, mut weight, mut has_data) = (None, None, None, false);
    while let Some(value) = lists.entry()? {
        match value {
            Value::Atom if lists.is("source") => lists.fill(&mut source, "edge")?,
            Value::Atom if lists.is("target") => lists.fill(&mut target, "edge")?,
            _ => {
                has_data |= !lists.is("id");
                if value == Value::Atom && out.edge_weight.matches(&lists.key) {
                    weight = PendingWeight::here(&lists.atom, lists.text);
                }
                lists.skip(value)?;
            }
        }
    }
    let (Some(source), Some(target)) = (source, target) else {
        return Err(Fault::new("this edge lacks its source or its target").at(line));
    };
    out.edges_with_data += u64::from(has_data);
    ends.push([&source, &target], weight.as_ref(), line)
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Atom,
    List,
}

/// Walks through the entries of nested lists.
struct Lists<'t, 'a> {
    text: &'t mut Text<'a>,
    depth: usize,
    key: String,
    /// The last number or string.
    atom: String,
    is_quoted: bool,
}

fn is_in_word(byte: u8) -> bool {
    !byte.is_ascii_whitespace() && !b"[]\"".contains(&byte)
}

impl<'t, 'a> Lists<'t, 'a> {
    fn new(text: &'t mut Text<'a>) -> Self {
        Self { text, depth: 0, key: String::new(), atom: String::new(), is_quoted: false }
    }

    fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    fn string(&self) -> Box<str> {
        html_escape::decode_html_entities(&self.atom).into()
    }

    /// Keeps the atom as an id. `007` and `7` are one integer.
    fn fill(&self, id: &mut Option<Box<str>>, owner: &str) -> Result<()> {
        let integer = self.atom.parse::<i64>().ok().filter(|_| !self.is_quoted);
        if id.replace(integer.map_or_else(|| self.string(), |n| n.to_string().into())).is_some() {
            fail!("this {owner} has a second {}", self.key);
        }
        Ok(())
    }

    /// The first byte of the next token.
    fn next_token(&mut self) -> Result<Option<u8>> {
        self.text.begin_after_blanks()?;
        while self.text.peek()? == Some(b'#') {
            self.text.line()?;
            self.text.begin_after_blanks()?;
        }
        self.text.peek()
    }

    /// The next key and value of the innermost open list, or `None` as that closes.
    fn entry(&mut self) -> Result<Option<Value>> {
        match self.next_token()? {
            None if self.depth == 0 => return Ok(None),
            None => return Err(Fault::cut_short("inside a list")),
            Some(b']') if self.depth == 0 => fail!("this `]` closes no list"),
            Some(b']') => {
                self.text.advance(1);
                self.depth -= 1;
                return Ok(None);
            }
            Some(b'[' | b'"') => fail!("a key is missing before this value"),
            Some(_) => self.text.take_word(is_in_word)?.clone_into(&mut self.key),
        }
        let first = self.next_token()?;
        self.is_quoted = first == Some(b'"');
        match first {
            None | Some(b']') => fail!("the key {} has no value", shown(&self.key)),
            Some(b'[') => {
                self.text.advance(1);
                self.depth += 1;
                return check_nesting(self.depth).map(|()| Some(Value::List));
            }
            Some(b'"') => self.quoted()?,
            Some(_) => self.text.take_word(is_in_word)?.clone_into(&mut self.atom),
        }
        Ok(Some(Value::Atom))
    }

    /// GML has no escapes, so `"C:\"` is whole, but some programs write `"a \"b\" c"`.
    fn quoted(&mut self) -> Result<()> {
        self.text.advance(1);
        self.atom.clear();
        let mut is_inner_open = false;
        loop {
            self.atom.push_str(self.text.take_while(|byte| byte != b'"')?);
            if !self.text.eat("\"")? {
                fail!("a quote is opened here and never closed");
            }
            let goes_on = is_inner_open || self.text.peek()?.is_some_and(is_in_word);
            if !(goes_on && self.atom.ends_with('\\')) {
                return Ok(());
            }
            self.atom.pop();
            self.atom.push('"');
            is_inner_open = !is_inner_open;
        }
    }

    /// Passes over the rest of a value that [`Self::entry`] has just given.
    fn skip(&mut self, value: Value) -> Result<()> {
        let depth = self.depth;
        while value == Value::List && self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }
}

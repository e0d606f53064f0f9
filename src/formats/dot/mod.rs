//! Graphviz's DOT.
//!
//! The parsers on crates.io are under the GPL, or recurse without a limit and hold the whole file.

mod tokens;

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::collector::{Collector, Handle, PendingWeight, check_nesting, link_pending};
use super::error::{Result, fail, try_push};
use super::numbers::check_edges;
use super::text::{MAX_TOKEN_BYTES, Text};
use crate::formats::head::Head;
use tokens::Token::{End, Id, Keyword, Link, Sign};
use tokens::Tokens;

/// Reads `strict digraph NAME`, and stops at the brace.
fn heading(tokens: &mut Tokens) -> Result<()> {
    tokens.eat(Keyword("strict"))?;
    if !tokens.eat(Keyword("digraph"))? {
        tokens.expect(Keyword("graph"), "`graph` or `digraph`")?;
    }
    tokens.eat(Id)?;
    if tokens.current == Sign(b'{') { Ok(()) } else { Err(tokens.unexpected("`{`")) }
}

pub(super) fn has_heading(head: Head) -> bool {
    let Some(mut text) = Text::of_head(head) else {
        return false;
    };
    let Ok(mut tokens) = Tokens::new(&mut text) else {
        return false;
    };
    let is_sure = matches!(tokens.current, Keyword("digraph" | "strict" | "graph"));
    match heading(&mut tokens) {
        // networkx writes an edge with data as `graph theory {'weight': 2}`.
        Ok(()) => !tokens.text.rest().starts_with('\''),
        // A name that lacks its quotes is better refused as DOT than read as an edge.
        Err(_) => is_sure && head.lines(&['#', '/']).next().is_some_and(|l| l.ends_with('{')),
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "string");
    let mut parser = Parser {
        tokens: Tokens::new(text)?,
        out,
        groups: vec![Group::default()],
        named: HashMap::default(),
        memberships: HashSet::default(),
        scopes: Vec::new(),
        weights: BTreeMap::new(),
        products: Vec::new(),
        edges: 0,
    };
    heading(&mut parser.tokens)?;
    parser.body(0)?;
    parser.skip_further_graphs()?;
    parser.finish()
}

/// The graph, a subgraph, or a list of nodes such as `a, b`.
#[derive(Default)]
struct Group {
    /// It only grows, so a length stands for the members at some time.
    members: Vec<Handle>,
    /// Set by `node [weight=…]`. The inner `None` is a blank, which hides an outer default.
    default: Option<Option<PendingWeight>>,
    /// Set by `edge [weight=…]`, in the same way.
    edge_default: Option<Option<PendingWeight>>,
    has_edge_data: bool,
}

/// What stands at one end of an edge.
#[derive(Clone, Copy)]
enum Side {
    One(Handle),
    Many { group: usize, size: usize },
}

/// Whose attributes are read.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Node,
    Edge,
    Graph,
}

#[derive(Default)]
struct Attributes {
    is_any: bool,
    /// As in [`Group::default`].
    weight: Option<Option<PendingWeight>>,
}

struct Parser<'t, 'a, 'd, 'o> {
    tokens: Tokens<'t, 'a>,
    out: &'d mut Collector<'o>,
    groups: Vec<Group>,
    /// A subgraph can be opened again by its name, within the same parent.
    named: HashMap<(usize, String), usize>,
    memberships: HashSet<(usize, Handle)>,
    /// The open groups, from the graph inwards.
    scopes: Vec<usize>,
    /// A later weight replaces an earlier one, so they wait for the end.
    weights: BTreeMap<Handle, PendingWeight>,
    /// These wait too, so that too many edges are refused before any of them is made.
    products: Vec<([Side; 2], Option<PendingWeight>)>,
    edges: u64,
}

impl Parser<'_, '_, '_, '_> {
    fn body(&mut self, group: usize) -> Result<()> {
        self.scopes.push(group);
        check_nesting(self.scopes.len())?;
        self.tokens.expect(Sign(b'{'), "`{`")?;
        while !self.tokens.eat(Sign(b'}'))? {
            if !self.tokens.eat(Sign(b';'))? {
                self.statement(group)?;
            }
        }
        self.scopes.pop();
        Ok(())
    }

    fn statement(&mut self, scope: usize) -> Result<()> {
        if let Keyword(kind @ ("node" | "edge" | "graph")) = self.tokens.current {
            self.tokens.advance()?;
            if self.tokens.current != Sign(b'[') {
                return Err(self.tokens.unexpected(&format!("`[` after the keyword `{kind}`")));
            }
            let owner = match kind {
                "node" => Owner::Node,
                "edge" => Owner::Edge,
                _ => Owner::Graph,
            };
            let Attributes { is_any, weight } = self.attributes(owner)?;
            let scope = &mut self.groups[scope];
            let default =
                if owner == Owner::Edge { &mut scope.edge_default } else { &mut scope.default };
            *default = weight.or(default.take());
            scope.has_edge_data |= is_any && owner == Owner::Edge;
            return Ok(());
        }
        let owner = if self.tokens.current == Id { Owner::Node } else { Owner::Graph };
        let Some(first) = self.side("a statement or `}`")? else {
            return Ok(());
        };
        if matches!(self.tokens.current, Link { .. }) {
            return self.edges(first);
        }
        let Attributes { weight, .. } = self.attributes(owner)?;
        if let Some(weight) = weight {
            for &vertex in members(&self.groups, &first) {
                match &weight {
                    Some(weight) => self.weights.insert(vertex, weight.clone()),
                    None => self.weights.remove(&vertex),
                };
            }
        }
        Ok(())
    }

    /// Reads the rest of a chain of edges. They are made at its end, where their weight stands, and
    /// where a subgraph that it opens twice has all its nodes.
    fn edges(&mut self, first: Side) -> Result<()> {
        let mut chain = Vec::new();
        while let Link { is_directed } = self.tokens.current {
            let line = self.tokens.text.line_number();
            self.tokens.advance()?;
            let Some(side) = self.side("a node or a subgraph")? else {
                fail!("an edge cannot end at an attribute");
            };
            try_push(&mut chain, (side, is_directed, line))?;
        }
        let Attributes { is_any, weight } = self.attributes(Owner::Edge)?;
        let scopes = || self.scopes.iter().rev().map(|&scope| &self.groups[scope]);
        let weight =
            weight.or_else(|| scopes().find_map(|scope| scope.edge_default.clone())).flatten();
        let has_data = is_any || scopes().any(|scope| scope.has_edge_data);
        let mut last = first;
        for (side, is_directed, line) in chain {
            let count = self.link([last, side], weight.as_ref()).map_err(|fault| fault.at(line))?;
            self.out.directed_edges += if is_directed { count } else { 0 };
            self.out.edges_with_data += if has_data { count } else { 0 };
            last = side;
        }
        Ok(())
    }

    /// A subgraph or some nodes, or `None` after an attribute of the graph such as `size=3`.
    fn side(&mut self, wanted: &str) -> Result<Option<Side>> {
        if matches!(self.tokens.current, Keyword("subgraph") | Sign(b'{')) {
            return self.subgraph().map(Some);
        }
        let mut nodes = Vec::new();
        loop {
            let (id, line) = (std::mem::take(&mut self.tokens.id), self.tokens.text.line_number());
            self.tokens.expect(Id, wanted)?;
            if nodes.is_empty() && self.tokens.eat(Sign(b'='))? {
                return self.tokens.expect(Id, "a value").map(|()| None);
            }
            nodes.push(self.mention(&id).map_err(|fault| fault.at(line))?);
            while self.tokens.eat(Sign(b':'))? {
                self.tokens.expect(Id, "a port")?;
            }
            if !self.tokens.eat(Sign(b','))? {
                break;
            }
        }
        Ok(Some(match nodes[..] {
            [vertex] => Side::One(vertex),
            _ => {
                let side = Side::Many { group: self.groups.len(), size: nodes.len() };
                try_push(&mut self.groups, Group { members: nodes, ..Group::default() })?;
                side
            }
        }))
    }

    fn subgraph(&mut self) -> Result<Side> {
        let mut group = self.groups.len();
        let is_named = self.tokens.eat(Keyword("subgraph"))? && self.tokens.current == Id;
        if is_named {
            let parent = self.scopes.last().copied().unwrap_or(0);
            group = *self.named.entry((parent, self.tokens.id.clone())).or_insert(group);
            self.tokens.advance()?;
        }
        if group == self.groups.len() {
            try_push(&mut self.groups, Group::default())?;
        }
        if !is_named || self.tokens.current == Sign(b'{') {
            self.body(group)?;
        }
        Ok(Side::Many { group, size: self.groups[group].members.len() })
    }

    /// A default applies to a node where it is first named.
    fn mention(&mut self, id: &str) -> Result<Handle> {
        let known = self.out.graph.vertex_count();
        let vertex = self.out.graph.add(id)?;
        let mut defaults = self.scopes.iter().rev().map(|&scope| &self.groups[scope].default);
        if self.out.graph.vertex_count() > known
            && let Some(Some(weight)) = defaults.find_map(Option::as_ref)
        {
            self.weights.insert(vertex, weight.clone());
        }
        for &scope in self.scopes[1..].iter().rev() {
            if !self.memberships.insert((scope, vertex)) {
                break;
            }
            self.groups[scope].members.push(vertex);
        }
        Ok(vertex)
    }

    /// Gives the number of edges between two sides.
    fn link(&mut self, sides: [Side; 2], weight: Option<&PendingWeight>) -> Result<u64> {
        let [from, to] = sides.map(|side| match side {
            Side::Many { group, .. } => {
                Side::Many { group, size: self.groups[group].members.len() }
            }
            Side::One(_) => side,
        });
        let sizes = [from, to].map(|side| members(&self.groups, &side).len() as u64);
        let count = sizes[0].saturating_mul(sizes[1]);
        if let (Side::One(u), Side::One(v)) = (from, to) {
            link_pending(&mut self.out.graph, [u, v], weight)?;
        } else if count > 0 {
            self.edges = self.edges.saturating_add(count);
            let why =
                "an edge between subgraphs joins every node of one to every node of the other";
            check_edges(self.edges).map_err(|fault| fault.advising(why))?;
            try_push(&mut self.products, ([from, to], weight.cloned()))?;
        }
        Ok(count)
    }

    /// Reads any number of `[name=value, …]`, and looks for the weight.
    fn attributes(&mut self, owner: Owner) -> Result<Attributes> {
        let mut found = Attributes::default();
        while self.tokens.eat(Sign(b'['))? {
            while !self.tokens.eat(Sign(b']'))? {
                if self.tokens.eat(Sign(b','))? || self.tokens.eat(Sign(b';'))? {
                    continue;
                }
                let is_weight = match owner {
                    Owner::Node => self.out.vertex_weight.matches(&self.tokens.id),
                    Owner::Edge => self.out.edge_weight.matches(&self.tokens.id),
                    Owner::Graph => false,
                };
                self.tokens.expect(Id, "an attribute or `]`")?;
                found.is_any = true;
                // Old files have attributes with no value.
                if !self.tokens.eat(Sign(b'='))? && !is_weight {
                    continue;
                }
                if is_weight {
                    // igraph writes a missing weight as NaN.
                    let weight = if self.tokens.id == "NaN" { "" } else { &self.tokens.id };
                    found.weight = Some(PendingWeight::here(weight, self.tokens.text));
                }
                self.tokens.expect(Id, "a value")?;
            }
        }
        Ok(found)
    }

    fn skip_further_graphs(&mut self) -> Result<()> {
        while self.tokens.current != End {
            if self.tokens.eat(Sign(b';'))? {
                continue;
            }
            heading(&mut self.tokens)?;
            self.out.further_graphs += 1;
            let mut depth = 0;
            loop {
                match self.tokens.current {
                    Sign(b'{') => depth += 1,
                    Sign(b'}') => depth -= 1,
                    End => return Err(self.tokens.unexpected("`}`")),
                    _ => {}
                }
                check_nesting(depth)?;
                self.tokens.advance()?;
                if depth == 0 {
                    break;
                }
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<()> {
        for (vertex, weight) in &self.weights {
            self.out.weigh_pending(*vertex, weight)?;
        }
        for ([from, to], weight) in &self.products {
            for &u in members(&self.groups, from) {
                for &v in members(&self.groups, to) {
                    link_pending(&mut self.out.graph, [u, v], weight.as_ref())?;
                }
            }
        }
        Ok(())
    }
}

fn members<'g>(groups: &'g [Group], side: &'g Side) -> &'g [Handle] {
    match side {
        Side::One(vertex) => std::slice::from_ref(vertex),
        Side::Many { group, size } => &groups[*group].members[..*size],
    }
}

//! GEXF 1.1 to 1.3, as Gephi and networkx write it.

use foldhash::{HashMap, HashSet};

use super::attribute::Attribute;
use super::clues::{Clues, Fit};
use super::collector::{Collector, PendingWeight};
use super::error::{Result, counted, fail};
use super::nodes::{self, Node, PendingEdges};
use super::text::Text;
use super::xml::{self, Document, Tag};
use crate::graph::normalized;

/// XML whose root is `<gexf>`.
pub(super) fn fit(clues: &Clues) -> Fit {
    Fit::marked(xml::is_markup(clues.head) && xml::root(clues.head).as_deref() == Some(Gexf::ROOT))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Node,
    Edge,
}

enum Element {
    /// One that only holds others, such as `<nodes>`.
    List,
    Attributes(Class),
    /// The `<attribute>` of a weight, and its `<default>`.
    WeightAttribute(Class),
    Default(Class),
    /// A node or an edge, and its `<attvalues>`.
    Item(Class),
    Values(Class),
}

struct Edge {
    ends: [String; 2],
    line: u64,
    weight: Option<PendingWeight>,
    has_data: bool,
}

struct Gexf<'c, 'o> {
    out: &'c mut Collector<'o>,
    /// For the id of each attribute, whether it is the weight.
    attributes: HashMap<(Class, String), bool>,
    defaults: HashMap<Class, PendingWeight>,
    nodes: Vec<Node>,
    /// A node may hold others.
    open_nodes: Vec<Node>,
    open_edge: Option<Edge>,
    edges: PendingEdges,
    is_directed: bool,
    has_graph: bool,
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let mut file = Gexf {
        out,
        attributes: HashMap::default(),
        defaults: HashMap::default(),
        nodes: Vec::new(),
        open_nodes: Vec::new(),
        open_edge: None,
        edges: PendingEdges::default(),
        is_directed: false,
        has_graph: false,
    };
    xml::read(text, &mut file)?;
    let Gexf { out, mut nodes, edges, .. } = file;
    let ids: HashSet<_> = nodes.iter().filter_map(|n| n.id.as_deref().map(normalized)).collect();
    let undeclared: Vec<_> = edges.words().filter(|end| !ids.contains(&**end)).collect();
    if !undeclared.is_empty() {
        let ids = counted(undeclared.len() as u64, "id");
        out.warn(format!("edges end at {ids} that no <node> has; each is now a vertex"));
    }
    nodes.extend(undeclared.into_iter().map(|id| Node { id: Some(id.into()), ..Node::default() }));
    nodes::link_by_ids(&nodes, edges, out)
}

impl<'o> Gexf<'_, 'o> {
    fn weight(&mut self, class: Class) -> &mut Attribute<'o> {
        if class == Class::Node { &mut self.out.vertex_weight } else { &mut self.out.edge_weight }
    }

    fn edge(&mut self, tag: &Tag, text: &mut Text) -> Result<Edge> {
        let is_directed = tag.has("type", "directed")?.unwrap_or(self.is_directed);
        self.out.directed_edges += u64::from(is_directed);
        let weight = tag.attribute("weight")?;
        Ok(Edge {
            ends: [tag.required("source")?.into(), tag.required("target")?.into()],
            line: text.line_number(),
            has_data: weight.is_some(),
            weight: (weight.filter(|_| self.out.edge_weight.matches("weight")))
                .and_then(|weight| PendingWeight::here(&weight, text)),
        })
    }

    fn value(&mut self, class: Class, tag: &Tag, text: &mut Text) -> Result<()> {
        // The oldest files say `id`, and some use a title that they never declare.
        let id = tag.attribute("for")?.or(tag.attribute("id")?).unwrap_or_default();
        let declared = self.attributes.get(&(class, id.to_string())).copied();
        let weight = match declared.unwrap_or_else(|| self.weight(class).matches(&id)) {
            true => PendingWeight::here(&tag.required("value")?, text),
            false => None,
        };
        match (class, self.open_nodes.last_mut(), &mut self.open_edge) {
            (Class::Node, Some(node), _) => node.weights.extend(weight),
            (Class::Edge, _, Some(edge)) => {
                (edge.weight, edge.has_data) = (weight.or(edge.weight.take()), true);
            }
            _ => {}
        }
        Ok(())
    }
}

impl Document for Gexf<'_, '_> {
    const ROOT: &'static str = "gexf";
    type Element = Element;

    fn root() -> Element {
        Element::List
    }

    fn start(
        &mut self,
        tag: &Tag,
        parent: &mut Element,
        text: &mut Text,
    ) -> Result<Option<Element>> {
        use Element::{Attributes, Default, Item, List, Values, WeightAttribute};
        Ok(match (&*tag.name, &*parent) {
            ("graph", List) if self.has_graph => {
                self.out.further_graphs += 1;
                None
            }
            ("graph", List) => {
                self.has_graph = true;
                self.is_directed = tag.has("defaultedgetype", "directed")? == Some(true);
                Some(List)
            }
            ("nodes" | "edges", List | Item(Class::Node)) => Some(List),
            ("attributes", List) => match tag.has("class", "edge")? {
                Some(true) => Some(Attributes(Class::Edge)),
                _ => (tag.has("class", "node")? != Some(false)).then_some(Attributes(Class::Node)),
            },
            ("attribute", &Attributes(class)) => {
                let id = tag.required("id")?;
                let title = tag.attribute("title")?.unwrap_or(id.clone());
                let is_weight = self.weight(class).matches(&title);
                if is_weight
                    && (self.edges.len() > 0 || class == Class::Node && !self.nodes.is_empty())
                {
                    fail!("the <attribute> of the weight must come before its values");
                }
                self.attributes.insert((class, id.into()), is_weight);
                is_weight.then_some(WeightAttribute(class))
            }
            ("default", &WeightAttribute(class)) => Some(Default(class)),
            ("node", List | Item(Class::Node)) => {
                let (id, name) =
                    (tag.required("id")?.into(), tag.attribute("label")?.map(Box::from));
                let line = text.line_number();
                self.open_nodes.push(Node { line, id: Some(id), name, weights: Vec::new() });
                Some(Item(Class::Node))
            }
            ("edge", List) => {
                self.open_edge = Some(self.edge(tag, text)?);
                Some(Item(Class::Edge))
            }
            ("attvalues", &Item(class)) => Some(Values(class)),
            ("attvalue", &(Values(class) | Item(class))) => {
                self.value(class, tag, text).map(|()| None)?
            }
            _ => None,
        })
    }

    fn is_weight(element: &Element) -> bool {
        matches!(element, Element::Default(_))
    }

    fn end(
        &mut self,
        element: Element,
        found: Option<PendingWeight>,
        _: &mut Element,
    ) -> Result<()> {
        match element {
            Element::Default(class) => self.defaults.extend(found.map(|weight| (class, weight))),
            Element::Item(Class::Node) if let Some(mut node) = self.open_nodes.pop() => {
                if node.weights.is_empty() {
                    node.weights.extend(self.defaults.get(&Class::Node).cloned());
                }
                nodes::push(&mut self.nodes, node)?;
            }
            Element::Item(Class::Edge) if let Some(edge) = self.open_edge.take() => {
                self.out.edges_with_data += u64::from(edge.has_data);
                let weight = edge.weight.as_ref().or(self.defaults.get(&Class::Edge));
                self.edges.push([&edge.ends[0], &edge.ends[1]], weight, edge.line)?;
            }
            _ => {}
        }
        Ok(())
    }
}

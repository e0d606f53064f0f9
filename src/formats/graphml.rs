//! GraphML.

use foldhash::{HashMap, HashSet};

use super::collector::{Collector, Handle, PendingWeight, link_pending};
use super::error::{Result, counted, fail};
use super::text::Text;
use super::xml::{self, Document, Tag};

enum Element {
    Root,
    /// The `<key>` of the weight of nodes, of edges, or of both.
    WeightKey(Owners),
    Graph {
        is_directed: bool,
    },
    Node {
        vertex: Handle,
        is_weighed: bool,
    },
    Edge {
        ends: [Handle; 2],
        weight: Option<PendingWeight>,
        has_data: bool,
    },
    Hyperedge,
    /// The `<default>` of a weight's key, or the `<data>` for it.
    Weight,
}

/// Whose weight a key is.
#[derive(Clone, Copy, Default)]
struct Owners {
    nodes: bool,
    edges: bool,
}

struct GraphMl<'c, 'o> {
    out: &'c mut Collector<'o>,
    keys: HashMap<String, Owners>,
    node_default: Option<PendingWeight>,
    edge_default: Option<PendingWeight>,
    declared: HashSet<Handle>,
    repeated_nodes: u64,
    graphs: u64,
    hyperedges: u64,
    links_to_files: u64,
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let mut file = GraphMl {
        out,
        keys: HashMap::default(),
        node_default: None,
        edge_default: None,
        declared: HashSet::default(),
        repeated_nodes: 0,
        graphs: 0,
        hyperedges: 0,
        links_to_files: 0,
    };
    xml::read(text, &mut file)?;
    let out = file.out;
    out.ignored(file.hyperedges, "hyperedge", "");
    out.ignored(file.links_to_files, "<locator>", ", since no other file is opened");
    if file.repeated_nodes > 0 {
        let nodes = counted(file.repeated_nodes, "node");
        out.warn(format!("merged {nodes} into an earlier one with the same id"));
    }
    let undeclared = out.graph.vertex_count() - file.declared.len() as u64;
    if undeclared > 0 {
        let ids = counted(undeclared, "id");
        out.warn(format!("edges end at {ids} that no <node> has; each is now a vertex"));
    }
    Ok(())
}

impl GraphMl<'_, '_> {
    fn key(&mut self, tag: &Tag) -> Result<Element> {
        let id = tag.attribute("id")?.unwrap_or_default();
        let name = tag.attribute("attr.name")?.unwrap_or(id.clone());
        let domain = tag.attribute("for")?.unwrap_or("all".into()).to_ascii_lowercase();
        let is_for = |owner| [owner, "all"].contains(&domain.trim());
        let nodes = is_for("node") && self.out.vertex_weight.matches(&name);
        let edges = is_for("edge") && self.out.edge_weight.matches(&name);
        if nodes && !self.declared.is_empty() || edges && self.out.graph.link_count() > 0 {
            fail!(
                "the <key> of the weight must come before the {}",
                if nodes { "nodes" } else { "edges" }
            );
        }
        // Gephi gives a key for nodes and one for edges the same id.
        let owners = self.keys.entry(id.into_owned()).or_default();
        *owners = Owners { nodes: owners.nodes || nodes, edges: owners.edges || edges };
        Ok(Element::WeightKey(Owners { nodes, edges }))
    }
}

impl Document for GraphMl<'_, '_> {
    const ROOT: &'static str = "graphml";
    type Element = Element;

    fn root() -> Element {
        Element::Root
    }

    fn start(&mut self, tag: &Tag, parent: &mut Element, _: &mut Text) -> Result<Option<Element>> {
        use Element::{Edge, Graph, Hyperedge, Node, Root, Weight, WeightKey};
        Ok(Some(match (&*tag.name, parent) {
            ("key", Root | Graph { .. }) => self.key(tag)?,
            ("default", WeightKey(owners)) if owners.nodes || owners.edges => Weight,
            ("graph", Root) if self.graphs > 0 => {
                self.out.further_graphs += 1;
                return Ok(None);
            }
            ("graph", Root | Node { .. } | Edge { .. } | Hyperedge) => {
                self.graphs += 1;
                Graph { is_directed: tag.has("edgedefault", "directed")? == Some(true) }
            }
            ("node", Graph { .. }) => {
                let vertex = self.out.graph.add(&tag.required("id")?)?;
                self.declared.try_reserve(1)?;
                let is_repeated = !self.declared.insert(vertex);
                self.repeated_nodes += u64::from(is_repeated);
                Node { vertex, is_weighed: is_repeated }
            }
            ("edge", &mut Graph { is_directed }) => {
                let u = self.out.graph.add(&tag.required("source")?)?;
                let v = self.out.graph.add(&tag.required("target")?)?;
                self.out.directed_edges +=
                    u64::from(tag.has("directed", "true")?.unwrap_or(is_directed));
                Edge { ends: [u, v], weight: None, has_data: false }
            }
            ("node" | "edge", Root | Node { .. } | Edge { .. }) => {
                fail!("this <{}> must stand in a <graph>", tag.name)
            }
            ("data", parent @ (Node { .. } | Edge { .. })) => {
                // Some programs declare no keys, and use the names in their place.
                let key = tag.attribute("key")?.unwrap_or_default();
                let owners = self.keys.get(&*key);
                let is_weight = if let Edge { has_data, .. } = parent {
                    *has_data = true;
                    owners.map_or_else(|| self.out.edge_weight.matches(&key), |owners| owners.edges)
                } else {
                    owners
                        .map_or_else(|| self.out.vertex_weight.matches(&key), |owners| owners.nodes)
                };
                return Ok(is_weight.then_some(Weight));
            }
            ("hyperedge", Graph { .. } | Node { .. }) => {
                self.hyperedges += 1;
                Hyperedge
            }
            (name, parent) => {
                self.links_to_files +=
                    u64::from(name == "locator" && matches!(parent, Graph { .. } | Node { .. }));
                return Ok(None);
            }
        }))
    }

    fn is_weight(element: &Element) -> bool {
        matches!(element, Element::Weight)
    }

    fn end(
        &mut self,
        element: Element,
        found: Option<PendingWeight>,
        parent: &mut Element,
    ) -> Result<()> {
        match (element, found, parent) {
            (_, Some(found), Element::Node { vertex, is_weighed }) => {
                *is_weighed = true;
                self.out.weigh_pending(*vertex, &found)?;
            }
            (_, found @ Some(_), Element::Edge { weight, .. }) => *weight = found,
            (_, found @ Some(_), Element::WeightKey(owners)) => {
                if owners.nodes {
                    self.node_default.clone_from(&found);
                }
                if owners.edges {
                    self.edge_default = found;
                }
            }
            (Element::Node { vertex, is_weighed: false }, ..) => {
                self.node_default
                    .iter()
                    .try_for_each(|weight| self.out.weigh_pending(vertex, weight))?;
            }
            (Element::Edge { ends, weight, has_data }, ..) => {
                self.out.edges_with_data += u64::from(has_data);
                link_pending(
                    &mut self.out.graph,
                    ends,
                    weight.as_ref().or(self.edge_default.as_ref()),
                )?;
            }
            _ => {}
        }
        Ok(())
    }
}

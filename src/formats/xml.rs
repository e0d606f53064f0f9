//! A walk through XML. No entity is expanded but the five of XML, and nothing else is ever opened.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion, escape};

use super::collector::{PendingWeight, check_nesting};
use super::error::{Fault, Result, fail};
use super::head::Head;
use super::text::{MAX_TOKEN_BYTES, Text};
use super::unsupported;

/// What a format makes of the elements of its own namespace.
pub(super) trait Document {
    /// The name of the root element.
    const ROOT: &str;
    /// What an open element means.
    type Element;

    fn root() -> Self::Element;

    /// `None` passes over the element and all that is in it.
    fn start(
        &mut self,
        tag: &Tag,
        parent: &mut Self::Element,
        text: &mut Text,
    ) -> Result<Option<Self::Element>>;

    /// Whether the element's text is a weight.
    fn is_weight(element: &Self::Element) -> bool;

    fn end(
        &mut self,
        element: Self::Element,
        weight: Option<PendingWeight>,
        parent: &mut Self::Element,
    ) -> Result<()>;
}

pub(super) struct Tag<'a> {
    /// In lower case, and without its prefix.
    pub(super) name: String,
    start: &'a BytesStart<'a>,
}

impl Tag<'_> {
    pub(super) fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(&error))?;
            if attribute.key.0.eq_ignore_ascii_case(name) {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                return value.map(Some).map_err(|_| no_entities());
            }
        }
        Ok(None)
    }

    pub(super) fn required(&self, name: &str) -> Result<Cow<'_, str>> {
        match self.attribute(name)? {
            Some(value) => Ok(value),
            None => fail!("this <{}> has no {name}", self.start.name().0),
        }
    }

    /// Whether the attribute has this value, if it is there.
    pub(super) fn has(&self, name: &str, wanted: &str) -> Result<Option<bool>> {
        Ok(self.attribute(name)?.map(|value| value.trim().eq_ignore_ascii_case(wanted)))
    }
}

/// Whether this is markup of any kind. `<http://a> <http://b>` is an edge.
pub(super) fn is_markup(head: Head) -> bool {
    let Some(tag) = head.text.trim_start().strip_prefix('<') else {
        return false;
    };
    let after = tag.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || ":_-".contains(c));
    let ends_name = after.starts_with(['>', ' ', '\t', '\n']) || after.starts_with("/>");
    tag.starts_with(['?', '!']) || tag.starts_with(char::is_alphabetic) && ends_name
}

/// The name of the first element.
pub(super) fn root(head: Head) -> Option<String> {
    let mut reader = quick_xml::Reader::from_str(head.text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().as_ref().to_ascii_lowercase());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub(super) fn read<D: Document>(text: &mut Text, document: &mut D) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "tag or text");
    let mut reader = NsReader::from_reader(Source { text, fault: None });
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut buffer, mut own_namespace) = (Vec::new(), None);
    // The elements that mean something, and how many that do not are open inside them.
    let (mut open, mut passed) = (Vec::<D::Element>::new(), 0);
    let (mut weight, mut line, mut excerpt) = (String::new(), 0, String::new());
    loop {
        buffer.clear();
        // A weight may come in many pieces, and the limit is for all of them.
        let is_in_weight = open.last().is_some_and(D::is_weight);
        if !is_in_weight {
            reader.get_mut().text.begin();
        }
        let event = reader.read_event_into(&mut buffer).map_err(|error| {
            let fault = reader.get_mut().fault.take();
            fault.unwrap_or_else(|| malformed(&error))
        })?;
        match event {
            Event::Start(start) => {
                let tag =
                    Tag { name: start.local_name().as_ref().to_ascii_lowercase(), start: &start };
                let is_own = match reader.resolver().resolve_element(start.name()).0 {
                    ResolveResult::Bound(namespace) if open.is_empty() => {
                        own_namespace = Some(namespace.0.to_owned());
                        true
                    }
                    ResolveResult::Bound(namespace) => match &own_namespace {
                        Some(own) => own == namespace.0,
                        None => start.name().prefix().is_none() || namespace.0.ends_with("/xmlns"),
                    },
                    _ => true,
                };
                let text = &mut *reader.get_mut().text;
                let element = match open.last_mut() {
                    None if tag.name == D::ROOT => Some(D::root()),
                    None => return Err(unsupported::of_markup(&tag.name, D::ROOT)),
                    Some(parent) if is_own && passed == 0 => document.start(&tag, parent, text)?,
                    Some(_) => None,
                };
                if element.as_ref().is_some_and(D::is_weight) {
                    (weight, line, excerpt) =
                        (String::new(), text.line_number(), text.excerpt().into());
                }
                passed += usize::from(element.is_none());
                open.extend(element);
                check_nesting(open.len() + passed)?;
            }
            Event::End(_) if passed > 0 => passed -= 1,
            Event::End(_) => {
                if let (Some(element), Some(parent)) = (open.pop(), open.last_mut()) {
                    let weight = is_in_weight.then(|| PendingWeight::new(&weight, line, &excerpt));
                    document.end(element, weight.flatten(), parent)?;
                }
            }
            Event::Text(piece) if is_in_weight => weight.push_str(&piece),
            Event::CData(piece) if is_in_weight => weight.push_str(&piece),
            Event::GeneralRef(name) if is_in_weight => {
                weight += &escape::unescape(&format!("&{};", &*name)).map_err(|_| no_entities())?;
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(Fault::cut_short(&format!("before </{}>", D::ROOT))),
            _ => {}
        }
    }
}

fn malformed(error: &dyn std::error::Error) -> Fault {
    let cause = error.source().unwrap_or(error);
    Fault::new(format!("this is not well-formed XML: {cause}"))
}

fn no_entities() -> Fault {
    Fault::new("only XML's own entities are expanded: write & as &amp;, and other text in full")
}

/// The decoded text as quick-xml's input.
struct Source<'t, 'a> {
    text: &'t mut Text<'a>,
    /// What the `io::Error` that quick-xml got stands for.
    fault: Option<Fault>,
}

impl BufRead for Source<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.fault = self.text.peek().err();
        match self.fault {
            Some(_) => Err(io::ErrorKind::Other.into()),
            None => Ok(self.text.rest_bytes()),
        }
    }

    fn consume(&mut self, bytes: usize) {
        self.text.advance(bytes);
    }
}

impl Read for Source<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.fill_buf()?.read(buffer)?;
        self.consume(bytes);
        Ok(bytes)
    }
}

//! Reads an SVG file into a list of its allowed elements.
//!
//! Prefixes need not be declared, and an entity of the file's own stands for nothing.

use std::collections::HashMap;

use lcd_layout_compiler::limits::{ARTWORK_DEPTH, ARTWORK_ELEMENTS};
use quick_xml::Reader;
use quick_xml::escape::{resolve_predefined_entity, unescape_with};
use quick_xml::events::{BytesStart, Event};

use super::allowed;

/// Attributes that are read and not written. The last two hold an id as it was typed in Illustrator and in Affinity.
const LABELS: [&str; 5] = ["data-seg", "data-com", "inkscape:label", "data-name", "serif:id"];

/// An element, or a piece of text. The root comes first, and each node before those in it.
#[derive(Default)]
pub(super) struct Node {
    /// Empty for text.
    pub name: &'static str,
    pub text: String,
    pub attributes: Vec<(&'static str, String)>,
    pub labels: Vec<(&'static str, String)>,
    pub children: Vec<usize>,
    /// It is seen where it stands, unlike a gradient or anything in `<defs>`.
    pub is_drawn: bool,
}

impl Node {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .chain(&self.labels)
            .find(|attribute| attribute.0 == name)
            .map(|found| found.1.as_str())
    }
}

#[derive(Default)]
struct Tree {
    nodes: Vec<Node>,
    /// The elements that are open, with `None` for those that are dropped.
    open: Vec<Option<usize>>,
}

/// An error starts with its place.
pub(super) fn parse(text: &str) -> Result<Vec<Node>, String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut tree = Tree::default();
    loop {
        match reader.read_event().map_err(ill_formed).and_then(|event| tree.take(event)) {
            Ok(()) if tree.open.is_empty() && !tree.nodes.is_empty() => break,
            Ok(()) => {}
            Err(cause) => {
                let read = text.bytes().take(reader.buffer_position() as usize);
                return Err(format!("line {}: {cause}", 1 + read.filter(|&byte| byte == b'\n').count()));
            }
        }
    }
    check_copies(&tree.nodes).map(|()| tree.nodes)
}

fn ill_formed(cause: impl ToString) -> String {
    let cause: String =
        cause.to_string().chars().filter(|character| !character.is_control()).take(120).collect();
    format!("this is not well-formed XML ({cause}); save it again as plain SVG")
}

fn unescaped(raw: &str) -> String {
    let text = unescape_with(raw, |entity| resolve_predefined_entity(entity).or(Some("")));
    text.map_or_else(|_| raw.to_owned(), |text| text.into_owned())
}

impl Tree {
    fn take(&mut self, event: Event) -> Result<(), String> {
        match event {
            Event::Start(start) => self.start(&start)?,
            Event::End(_) => _ = self.open.pop(),
            Event::Text(text) => self.text(&text),
            Event::CData(text) => self.text(&text),
            Event::GeneralRef(entity) => self.text(&unescaped(&format!("&{};", &*entity))),
            Event::Eof if self.nodes.is_empty() => {
                return Err("there is no <svg> element; save it as plain SVG".to_owned());
            }
            Event::Eof => return Err("the file ends before its </svg>; save it again".to_owned()),
            _ => {}
        }
        Ok(())
    }

    fn parent(&self) -> Option<usize> {
        self.open.last().copied().flatten()
    }

    fn add(&mut self, node: Node) -> usize {
        let index = self.nodes.len();
        if let Some(parent) = self.parent() {
            self.nodes[parent].children.push(index);
        }
        self.nodes.push(node);
        index
    }

    fn start(&mut self, start: &BytesStart) -> Result<(), String> {
        let name = allowed::element(start.name().0);
        if self.nodes.is_empty() && name != Some("svg") {
            return Err("the first element is not <svg>; save it as plain SVG".to_owned());
        } else if self.open.len() == ARTWORK_DEPTH {
            return Err(format!("groups are nested past the limit of {ARTWORK_DEPTH}; ungroup some"));
        } else if self.nodes.len() >= ARTWORK_ELEMENTS {
            return Err(format!(
                "it has more than the limit of {ARTWORK_ELEMENTS} elements; combine some paths"
            ));
        }
        let parent = self.parent().map(|parent| &self.nodes[parent]);
        let has_place =
            parent.map_or(self.nodes.is_empty(), |parent| !["title", "style"].contains(&parent.name));
        let Some(name) = name.filter(|_| has_place) else {
            self.open.push(None);
            return Ok(());
        };
        let is_drawn = allowed::is_drawn(name) && parent.is_none_or(|parent| parent.is_drawn);
        let mut node = Node { name, is_drawn, ..Node::default() };
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(ill_formed)?;
            let value = unescaped(&attribute.value);
            let (list, kept) = match LABELS.iter().find(|&&label| label == attribute.key.0) {
                Some(&label) => (&mut node.labels, Some((label, value))),
                None => (&mut node.attributes, allowed::attribute(name, attribute.key.0, &value)),
            };
            let is_new = kept.as_ref().is_some_and(|kept| list.iter().all(|earlier| earlier.0 != kept.0));
            list.extend(kept.filter(|_| is_new));
        }
        let index = self.add(node);
        self.open.push(Some(index));
        Ok(())
    }

    /// A title and a style sheet hold their text themselves.
    fn text(&mut self, text: &str) {
        let Some(parent) = self.parent() else { return };
        match self.nodes[parent].name {
            "title" | "style" => self.nodes[parent].text += text,
            "text" | "tspan" | "textPath" => match self.nodes[parent].children.last().copied() {
                Some(last) if self.nodes[last].name.is_empty() => self.nodes[last].text += text,
                _ => _ = self.add(Node { text: text.to_owned(), ..Node::default() }),
            },
            _ => {}
        }
    }
}

/// Clones of clones multiply as entities do, and it is the browser that would expand them.
fn check_copies(nodes: &[Node]) -> Result<(), String> {
    // Of like ids, the first counts.
    let ids: HashMap<&str, usize> =
        nodes.iter().enumerate().rev().filter_map(|(index, node)| Some((node.get("id")?, index))).collect();
    let mut unvisited = vec![0];
    for _ in 0..ARTWORK_ELEMENTS {
        let Some(node) = unvisited.pop().map(|index| &nodes[index]) else { return Ok(()) };
        let original =
            node.get(allowed::LINK).filter(|_| node.name == "use").and_then(|link| ids.get(&link[1..]));
        unvisited.extend(node.children.iter().chain(original));
        if unvisited.len() > ARTWORK_ELEMENTS {
            break;
        }
    }
    Err(format!(
        "with its clones: it has more than the limit of {ARTWORK_ELEMENTS} elements; unlink or delete some"
    ))
}

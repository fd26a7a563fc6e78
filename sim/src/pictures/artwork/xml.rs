//! Reads an SVG file into a list of its allowed elements.
//!
//! Prefixes need not be declared, and an entity of the file's own stands for nothing.

use lcd_layout_compiler::limits::{ARTWORK_DEPTH, ARTWORK_ELEMENTS};
use quick_xml::Reader;
use quick_xml::escape::{resolve_predefined_entity, unescape_with};
use quick_xml::events::{BytesStart, Event};

use super::omissions::Omissions;
use super::style::{self, Rule};
use super::{allowed, clones};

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
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// What a `<use>` is a clone of.
    pub original: Option<usize>,
    /// Those of a `<style>`.
    pub rules: Vec<Rule>,
    pub line: usize,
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

struct Tree<'a> {
    omissions: &'a mut Omissions,
    /// Where the piece that is being read starts.
    line: usize,
    nodes: Vec<Node>,
    /// The elements that are open, with `None` for those that are dropped.
    open: Vec<Option<usize>>,
}

/// An error starts with its place.
pub(super) fn parse(text: &str, omissions: &mut Omissions) -> Result<Vec<Node>, String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut tree = Tree { omissions, line: 1, nodes: Vec::new(), open: Vec::new() };
    while tree.nodes.is_empty() || !tree.open.is_empty() {
        let start = reader.buffer_position() as usize;
        let taken = reader.read_event().map_err(ill_formed).and_then(|event| tree.take(event));
        let read = text.as_bytes().get(start..reader.buffer_position() as usize).unwrap_or_default();
        tree.line += read.iter().filter(|&&byte| byte == b'\n').count();
        taken.map_err(|cause| format!("line {}: {cause}", tree.line))?;
    }
    let mut nodes = tree.nodes;
    for node in nodes.iter_mut().filter(|node| node.name == "style") {
        node.rules =
            style::rules(&std::mem::take(&mut node.text), &mut |what| omissions.note(node.line, what));
    }
    clones::link(&mut nodes).map(|()| nodes)
}

fn ill_formed(cause: impl ToString) -> String {
    let cause: String =
        cause.to_string().chars().filter(|character| !character.is_control()).take(120).collect();
    format!("this is not well-formed XML ({cause}); save it again as SVG")
}

fn unescaped(raw: &str, dropped: &mut dyn FnMut(String)) -> String {
    let text = unescape_with(raw, |entity| {
        resolve_predefined_entity(entity).or_else(|| {
            dropped(format!("the entity `&{entity:.40};`"));
            Some("")
        })
    });
    text.map_or_else(|_| raw.to_owned(), |text| text.into_owned())
}

impl Tree<'_> {
    fn take(&mut self, event: Event) -> Result<(), String> {
        match event {
            Event::Start(start) => self.start(&start)?,
            Event::End(_) => _ = self.open.pop(),
            Event::Text(text) => self.text(&text),
            Event::CData(text) => self.text(&text),
            Event::GeneralRef(entity) => {
                let text =
                    unescaped(&format!("&{};", &*entity), &mut |what| self.omissions.note(self.line, what));
                self.text(&text);
            }
            Event::PI(instruction) if instruction.starts_with("xml-stylesheet") => {
                self.omissions.note(self.line, "the link to a style sheet".to_owned());
            }
            Event::Eof if self.nodes.is_empty() => {
                return Err("there is no <svg> element; save it as SVG".to_owned());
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
        self.nodes.push(Node { parent: self.parent(), line: self.line, ..node });
        index
    }

    fn start(&mut self, start: &BytesStart) -> Result<(), String> {
        let name = allowed::element(start.name().0);
        if self.nodes.is_empty() && name != Some("svg") {
            return Err("the first element is not <svg>; save it as SVG".to_owned());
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
            if has_place && !allowed::is_unseen(start.name().0) {
                self.omissions.note(self.line, format!("<{:.40}>", start.name().0));
            }
            self.open.push(None);
            return Ok(());
        };
        let is_drawn = allowed::is_drawn(name) && parent.is_none_or(|parent| parent.is_drawn);
        let mut node = Node { name, is_drawn, ..Node::default() };
        let dropped = &mut |what| self.omissions.note(self.line, what);
        if start.name().0.ends_with("switch") {
            dropped("the choice that <switch> makes; all that it holds is drawn".to_owned());
        }
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(ill_formed)?;
            let value = unescaped(&attribute.value, &mut |what| {
                if !allowed::is_unseen(attribute.key.0) {
                    dropped(what);
                }
            });
            let (list, kept) = match LABELS.iter().find(|&&label| label == attribute.key.0) {
                Some(&label) => (&mut node.labels, Some((label, value))),
                None => (&mut node.attributes, allowed::attribute(name, attribute.key.0, &value, dropped)),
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

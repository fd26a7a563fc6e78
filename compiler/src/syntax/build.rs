//! Builds the tree from the parser's pairs. The grammar guarantees each rule's children, so a
//! `None` here means only that an error was reported.

use pest::iterators::Pair;

use super::*;
use crate::diagnostic::Diagnostic;

type Node<'t> = Pair<'t, Rule>;

pub(super) struct Builder<'a> {
    pub text: &'a str,
    /// Where in `text` the parser's input began.
    pub offset: usize,
    pub file: u32,
    pub diagnostics: &'a mut Diagnostics,
}

/// A node's children, without punctuation.
fn children(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    use Rule::{close, close_list, equals, kw_step, open, open_list, plus};
    node.into_inner().filter(|child| {
        !matches!(child.as_rule(), equals | plus | open | close | open_list | close_list | kw_step)
    })
}

impl Builder<'_> {
    pub(super) fn item(&mut self, node: Node) -> Option<Item> {
        let rule = node.as_rule();
        match rule {
            Rule::font => return Some(Item::Font(self.font(node)?)),
            Rule::setting => return Some(Item::Setting(self.setting(node)?)),
            _ => {}
        }
        let doc = self.doc(&node);
        let mut rest = children(node).skip(1);
        match rule {
            Rule::include => return Some(Item::Use(self.quoted(&rest.next()?)?)),
            Rule::shared => return Some(Item::Shared(self.value(rest.next()?)?)),
            Rule::wire => {
                return Some(Item::Wire(rest.filter_map(|node| self.two_values(children(node))).collect()));
            }
            _ => {}
        }
        let name = self.word(&rest.next()?);
        let body = match rule {
            Rule::chip => return Some(Item::Chip(ChipBlock { name, doc, lines: self.chip_lines(rest) })),
            Rule::define => return Some(Item::Define(ChipBlock { name, doc, lines: self.chip_lines(rest) })),
            Rule::icon => Body::Icon(self.value(rest.next()?)?),
            Rule::bar => Body::Bar(self.value(rest.next()?)?),
            Rule::key => Body::Key(self.value(rest.next()?)?),
            Rule::port => Body::Port(self.value(rest.next()?)?, self.settings(rest)),
            Rule::choice => Body::Choice(self.settings(rest)),
            Rule::text => Body::Text(rest.filter_map(|node| self.part(node)).collect()),
            _ => {
                let (regions, settings): (Vec<_>, Vec<_>) =
                    rest.partition(|node| node.as_rule() == Rule::region);
                let regions = regions.into_iter().filter_map(|node| self.region(node)).collect();
                let (settings, fonts) = self.settings_and_fonts(settings.into_iter());
                Body::Matrix(Matrix { settings, fonts, regions })
            }
        };
        Some(Item::Element(Element { name, doc, body }))
    }

    fn region(&mut self, node: Node) -> Option<Region> {
        let doc = self.doc(&node);
        let mut rest = children(node);
        let kind = self.word(&rest.next()?);
        let name = self.word(&rest.next()?);
        let (settings, fonts) = self.settings_and_fonts(rest);
        Some(Region { kind, name, doc, settings, fonts })
    }

    fn settings_and_fonts<'t>(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> (Vec<Setting>, Vec<Font>) {
        let (fonts, settings): (Vec<_>, Vec<_>) = nodes.partition(|node| node.as_rule() == Rule::font);
        (self.settings(settings.into_iter()), fonts.into_iter().filter_map(|node| self.font(node)).collect())
    }

    fn part(&mut self, node: Node) -> Option<Part> {
        let rule = node.as_rule();
        match rule {
            Rule::font => return Some(Part::Font(self.font(node)?)),
            Rule::setting => return Some(Part::Setting(self.setting(node)?)),
            _ => {}
        }
        let mut rest = children(node).peekable();
        let keyword = self.word(&rest.next()?);
        Some(match rule {
            Rule::mark => Part::Mark(self.character(&rest.next()?)?, self.value(rest.next()?)?),
            Rule::marks => Part::Marks(self.character(&rest.next()?)?, self.value(rest.next()?)?),
            Rule::repeat => {
                let copies = match rest.next_if(|node| node.as_rule() == Rule::kw_at) {
                    Some(_) => Copies::At(self.value(rest.next()?)?),
                    None => self.two_values(&mut rest).map(|(count, step)| Copies::Even { count, step })?,
                };
                let by_pins = rest.next_if(|node| node.as_rule() == Rule::kw_pins).is_some();
                let reversing = rest
                    .next_if(|node| node.as_rule() == Rule::kw_reversing)
                    .and_then(|_| self.value(rest.next()?));
                Part::Repeat(Repeat {
                    copies,
                    by_pins,
                    reversing,
                    parts: rest.filter_map(|node| self.part(node)).collect(),
                })
            }
            _ => {
                let mut position = Position { shape: keyword, ties: Vec::new(), fonts: Vec::new() };
                for node in rest {
                    if node.as_rule() == Rule::font {
                        position.fonts.push(self.font(node)?);
                    } else {
                        let mut nodes: Vec<_> = children(node).collect();
                        let cells = self.value(nodes.pop()?)?;
                        position.ties.push((nodes.iter().map(|name| self.word(name)).collect(), cells));
                    }
                }
                Part::Position(position)
            }
        })
    }

    fn font(&mut self, node: Node) -> Option<Font> {
        let mut rest = children(node);
        let span = self.span(&rest.next()?);
        let glyph = |node| {
            let mut rest = children(node);
            Some((self.character(&rest.next()?)?, rest.filter_map(|form| self.value(form)).collect()))
        };
        Some(Font { span, glyphs: rest.filter_map(glyph).collect() })
    }

    fn chip_lines<'t>(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> Vec<ChipLine> {
        nodes.filter_map(|node| self.chip_line(node)).collect()
    }

    fn chip_line(&mut self, node: Node) -> Option<ChipLine> {
        let rule = node.as_rule();
        let doc = self.doc(&node);
        if rule == Rule::setting {
            return Some(ChipLine::Setting(self.setting(node)?));
        }
        let mut rest = children(node).peekable();
        let keyword = self.word(&rest.next()?);
        if rule == Rule::transfer {
            return self.two_values(rest).map(|(number, bits)| ChipLine::Transfer(number, bits));
        }
        let name = self.word(&rest.next()?);
        Some(match rule {
            Rule::evidence => ChipLine::Evidence {
                topic: name,
                level: self.word(&rest.next()?),
                source: self.quoted(&rest.next()?)?,
            },
            Rule::wiring => ChipLine::Wiring { topic: name, fact: self.quoted(&rest.next()?)? },
            Rule::when => {
                ChipLine::When(Setting { name, value: self.value(rest.next()?)?, doc }, self.chip_lines(rest))
            }
            _ => {
                let bits =
                    rest.next_if(|node| node.as_rule() == Rule::value).and_then(|node| self.value(node));
                let (clauses, alternatives): (Vec<_>, Vec<_>) =
                    rest.partition(|node| node.as_rule() == Rule::control_clause);
                let clauses = self.settings(clauses.into_iter());
                let alternatives =
                    alternatives.into_iter().filter_map(|node| self.alternative(node)).collect();
                ChipLine::Control(Control { name, doc, keyword, bits, clauses, alternatives })
            }
        })
    }

    fn alternative(&mut self, node: Node) -> Option<Alternative> {
        let mut rest = children(node).peekable();
        let label = self.value(rest.next()?)?;
        let code = rest.next_if(|node| node.as_rule() == Rule::number).and_then(|node| self.value(node));
        Some(Alternative { label, code, clauses: self.settings(rest) })
    }

    fn settings<'t>(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> Vec<Setting> {
        nodes.filter_map(|node| self.setting(node)).collect()
    }

    fn setting(&mut self, node: Node) -> Option<Setting> {
        let doc = self.doc(&node);
        let mut rest = children(node);
        Some(Setting { name: self.word(&rest.next()?), value: self.value(rest.next()?)?, doc })
    }

    fn two_values<'t>(&mut self, mut nodes: impl Iterator<Item = Node<'t>>) -> Option<(Value, Value)> {
        Some((self.value(nodes.next()?)?, self.value(nodes.next()?)?))
    }

    fn value(&mut self, node: Node) -> Option<Value> {
        let span = self.span(&node);
        let kind = match node.as_rule() {
            Rule::name => ValueKind::Name(self.word(&node).text),
            Rule::number => ValueKind::Number(node.as_str().replace([' ', '_'], "")),
            Rule::character => ValueKind::Character(self.character(&node)?),
            Rule::string => ValueKind::Text(self.quoted(&node)?.text),
            Rule::list => ValueKind::List(children(node).filter_map(|node| self.value(node)).collect()),
            _ => {
                let mut rest = node.into_inner().peekable();
                let first = self.atom(&mut rest)?;
                let Some(operator) = rest.next() else { return Some(first) };
                let second = self.atom(&mut rest)?;
                let span = Span { end: second.span.end, ..span };
                let pair = Box::new((first, second));
                let kind = if operator.as_rule() == Rule::range {
                    ValueKind::Range(pair)
                } else {
                    ValueKind::Times(pair)
                };
                return Some(Value { kind, span });
            }
        };
        Some(Value { kind, span })
    }

    fn atom<'t>(&mut self, nodes: &mut std::iter::Peekable<impl Iterator<Item = Node<'t>>>) -> Option<Value> {
        let first = nodes.next()?;
        if nodes.next_if(|node| node.as_rule() == Rule::dot).is_none() {
            return self.value(first);
        }
        let pin = self.word(&first);
        let common = self.word(&nodes.next()?);
        Some(Value {
            span: Span { end: common.span.end, ..pin.span },
            kind: ValueKind::Crossing(Box::new((pin, common))),
        })
    }

    fn span(&self, node: &Node) -> Span {
        let span = node.as_span();
        Span {
            file: self.file,
            start: (self.offset + span.start()) as u32,
            end: (self.offset + span.end()) as u32,
        }
    }

    fn word(&self, node: &Node) -> Word {
        Word { text: node.as_str().trim_start_matches("r#").to_owned(), span: self.span(node) }
    }

    fn quoted(&mut self, node: &Node) -> Option<Word> {
        let literal = node.as_str();
        let span = self.span(node);
        let text = unescape(&literal[1..literal.len() - 1]).ok_or_else(|| {
            Diagnostic::error("this has an unknown escape")
                .at(span)
                .help(r"write a backslash as `\\`, and paths with `/`")
        });
        Some(Word { text: self.diagnostics.keep(text)?, span })
    }

    fn character(&mut self, node: &Node) -> Option<char> {
        let Word { text, span } = self.quoted(node)?;
        let character = text.parse().ok().filter(|c: &char| !c.is_control());
        self.diagnostics
            .keep(character.ok_or_else(|| Diagnostic::error("expected one printable character").at(span)))
    }

    /// The `///` lines just above a node. The grammar skips them as comments, so they may stand anywhere.
    fn doc(&self, node: &Node) -> String {
        let Some(above) =
            self.text[..self.span(node).start as usize].trim_end_matches([' ', '\t']).strip_suffix('\n')
        else {
            return String::new();
        };
        let comments =
            above.rsplit('\n').map(str::trim).take_while(|line| line.is_empty() || line.starts_with("//"));
        let mut lines: Vec<_> = comments
            .filter_map(|line| line.strip_prefix("///"))
            .filter(|line| !line.starts_with('/'))
            .collect();
        lines.reverse();
        lines.into_iter().map(doc_line).collect::<Vec<_>>().join("\n")
    }
}

/// Resolves Rust's escapes.
fn unescape(literal: &str) -> Option<String> {
    let mut text = String::new();
    let mut rest = literal;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
        let (c, after) = match escape.split_at_checked(1)? {
            (quote @ ("\\" | "'" | "\""), after) => (quote.chars().next()?, after),
            ("x", after) => {
                after.split_at_checked(2).and_then(|(digits, after)| Some((code(digits)?, after)))?
            }
            ("u", after) => after
                .strip_prefix('{')?
                .split_once('}')
                .and_then(|(digits, after)| Some((code(digits)?, after)))?,
            _ => return None,
        };
        text.push_str(plain);
        text.push(c);
        rest = after;
    }
    Some(text + rest)
}

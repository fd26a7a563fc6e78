//! Style sheets: which of their rules are kept, and what those and the other styles say of an element.

use std::collections::HashMap;

use super::allowed::declarations;
use super::xml::Node;

/// Every rule of a style sheet is confined to the root, which has this class.
pub(super) const ROOT_CLASS: &str = "artwork";

pub(super) struct Rule {
    selectors: Vec<String>,
    declarations: String,
}

/// The plain rules of a style sheet, such as Illustrator's `.st0{fill:red}`.
pub(super) fn rules(sheet: &str, dropped: &mut dyn FnMut(String)) -> Vec<Rule> {
    let mut pieces = sheet.split("/*");
    let mut sheet = pieces.next().unwrap_or_default().to_owned();
    sheet.extend(pieces.filter_map(|piece| Some(piece.split_once("*/")?.1)));
    for at_rule in sheet.split('@').skip(1).filter_map(|rest| rest.split([' ', '{', ';', '\n']).next()) {
        dropped(format!("the style rule `@{at_rule:.40}`"));
    }

    let mut rules = Vec::new();
    let mut depth = 0_usize;
    for rule in sheet.split('}') {
        if let Some((before, body)) = rule.split_once('{').filter(|_| depth == 0) {
            let selectors = before.rsplit(';').next().unwrap_or_default();
            let is_plain = selectors
                .chars()
                .all(|character| character.is_alphanumeric() || " \n\t.#,>*-_".contains(character));
            if is_plain && !body.contains('{') {
                let selectors = selectors.split(',').map(|one| one.trim().to_owned()).collect();
                rules.push(Rule { selectors, declarations: declarations(body, dropped) });
            } else if !selectors.contains('@') {
                dropped(format!("the style rule for `{:.40}`", selectors.trim()));
            }
        }
        depth = (depth + rule.matches('{').count()).saturating_sub(1);
    }
    rules
}

/// The ways in which a selector can name an element, as `rect`, `#one` and `.st0`.
fn names_of(node: &Node) -> impl Iterator<Item = String> {
    let classes = node.get("class").unwrap_or_default().split_whitespace().map(|class| format!(".{class}"));
    [node.name.to_owned()].into_iter().chain(classes).chain(node.get("id").map(|id| format!("#{id}")))
}

/// The selector's first step, such as `svg.lcd` of `svg.lcd rect`, if that names the root.
fn step_for_root<'s>(selector: &'s str, root: &Node) -> Option<&'s str> {
    let step = selector.split([' ', '\n', '\t', '>']).next().filter(|step| !step.is_empty())?;
    let apart = step.replace('.', " .").replace('#', " #");
    apart.split_whitespace().all(|part| names_of(root).any(|name| name == part)).then_some(step)
}

impl Rule {
    /// As it is written out. It reaches only the drawing, even where that stands in somebody's page.
    pub fn confined(&self, root: &Node) -> String {
        let mut confined = Vec::new();
        for selector in &self.selectors {
            confined.push(format!(".{ROOT_CLASS} {selector}"));
            confined.extend(
                step_for_root(selector, root)
                    .map(|step| format!("{step}.{ROOT_CLASS}{}", &selector[step.len()..])),
            );
        }
        format!("{}{{{}}}", confined.join(","), self.declarations)
    }

    pub fn needs_class_of(&self, root: &Node) -> bool {
        self.selectors
            .iter()
            .filter_map(|selector| step_for_root(selector, root))
            .any(|step| step.contains('.'))
    }
}

/// Looks properties up. Of the style sheets it heeds the selectors that are a single name, which is what editors write.
pub(super) struct Styles<'a> {
    nodes: &'a [Node],
    by_selector: HashMap<&'a str, String>,
}

impl<'a> Styles<'a> {
    pub fn of(nodes: &'a [Node]) -> Self {
        let mut by_selector = HashMap::<&str, String>::new();
        for rule in nodes.iter().flat_map(|node| &node.rules) {
            // The few properties that are asked for, so that a huge sheet is not copied for each of its selectors.
            let wanted = ["display", "visibility", "fill", "stroke", "opacity"];
            let kept: String = wanted
                .iter()
                .filter_map(|name| Some(format!("{name}:{:.80};", value_in(&rule.declarations, name)?)))
                .collect();
            rule.selectors.iter().for_each(|selector| *by_selector.entry(selector).or_default() += &kept);
        }
        Self { nodes, by_selector }
    }

    /// The value that is set on the element itself.
    pub fn own(&self, index: usize, property: &str) -> Option<&str> {
        let node = &self.nodes[index];
        let by_rule = || {
            names_of(node).filter_map(|name| value_in(self.by_selector.get(name.as_str())?, property)).last()
        };
        node.get("style")
            .and_then(|style| value_in(style, property))
            .or_else(by_rule)
            .or(node.get(property).map(str::trim))
    }

    /// The element, and then each group that it is in.
    fn ancestry(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&index| self.nodes[index].parent)
    }

    pub fn inherited(&self, index: usize, property: &str) -> Option<&str> {
        self.ancestry(index).find_map(|index| self.own(index, property))
    }

    pub fn is_hidden(&self, index: usize) -> bool {
        self.ancestry(index).any(|index| self.own(index, "display") == Some("none"))
            || matches!(self.inherited(index, "visibility"), Some("hidden" | "collapse"))
    }
}

fn value_in<'d>(declarations: &'d str, property: &str) -> Option<&'d str> {
    declarations
        .rsplit(';')
        .find_map(|declaration| declaration.strip_prefix(property)?.strip_prefix(':'))
        .map(str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kept_and_dropped(sheet: &str) -> (String, Vec<String>) {
        let root = Node { name: "svg", attributes: vec![("class", "lcd big".to_owned())], ..Node::default() };
        let mut dropped = Vec::new();
        let rules = rules(sheet, &mut |what| dropped.push(what));
        (rules.iter().map(|rule| rule.confined(&root)).collect(), dropped)
    }

    #[test]
    fn a_style_sheet_keeps_its_plain_rules_and_reaches_only_the_drawing() {
        let sheet = "@import 'a'; /* } */ .a, body {fill: red !important; position: fixed} @media print { .b {fill: blue} \
                     .c {fill: blue} } @font-face {src: url(a)} ~ p {fill: red} .d{fill:url(a);stroke:none}";
        let (kept, dropped) = kept_and_dropped(sheet);
        assert_eq!(kept, ".artwork .a,.artwork body{fill:red ;}.artwork .d{stroke:none;}");
        let named: Vec<&str> = dropped.iter().filter_map(|what| what.split('`').nth(1)).collect();
        assert_eq!(named, ["@import", "@media", "@font-face", "!important", "position", "~ p", "fill"]);
    }

    #[test]
    fn a_rule_may_start_at_the_root() {
        assert_eq!(
            kept_and_dropped("svg.lcd>g{fill:red}").0,
            ".artwork svg.lcd>g,svg.lcd.artwork>g{fill:red;}"
        );
        assert_eq!(kept_and_dropped(".lcd.small g{fill:red}").0, ".artwork .lcd.small g{fill:red;}");
    }
}

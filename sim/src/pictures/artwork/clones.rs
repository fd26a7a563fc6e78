//! Finds the original of each `<use>`. Clones of clones multiply, and it is the browser that would expand them.

use std::collections::HashMap;

use lcd_layout_compiler::limits::ARTWORK_ELEMENTS;

use super::allowed::LINK;
use super::xml::Node;

/// Sets each clone's `original`. It fails if a clone is within its own original, or if there would be too many copies.
pub(super) fn link(nodes: &mut [Node]) -> Result<(), String> {
    // Of like ids, the first counts.
    let ids: HashMap<&str, usize> =
        nodes.iter().enumerate().rev().filter_map(|(index, node)| Some((node.get("id")?, index))).collect();
    let original = |node: &Node| {
        let id = node.get(LINK).filter(|_| node.name == "use")?.strip_prefix('#')?;
        ids.get(as_browsers_read(id).as_str()).or(ids.get(id)).copied()
    };
    let originals: Vec<Option<usize>> = nodes.iter().map(original).collect();
    for (node, original) in nodes.iter_mut().zip(originals) {
        node.original = original;
    }
    walk_all_copies(nodes)
}

/// A link is a URL, so `%61` is an `a`, and line breaks and blanks at its end count for nothing.
fn as_browsers_read(id: &str) -> String {
    let id = id.trim_end().replace(['\t', '\n', '\r'], "");
    let mut pieces = id.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn walk_all_copies(nodes: &[Node]) -> Result<(), String> {
    enum Step {
        Enter(usize),
        Leave(usize),
    }
    let mut is_open = vec![false; nodes.len()];
    let mut steps = vec![Step::Enter(0)];
    let mut count = 0;
    while let Some(step) = steps.pop() {
        match step {
            Step::Leave(index) => is_open[index] = false,
            Step::Enter(index) => {
                let node = &nodes[index];
                is_open[index] = true;
                count += 1;
                if node.original.is_some_and(|original| is_open[original]) {
                    return Err(format!(
                        "line {}: a clone refers to itself, or to a group that it is in; delete that <use>",
                        node.line
                    ));
                } else if count > ARTWORK_ELEMENTS {
                    return Err(format!(
                        "with its clones: it has more than the limit of {ARTWORK_ELEMENTS} elements; unlink or delete some"
                    ));
                }
                steps.push(Step::Leave(index));
                steps.extend(node.children.iter().copied().chain(node.original).map(Step::Enter));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_link_is_read_as_a_url() {
        assert_eq!(
            ["%610", "a\n0 ", "%C2%B0", "5%", "%°"].map(super::as_browsers_read),
            ["a0", "a0", "°", "5%", "%°"]
        );
    }
}

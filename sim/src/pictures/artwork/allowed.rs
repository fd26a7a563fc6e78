//! The parts of SVG that only draw. Nothing else reaches our output, so none of it runs a script or fetches a file.

/// Elements that are seen where they stand.
const DRAWN: &str = "svg g path rect circle ellipse line polyline polygon text tspan textPath use image";
/// Elements that describe, or that others refer to.
const UNDRAWN: &str = "title style defs symbol marker pattern clipPath mask linearGradient radialGradient stop filter \
    feBlend feColorMatrix feComponentTransfer feComposite feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feMerge feMergeNode feMorphology feOffset feTurbulence feDisplacementMap feTile";

/// Attributes that are also properties of a style.
const PROPERTIES: &str = "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin \
    stroke-miterlimit stroke-dasharray stroke-dashoffset opacity color display visibility overflow paint-order \
    vector-effect shape-rendering image-rendering mix-blend-mode isolation clip-path clip-rule mask mask-type filter marker-start \
    marker-mid marker-end stop-color stop-opacity flood-color flood-opacity color-interpolation-filters transform \
    transform-origin transform-box font font-family font-size font-weight font-style font-stretch font-variant text-anchor \
    text-align text-decoration letter-spacing word-spacing line-height white-space writing-mode dominant-baseline baseline-shift";
const GEOMETRY: &str = "x y x1 y1 x2 y2 cx cy fx fy fr r rx ry dx dy width height d points rotate pathLength textLength \
    lengthAdjust startOffset viewBox preserveAspectRatio offset spreadMethod gradientUnits gradientTransform patternUnits \
    patternContentUnits patternTransform clipPathUnits maskUnits maskContentUnits markerUnits markerWidth markerHeight \
    refX refY orient filterUnits primitiveUnits in in2 result mode type values operator k1 k2 k3 k4 radius stdDeviation \
    tableValues slope intercept amplitude exponent baseFrequency numOctaves seed stitchTiles scale xChannelSelector \
    yChannelSelector xml:space";

/// Elements, attributes and properties that a browser draws nothing for, so that dropping them is not worth a word.
const UNSEEN: &str = "metadata desc version baseProfile xmlns role focusable tabindex name lang target rel cursor \
    pointer-events user-select enable-background solid-color solid-opacity color-rendering block-progression shape-padding \
    shape-inside shape-margin inline-size text-indent text-orientation text-decoration-style text-decoration-color";
/// Inkscape writes many properties out with these values, which are their defaults.
const DEFAULTS: &str = "none normal auto ltr sRGB";

const FUNCTIONS: &str = "rgb rgba hsl hsla matrix translate scale rotate skewx skewy blur";
const BITMAPS: [&str; 6] = ["png", "jpeg", "jpg", "gif", "webp", "bmp"];

pub(super) const LINK: &str = "xlink:href";

fn find(list: &'static str, name: &str) -> Option<&'static str> {
    list.split(' ').find(|known| *known == name)
}

/// What an element becomes, if it is kept.
pub(super) fn element(name: &str) -> Option<&'static str> {
    match name.strip_prefix("svg:").unwrap_or(name) {
        // Of a link and of a switch, what they hold is kept.
        "a" | "switch" => Some("g"),
        name => find(DRAWN, name).or_else(|| find(UNDRAWN, name)),
    }
}

pub(super) fn is_drawn(element: &str) -> bool {
    find(DRAWN, element).is_some()
}

/// Whether a name is an editor's own, such as `sodipodi:namedview`, or another one that changes no picture.
pub(super) fn is_unseen(name: &str) -> bool {
    let has_prefix = name.contains(':') && !name.starts_with("svg:") && !name.ends_with(":href");
    has_prefix
        || ["data-", "aria-", "-inkscape-"].iter().any(|start| name.starts_with(start))
        || find(UNSEEN, name).is_some()
}

/// What an attribute becomes, if it is kept. `dropped` is told of anything that a browser would have heeded.
pub(super) fn attribute(
    element: &str,
    name: &str,
    value: &str,
    dropped: &mut dyn FnMut(String),
) -> Option<(&'static str, String)> {
    let kept = match name {
        "style" => return Some(("style", declarations(value, dropped))),
        "id" => Some("id"),
        "class" => Some("class"),
        _ if name == "href" || name.ends_with(":href") => {
            let is_kept = is_inner_link(element, value);
            // What was an `<a>` is a group by now, and its link was never seen.
            if !is_kept && element != "g" {
                dropped(format!("the link from <{element}> to `{value:.40}`"));
            }
            return is_kept.then(|| (LINK, value.to_owned()));
        }
        _ => find(GEOMETRY, name).or_else(|| find(PROPERTIES, name)).filter(|_| is_plain(value)),
    };
    if kept.is_none() && !is_unseen(name) {
        dropped(format!("the attribute `{name:.40}`"));
    }
    Some((kept?, value.to_owned()))
}

fn is_inner_link(element: &str, link: &str) -> bool {
    let is_bitmap = |format| link.starts_with(&format!("data:image/{format};base64,"));
    if element == "image" { BITMAPS.iter().any(is_bitmap) } else { link.starts_with('#') }
}

/// Whether a value calls only functions of colour and geometry, and refers only to the drawing's own elements.
fn is_plain(value: &str) -> bool {
    let is_harmless = |(place, _)| {
        let before: &str = &value[..place];
        let mut names =
            before.trim_end().rsplit(|character: char| !character.is_alphanumeric() && character != '-');
        match names.next().unwrap_or_default().to_ascii_lowercase().as_str() {
            "url" => value[place + 1..].trim_start_matches(['"', '\'']).starts_with('#'),
            name => find(FUNCTIONS, name).is_some(),
        }
    };
    let is_closed = |quote| value.matches(quote).count().is_multiple_of(2);
    !value.contains(['\\', '{', '}', ';', '<', '@', '*', '!'])
        && is_closed('"')
        && is_closed('\'')
        && value.match_indices('(').all(is_harmless)
}

/// The declarations that are kept, each with a semicolon after it.
pub(super) fn declarations(style: &str, dropped: &mut dyn FnMut(String)) -> String {
    let mut kept = String::new();
    for (name, written) in style.split(';').filter_map(|declaration| declaration.split_once(':')) {
        let (name, value) = (name.trim(), written.trim().trim_end_matches("!important"));
        if find(PROPERTIES, name).is_some() && is_plain(value) {
            kept += &format!("{name}:{value};");
            if value != written.trim() {
                dropped("`!important`".to_owned());
            }
        } else if !is_unseen(name) && find(DEFAULTS, value).is_none() {
            dropped(format!("the style `{name:.40}`"));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_may_refer_only_to_the_drawing() {
        for value in ["url(#a) red", "url('#a')", "translate(1 2)rotate (3)", "M0 0h5", "'DejaVu Sans'"] {
            assert!(is_plain(value), "{value}");
        }
        for value in [
            "url(a.svg#b)",
            "URL( //a )",
            r"\75rl(a)",
            "image-set('a' 1x)",
            "url(#a) url(b)",
            "'open",
            "u/**/rl(#a)",
        ] {
            assert!(!is_plain(value), "{value}");
        }
    }
}

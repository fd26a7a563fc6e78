//! The parts of SVG that only draw. Nothing else reaches our output, so none of it runs a script or fetches a file.

/// Elements that are seen where they stand.
const DRAWN: &str = "svg g path rect circle ellipse line polyline polygon text tspan textPath use image";
/// Elements that describe, or that others refer to.
const UNDRAWN: &str = "title style defs symbol marker pattern clipPath mask linearGradient radialGradient stop filter \
    feBlend feColorMatrix feComponentTransfer feComposite feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feMerge feMergeNode feMorphology feOffset";

/// Attributes that are also properties of a style.
const PROPERTIES: &str = "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin \
    stroke-miterlimit stroke-dasharray stroke-dashoffset opacity color display visibility overflow paint-order \
    vector-effect shape-rendering image-rendering mix-blend-mode isolation clip-path clip-rule mask filter marker-start \
    marker-mid marker-end stop-color stop-opacity flood-color flood-opacity color-interpolation-filters transform \
    transform-origin transform-box font font-family font-size font-weight font-style font-stretch font-variant text-anchor \
    text-align text-decoration letter-spacing word-spacing line-height white-space writing-mode dominant-baseline baseline-shift";
const GEOMETRY: &str = "x y x1 y1 x2 y2 cx cy fx fy fr r rx ry dx dy width height d points rotate pathLength textLength \
    lengthAdjust startOffset viewBox preserveAspectRatio offset spreadMethod gradientUnits gradientTransform patternUnits \
    patternContentUnits patternTransform clipPathUnits maskUnits maskContentUnits markerUnits markerWidth markerHeight \
    refX refY orient filterUnits primitiveUnits in in2 result mode type values operator k1 k2 k3 k4 radius stdDeviation \
    tableValues slope intercept amplitude exponent xml:space";

const FUNCTIONS: &str = "rgb rgba hsl hsla matrix translate scale rotate skewx skewy blur";
const BITMAPS: [&str; 6] = ["png", "jpeg", "jpg", "gif", "webp", "bmp"];

/// Every rule of a style sheet is confined to the root, which has this class.
pub(super) const ROOT_CLASS: &str = "artwork";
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

/// What an attribute becomes, if it is kept.
pub(super) fn attribute(element: &str, name: &str, value: &str) -> Option<(&'static str, String)> {
    let kept = match name {
        "style" => return Some(("style", declarations(value))),
        "id" => "id",
        "class" => "class",
        _ if name == "href" || name.ends_with(":href") => is_inner_link(element, value).then_some(LINK)?,
        _ => find(GEOMETRY, name).or_else(|| find(PROPERTIES, name)).filter(|_| is_plain(value))?,
    };
    Some((kept, value.to_owned()))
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
fn declarations(style: &str) -> String {
    let kept = style.split(';').filter_map(|declaration| {
        let (name, value) = declaration.split_once(':')?;
        let value = value.trim().trim_end_matches("!important");
        find(PROPERTIES, name.trim()).filter(|_| is_plain(value)).map(|name| format!("{name}:{value};"))
    });
    kept.collect()
}

/// The plain rules of a style sheet, such as Illustrator's `.st0{fill:red}`. At-rules are dropped.
pub(super) fn style_sheet(sheet: &str) -> String {
    let mut pieces = sheet.split("/*");
    let mut sheet = pieces.next().unwrap_or_default().to_owned();
    sheet.extend(pieces.filter_map(|piece| Some(piece.split_once("*/")?.1)));

    let mut kept = String::new();
    let mut depth = 0_usize;
    for rule in sheet.split('}') {
        if let Some((before, body)) =
            rule.split_once('{').filter(|(_, body)| depth == 0 && !body.contains('{'))
        {
            let selectors = before.rsplit(';').next().unwrap_or_default();
            if selectors
                .chars()
                .all(|character| character.is_alphanumeric() || " \n\t.#,>*-_".contains(character))
            {
                let confined: Vec<String> =
                    selectors.split(',').map(|one| format!(".{ROOT_CLASS} {}", one.trim())).collect();
                kept += &format!("{}{{{}}}", confined.join(","), declarations(body));
            }
        }
        depth = (depth + rule.matches('{').count()).saturating_sub(1);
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

    #[test]
    fn a_style_sheet_keeps_its_plain_rules_and_reaches_only_the_drawing() {
        let sheet = "@import 'a'; /* } */ .a, body {fill: red !important; position: fixed} @media print { .b {fill: blue} \
                     .c {fill: blue} } @font-face {src: url(a)} ~ p {fill: red} .d{fill:url(a);stroke:none}";
        assert_eq!(style_sheet(sheet), ".artwork .a,.artwork body{fill:red ;}.artwork .d{stroke:none;}");
    }
}

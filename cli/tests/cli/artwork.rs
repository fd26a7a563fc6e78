//! Drawings of the glass.

use std::collections::BTreeSet;

use lcd_layout_compiler::builtin::LAYOUTS;

use crate::{Ran, TOYOTA, file, name, run, saved_forms};

const LAYOUT: &str =
    "chip LC75853 icon fm = D1 icon am = S1.COM2 bar signal = [D3, D4] choice band { one = D5, two = D6 }
    text main { digit { b+c = D7, g = D8 } mark '.' = D9 } key fm = KD1 key power = KD2";

fn svg(body: &str) -> String {
    format!("<svg viewBox='0 0 9 9'>{body}</svg>")
}

fn with_drawing(command: &str, drawing: impl AsRef<[u8]>, more: &[&str]) -> Ran {
    run(&[&[command, name(&file(LAYOUT)), "--artwork", name(&file(drawing))], more].concat())
}

fn picture(drawing: impl AsRef<[u8]>, content: &[&str]) -> String {
    with_drawing("render", drawing, &[content, &["--format", "svg"]].concat()).ok()
}

/// The value of an attribute on each lit shape.
fn lit<'a>(picture: &'a str, attribute: &str) -> Vec<&'a str> {
    let tags = picture.split('<').filter(|tag| tag.contains("opacity:1\""));
    tags.filter_map(|tag| tag.split_once(&format!(" {attribute}=\""))?.1.split('"').next()).collect()
}

#[test]
fn every_way_to_label_lights_its_shape() {
    let drawing = svg("<path id='fm' class='id'/><path id='fm' class='again' opacity='0' style='opacity:0'/>
        <path inkscape:label='signal.1' id='am' class='label'/><path class='title'><title> band.two </title></path>
        <path id='D2' class='bit'/><path id='S2.COM1' class='cell'/><path data-seg='3' data-com='1' id='fm' class='numbers'/>
        <g id='main.0.c' class='group'><path/><path/></g><path inkscape:label=\"main.1'.'\" class='mark'/>
        <g id='main.0.g'><path class='inherits'/><path id='am' class='own'/></g><defs><path id='fm' class='unseen'/></defs>");
    for (content, classes) in [
        ("fm=on", &["id", "again"][..]),
        ("signal=2", &["label", "cell"]),
        ("band=two", &["title"]),
        ("am=on", &["bit", "own"]),
        ("main=1.", &["numbers", "group", "mark"]),
        ("main=-", &["inherits"]),
    ] {
        assert_eq!(lit(&picture(&drawing, &[content]), "class"), classes, "{content}");
    }
    assert_eq!(lit(&picture(&drawing, &["fm=on", "blank=on"]), "class"), [""; 0]);
    let keys =
        picture(svg("<path id='fm'/><path id='key.fm'/><g id='power'><path/></g><path id='KD30'/>"), &[]);
    assert!(["1", "2", "30"].iter().all(|number| keys.contains(&format!("data-key=\"{number}\""))));
}

#[test]
fn a_drawing_may_be_saved_in_any_form() {
    let drawing = "<?xml version='1.0'?>\n<!DOCTYPE svg [ <!ENTITY ns 'a>b'> ]>\n<!-- <svg> -->\n\
        <svg:svg xmlns='&ns;' width='1in' height='48'>\n<svg:text id='fm' i:own='1'>°C &amp; &#70;</svg:text></svg:svg>\n";
    let expected = picture(drawing, &["fm=on"]);
    assert!(
        expected.contains("viewBox=\"0 0 96 48\"") && expected.contains("opacity:1\">°C &amp; F<"),
        "{expected}"
    );
    for form in saved_forms(drawing) {
        assert_eq!(picture(form, &["fm=on"]), expected);
    }
}

#[test]
fn check_names_what_has_no_shape_and_what_matches_nothing() {
    let drawing = svg("<g id='layer1' inkscape:label='Front'><path id='fm'/><path id='path12'/><path id='amm'/></g>
        <g id='main'><path id='main.0.b'/><path id='main.0.a'/></g><path data-seg='99' data-com='1'/><path id='D3'/>");
    let report = with_drawing("check", drawing, &[]).ok();
    assert!(report.contains(
        "no shape: D2 (am), D4 (signal.2), D5 (band.one), D6 (band.two), D8 (main.0.g), D9 (main.1'.')\n"
    ));
    assert!(
        report.contains("match nothing: `data-seg=\"99\" data-com=\"1\"`, `main.0.a`, `amm`\n"),
        "{report}"
    );
}

#[test]
fn a_hidden_shape_does_not_count_and_an_editors_ids_are_passed_over() {
    let drawing = svg("<style>.off{display:none}</style><path id='fm'/><path id='Vector_12'/><rect id='Rectangle 3'/>
        <g class='off'><path id='am'/></g><g visibility='hidden'><path id='D3'/><path id='D4' style='visibility:visible'/></g>");
    let report = with_drawing("check", drawing, &[]).ok();
    assert!(
        report.contains("no shape: D2 (am), D3 (signal.1), D5") && !report.contains("match nothing"),
        "{report}"
    );
}

#[test]
fn nothing_that_runs_or_fetches_reaches_the_output() {
    let drawing = "<?xml-stylesheet href='bad.css'?><!DOCTYPE svg [<!ENTITY own 'bad'><!ENTITY file SYSTEM 'bad'>]>
        <svg onload='bad()' style='background:url(bad)'><script>bad()</script><s:script>bad()</s:script>
        <style>@import 'bad'; .a{fill:url(//bad);stroke:red}</style><foreignObject><p>bad</p></foreignObject>
        <a href='javascript:bad()'><path id='fm' ONCLICK='bad()' fill='url(bad#a)' style='fill:\\75rl(bad)' d='&own;'/></a>
        <image href='bad.png'/><image x:href='data:image/svg+xml;base64,bad'/><image href='data:image/png;base64,good'/>
        <use xlink:href='bad.svg#a'/><set attributeName='href' to='bad'/><filter><feImage href='bad'/></filter>
        <text id='\"&gt;'>&own;&file;<![CDATA[</script>]]></text></svg>";
    let picture = picture(drawing, &[]);
    assert!(!picture.contains("bad") && !picture.contains("</script"), "{picture}");
    assert!(
        ["base64,good", "stroke:red", "id=\"&quot;&gt;\""].iter().all(|kept| picture.contains(kept)),
        "{picture}"
    );
}

#[test]
fn a_faulty_drawing_gets_its_place_its_cause_and_a_mend() {
    let clones: String =
        (1..30).map(|n| format!("<g id='c{n}'><use href='#c{0}'/><use href='#c{0}'/></g>", n + 1)).collect();
    for (drawing, message) in [
        (
            svg("<path id='path1'/>"),
            "give each shape or group an id, an Inkscape label or a <title>: a name such as `fm`",
        ),
        (svg("\n<g>\n</path>"), "line 3: this is not well-formed XML"),
        ("<svg><path id='fm'/>".to_owned(), "ends before its </svg>"),
        ("<html/>".to_owned(), "is not <svg>"),
        (String::new(), "no <svg> element"),
        (svg(&"<g>".repeat(10_000)), "nested past the limit of 200"),
        (svg(&"<g/>".repeat(200_000)), "limit of 200000 elements"),
        (svg(&clones), "with its clones"),
        (svg(&clones.replace("#c", "#%63")), "with its clones"),
        (svg("<g id='a'>\n<use href='#a'/></g>"), "line 2: a clone refers to itself"),
        (svg("<symbol><path id='fm'/></symbol>"), "the label `fm`, which is inside <symbol>"),
        (" ".repeat(17 << 20), "limit of 16 MiB"),
    ] {
        with_drawing("check", drawing, &[]).fails(1, message);
    }
    run(&["check", name(&file("chip LC75853 artwork = \"gone.svg\""))])
        .fails(1, "gone.svg`: there is no such file");
}

#[test]
fn the_drawing_to_start_from_has_every_cell() {
    for (layout, _) in LAYOUTS.iter().filter(|layout| !layout.0.starts_with("glass")) {
        // Saved as plain SVG, it loses Inkscape's own attributes.
        let drawing =
            file(run(&["render", layout, "--format", "artwork"]).ok().replace("inkscape:label", "data-lost"));
        let report = run(&["check", layout, "--artwork", name(&drawing)]).ok();
        assert!(
            report.contains("artwork ") && !report.contains("no shape") && !report.contains("match nothing"),
            "{report}"
        );
    }
}

/// The cells of the lit shapes must be the set bits.
fn assert_lights_its_bits(layout: &str, drawing: &str, content: &[&str]) {
    let render =
        |format| run(&[&["render", layout, "--artwork", drawing, "--format", format], content].concat()).ok();
    let (picture, bits) = (render("svg"), render("bits"));
    let cells = lit(&picture, "data-cells").into_iter().flat_map(|cells| cells.split(' '));
    let expected: BTreeSet<usize> = bits.match_indices('1').map(|(cell, _)| cell).collect();
    assert_eq!(cells.map(|cell| cell.parse().unwrap()).collect::<BTreeSet<usize>>(), expected);
}

#[test]
fn pixels_and_the_toyota_drawing_light_with_their_bits() {
    let drawing = file(run(&["render", "lc7930_matrix", "--format", "artwork"]).ok());
    assert_lights_its_bits("lc7930_matrix", name(&drawing), &["D1=on", "D77=on"]);
    assert!(!run(&["check", "examples/radio_live/toyota.lcd"]).ok().contains("no shape"));
    assert_lights_its_bits(
        TOYOTA,
        "examples/radio_live/toyota.svg",
        &["main=12:34.5", "band=two", "preset=13"],
    );
}

#[test]
#[ignore = "needs ARTWORK, a folder with Sensor Watch's drawing and the FeatherWing's"]
fn real_drawings_work_as_they_are() {
    let [watch, wing] = ["sensor_watch_f91w", "featherwing"]
        .map(|name| format!("{}/{name}.svg", std::env::var("ARTWORK").unwrap()));
    assert!(!run(&["check", "casio_f91w", "--artwork", &watch]).ok().contains("no shape"));
    assert_lights_its_bits("casio_f91w", &watch, &["time=12:3456", "weekday=TU", "day=31", "bell=on"]);
    run(&["check", TOYOTA, "--artwork", &wing]).fails(1, "no shape with a label");
    assert!(
        run(&["check", "casio_f91w", "--artwork", &wing]).messages.contains("give each shape or group an id")
    );
}

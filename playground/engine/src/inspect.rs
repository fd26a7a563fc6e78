//! What the page shows of a layout beside its picture.

use lcd_layout_c::{Language, Origin, Prefix, header};
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Diagnostic, Files, Sources, compile_file};
use serde_json::{Value, json};

use crate::inputs::inputs;
use crate::rust_program::rust_program;

pub(crate) fn inspect(file: &str, files: &Files) -> Value {
    let compilation = compile_file(file, files);
    let problems = compilation.diagnostics.iter().map(|diagnostic| problem(diagnostic, &compilation.sources));
    let good_layout = compilation.layout.as_ref().filter(|_| !compilation.diagnostics.has_errors());
    json!({
        "problems": problems.collect::<Value>(),
        "chip": compilation.layout.as_ref().map(|layout| &layout.chip.name),
        "inputs": good_layout.map(inputs),
        "programs": good_layout.map(|layout| programs(layout, file)),
        "noHeader": good_layout.and_then(|layout| example(layout, file, Language::Arduino).err()),
    })
}

fn problem(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    // JavaScript counts text in units of UTF-16.
    let offset = |byte: u32| sources.get(0).text[..byte as usize].encode_utf16().count();
    let in_editor = diagnostic.labels.iter().filter(|(span, _)| span.file == 0);
    let places = in_editor
        .map(|(span, label)| json!({ "from": offset(span.start), "to": offset(span.end), "label": label }));
    json!({
        "isError": diagnostic.is_error,
        "message": diagnostic.message,
        "help": diagnostic.help,
        "places": places.collect::<Value>(),
        "report": diagnostic.render(sources, false),
    })
}

/// The first program that goes with a header, or the reason why the layout can have none.
fn example(layout: &Layout, file: &str, language: Language) -> Result<String, String> {
    let prefix: Prefix = "glass".parse().expect("it is a name in C");
    let header = header(layout, &prefix, language, Origin { layout: file, command: "" });
    header.map(|header| header.example).map_err(|error| error.to_string())
}

fn programs(layout: &Layout, file: &str) -> Value {
    let in_c = |language| example(layout, file, language).unwrap_or_else(|reason| format!("// {reason}\n"));
    json!({ "arduino": in_c(Language::Arduino), "c": in_c(Language::C), "rust": rust_program(layout, file) })
}

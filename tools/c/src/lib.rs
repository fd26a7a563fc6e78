//! Compiles a layout to one header for C or Arduino. It is an inner crate of the `lcd-layout` command: its Rust API is not stable.
//!
//! The C stands in `templates/`. This code only chooses among those files, and fills them with the tables of the
//! compiler's plan, so that a frame has the same bytes in C as in Rust.

mod arduino;
mod comment;
mod error;
mod example;
mod fields;
mod frame;
mod glyphs;
mod handle;
mod introduction;
mod names;
mod records;
mod sending;
mod states;
mod tables;
mod template;
mod wiring;

use std::collections::BTreeSet;

pub use error::Error;
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_compiler::plan::{self, Arena, Plan};
pub use names::Prefix;

use handle::Handle;
use tables::Tables;
use template::template;

/// What a header is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Functions for C99 and C++11.
    C,
    /// Those functions, and a class over them.
    Arduino,
}

/// How a header came to be, for its first lines.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    /// The layout's file.
    pub layout: &'a str,
    /// The command that makes the header again.
    pub command: &'a str,
}

/// What a layout compiles to.
#[derive(Clone, Debug)]
pub struct Header {
    /// The file.
    pub text: String,
    /// The first program that it opens with.
    pub example: String,
}

/// What each part of the header is made from.
struct Writer<'a> {
    layout: &'a Layout,
    plan: &'a Plan<'a>,
    prefix: &'a Prefix,
    /// As [`wiring::has_byte_positions`].
    has_byte_positions: bool,
    tables: Tables,
    /// The elements and controls that have been written.
    handles: Vec<Handle<'a>>,
    /// The templates of routines that only some elements need.
    needed_routines: BTreeSet<&'static str>,
    /// The names that come from the layout's, each with what it names.
    public_names: Vec<(String, String)>,
}

/// The header of a layout.
///
/// # Errors
/// If the layout needs what the header does not do, or two of its names would be one in C.
pub fn header(layout: &Layout, prefix: &Prefix, language: Language, origin: Origin) -> Result<Header, Error> {
    check_support(layout)?;
    let arena = Arena::new();
    let plan = plan::plan(&arena, layout, &[]);
    let mut writer = Writer {
        layout,
        plan: &plan,
        prefix,
        has_byte_positions: wiring::has_byte_positions(layout, &plan),
        tables: Tables::default(),
        handles: Vec::new(),
        needed_routines: BTreeSet::new(),
        public_names: Vec::new(),
    };

    let elements = [writer.elements(), writer.keys()].join("\n");
    let driver = writer.driver(language);
    let mut sending = driver.as_ref().map(|driver| writer.with_macros(driver, language)).unwrap_or_default();
    let mut includes = String::new();
    if language == Language::Arduino {
        includes = arduino::includes(driver.as_ref());
        sending += &writer.class(driver.as_ref())?;
    }
    let packing = writer.packing(elements);
    names::check_distinct(prefix, &writer.public_names)?;

    let example = writer.example(language, driver.as_ref());
    let text = prefix.fill(
        template!("header.h"),
        &[
            ("introduction", &writer.introduction(language, origin, &example, driver.as_ref())),
            ("fingerprint", &fingerprint(&packing)),
            ("includes", &includes),
            ("before_code", &template!("before_code.h")),
            ("packing", &packing),
            ("after_code", &template!("after_code.h")),
            ("sending", &sending),
        ],
    );
    Ok(Header { text, example })
}

impl Writer<'_> {
    /// All that writes to a frame, in the order that C needs: types, tables, routines, and then the elements' functions.
    fn packing(&mut self, elements: String) -> String {
        let banner = |title: &str| format!("/* ======== {title} ======== */\n");
        let fields = self.field_code();
        let mut parts = vec![banner("The frame"), self.frame(), fields.types];
        parts.extend(self.needed_routines.iter().map(|code| self.prefix.rename(code)));
        parts.extend([
            banner("The tables of this glass"),
            self.tables.definitions(self.prefix),
            fields.records,
        ]);
        parts.extend([fields.routines, banner("The functions of each element and control"), elements]);
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

/// Tells two headers apart. It is FNV-1a, cut to 31 bits so that any preprocessor can compare it.
fn fingerprint(code: &str) -> u32 {
    code.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)) >> 1
}

fn check_support(layout: &Layout) -> Result<(), Error> {
    let matrix = layout.elements.iter().find(|element| matches!(element.kind, Kind::Matrix(_)));
    match (&layout.chip.bus, matrix) {
        (_, Some(matrix)) => Err(Error::Pixels { matrix: matrix.name.clone() }),
        (Bus::Lc73101(_), _) => Err(Error::PixelChip { chip: layout.chip.name.clone() }),
        (Bus::Lc7930(_), _) if layout.chip.commons.len() > 1 => {
            Err(Error::Multiplexed { chip: layout.chip.title() })
        }
        _ => Ok(()),
    }
}

//! Text fields: their types, their records and their functions.

use lcd_layout_compiler::model::Text;
use lcd_layout_tables::{FieldTable, WireBit};

use crate::Writer;
use crate::comment::comment;
use crate::glyphs::{Item, NO_CHARACTER};
use crate::handle::{Sort, TextHandle};
use crate::records::Records;
use crate::states::Named;
use crate::tables::{Holding, Needed, unsigned};
use crate::template::template;
use crate::wiring::{WiredPosition, wired};

/// One more than the 16 digits of a double with nine decimals, and a digit that rounding adds.
const LEAST_DIGITS: usize = 27;
/// Each constant, and the bit that it stands for.
const STYLES: [(&str, &str); 4] = [
    ("ZERO_PADDED", "IS_ZERO_PADDED_"),
    ("LEFT_ALIGNED", "IS_LEFT_ALIGNED_"),
    ("UNSIGNED", "IS_UNSIGNED_"),
    ("HEXADECIMAL", "IS_HEXADECIMAL_"),
];

/// What all the fields share. Each is empty if the layout has no field.
#[derive(Default)]
pub(crate) struct FieldCode {
    pub types: String,
    pub records: String,
    pub routines: String,
}

/// The most cells that a position has.
fn stride(field: &Text) -> usize {
    field.positions.iter().map(|position| position.cells.len()).max().unwrap_or(0)
}

fn mark_cells(field: &Text) -> usize {
    field.marks.iter().map(|mark| mark.cells.len()).sum()
}

fn highest_character(field: &Text) -> Option<char> {
    let letters =
        field.positions.iter().filter_map(|position| position.glyphs.cells.keys().next_back().copied());
    letters.chain(field.marks.iter().map(|mark| mark.character)).max()
}

impl<'a> Writer<'a> {
    /// The fields that have been written, with their names.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (&str, &TextHandle<'a>)> {
        self.handles.iter().filter_map(|handle| match &handle.sort {
            Sort::Text(field) => Some((handle.name.as_str(), field)),
            _ => None,
        })
    }

    /// It follows the elements, which make the tables that it refers to.
    pub(crate) fn field_code(&mut self) -> FieldCode {
        let fields: Vec<TextHandle> = self.fields().map(|(_, field)| field.clone()).collect();
        if fields.is_empty() {
            return FieldCode::default();
        }
        FieldCode {
            types: self.field_types(&fields),
            records: self.field_records(&fields),
            routines: self.field_routines(&fields),
        }
    }

    fn field_types(&mut self, fields: &[TextHandle]) -> String {
        let most_cells = fields.iter().map(|field| stride(field.model)).max().unwrap_or(0);
        let is_narrow = fields.iter().all(|field| highest_character(field.model) < Some(NO_CHARACTER));
        let mut segments = String::new();
        let mut segment_bits = 32;
        for (name, set) in self.layout.strokes.all() {
            let constant = self.constant(&["segment", name], format!("the segment `{name}`"));
            segments += &format!("#define {constant} (({}_segments){:#X}u)\n", self.prefix, set.0);
            segment_bits = segment_bits.max(set.0.ilog2() as usize + 1);
        }
        let mut styles = String::new();
        for (name, bit) in STYLES {
            // A choice's state may have the same name in C as one of these styles. Released layouts must keep compiling, so the state wins.
            let constant = self.prefix.constant(&[name]);
            if self.public_names.iter().all(|(taken, _)| *taken != constant) {
                styles += &self.prefix.rename(&format!("#define GLASS_{name} GLASS_{bit}\n"));
            }
        }
        self.prefix.fill(
            template!("writing/types.h"),
            &[
                ("character_type", &unsigned(if is_narrow { 16 } else { 32 })),
                ("glyph_type", &unsigned(most_cells)),
                ("segments_type", &unsigned(segment_bits)),
                ("segments", &segments),
                ("styles", &styles),
            ],
        )
    }

    fn field_records(&self, fields: &[TextHandle]) -> String {
        let each = || fields.iter();
        let has_leading_mark = |field: &TextHandle| field.model.marks.iter().any(|mark| mark.gap == 0);
        let records = Records::new("glass_field_")
            .table("glass_index_", "cells", each().map(|field| field.cells.clone()))
            .table("glass_mark_cell_", "marks", each().map(|field| field.marks.clone()))
            .number("glass_index_", "mark_cells", each().map(|field| mark_cells(field.model)))
            .number("uint8_t", "stride", each().map(|field| stride(field.model)))
            .number("uint8_t", "half_digits", each().map(|field| field.half_digits))
            .number("bool", "has_half_minus", each().map(|field| field.half_digit_has_minus))
            .number("bool", "has_leading_mark", each().map(has_leading_mark))
            .number("bool", "is_uneven", each().map(|field| field.is_uneven))
            .number("bool", "has_inner_minus", each().map(|field| field.has_inner_minus))
            // It is never 0, which in C stands for none.
            .number(
                "uint8_t",
                "first_signed_gap",
                each().map(|field| u8::try_from(field.first_signed_gap).unwrap_or(0)),
            )
            .number("bool", "is_right_aligned", each().map(|field| field.model.right))
            .number("uint8_t", "positions", each().map(|field| field.model.positions.len()));
        let mut code =
            "/* A text field. `cells` has the bits of each position in turn, `stride` for each. */\n"
                .to_owned();
        code += &records.definition(self.prefix);
        for (index, field) in fields.iter().enumerate() {
            let template = "static const glass_field_ $name[] GLASS_IN_FLASH_ = {$entry};\n";
            code += &self.prefix.fill(template, &[("name", &field.record), ("entry", &records.entry(index))]);
        }
        code
    }

    fn field_routines(&self, fields: &[TextHandle]) -> String {
        let is_ragged = |field: &TextHandle| {
            field.model.positions.iter().any(|position| position.cells.len() < stride(field.model))
        };
        let most_positions = fields.iter().map(|field| field.model.positions.len()).max().unwrap_or(0);
        let templates = [
            "/* ======== The routines that all text fields share ======== */\n",
            template!("writing/field.h"),
            template!("writing/digits.h"),
            template!("writing/number.h"),
            template!("writing/time.h"),
            "#ifndef GLASS_NUMBERS_ONLY",
            template!("writing/characters.h"),
            template!("writing/text.h"),
            template!("writing/scroll.h"),
            template!("writing/segments.h"),
            "#endif\n",
        ];
        self.prefix.fill(
            &templates.join("\n"),
            &[
                ("has_byte_positions", &u8::from(self.has_byte_positions)),
                ("has_short_positions", &u8::from(fields.iter().any(is_ragged))),
                // No number has more than 64 binary digits.
                ("too_many_digits", &(most_positions.min(64) + 1).max(LEAST_DIGITS)),
            ],
        )
    }

    /// The functions of the field that is the layout's element with this index.
    pub(crate) fn field(
        &mut self,
        named: &Named<'a>,
        element: usize,
        model: &'a Text,
        table: &FieldTable,
    ) -> String {
        let (positions, mark_bits) = wired(self.layout, self.plan, element, model);
        let (cells, marks) =
            (self.cells(&named.name, model, &positions), self.marks(&named.name, model, &mark_bits));
        let mut of_each_position = |what: &str, needed, item_type, item: Item<'a>| {
            let mut items = Vec::new();
            for (index, position) in positions.iter().enumerate() {
                let what = format!("{what}_at_{index}");
                items.push(item(self, Holding { what: &what, of: &named.name, needed }, model, position));
            }
            self.table(Holding { what, of: &named.name, needed }, item_type, items)
        };
        let field = TextHandle {
            model,
            numerals: of_each_position("numerals", Needed::Always, "glass_numerals_", Self::numerals),
            hexadecimals: of_each_position(
                "hexadecimals",
                Needed::Always,
                "glass_numerals_",
                Self::hexadecimals,
            ),
            fonts: of_each_position("font", Needed::BeyondNumbers, "glass_font_", Self::font),
            strokes: of_each_position("strokes", Needed::BeyondNumbers, "glass_strokes_", Self::strokes),
            record: format!("{}_field_of_{}_", self.prefix, named.name),
            cells,
            marks,
            half_digits: table.text.half_digits,
            half_digit_has_minus: table.half_digit_has_minus,
            first_signed_gap: table.text.first_signed_gap,
            has_inner_minus: table.text.has_inner_minus,
            is_uneven: table.is_uneven,
        };
        let doc = comment(named.doc);
        let functions = self.fill_field(template!("elements/text.h"), &named.name, &doc, &field);
        self.handles.push(named.handle(Sort::Text(field)));
        functions
    }

    /// Fills a template with the names of a field's tables.
    pub(crate) fn fill_field(&mut self, template: &str, name: &str, doc: &str, field: &TextHandle) -> String {
        self.fill_named(
            template,
            name,
            &[
                ("doc", &doc),
                ("positions", &field.model.positions.len()),
                ("field", &field.record),
                ("numerals", &field.numerals),
                ("hexadecimals", &field.hexadecimals),
                ("fonts", &field.fonts),
                ("strokes", &field.strokes),
            ],
        )
    }

    fn cells(&mut self, name: &str, field: &Text, positions: &[WiredPosition]) -> String {
        let mut cells = Vec::new();
        for position in positions {
            if self.has_byte_positions {
                cells.extend([
                    position.bits[0].byte().to_string(),
                    format!("{:#04X}", position.as_byte(u32::MAX)),
                ]);
            } else {
                let own = position.bits.iter().map(|bit| bit.0.to_string());
                cells.extend(
                    own.chain(std::iter::repeat(self.prefix.rename("(glass_index_)-1"))).take(stride(field)),
                );
            }
        }
        self.table(Holding { what: "cells", of: name, needed: Needed::Always }, "glass_index_", cells)
    }

    fn marks(&mut self, name: &str, field: &Text, bits: &[WireBit]) -> String {
        let of_each_cell = field.marks.iter().flat_map(|mark| std::iter::repeat_n(mark, mark.cells.len()));
        let entries = of_each_cell
            .zip(bits)
            .map(|(mark, bit)| format!("{{{:#X}, {}, {}}}", u32::from(mark.character), mark.gap, bit.0));
        self.index(bits.len());
        self.table(Holding { what: "marks", of: name, needed: Needed::Always }, "glass_mark_cell_", entries)
    }
}

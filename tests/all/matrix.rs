//! Drawing on a matrix, through each driver and virtual chip, against a plain bitmap.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use embedded_hal::spi::MODE_3;
use fastrand::Rng;
use lcd_layout::TextError;
use lcd_layout::lc73101::{Driver, Serial, asynch};
use lcd_layout_sim::tools::Content;
use lcd_layout_sim::{Sim, block_on};

use crate::support::{Live, async_motorola, intel, live};

struct Bitmap(Vec<Vec<bool>>);

impl OriginDimensions for Bitmap {
    fn size(&self) -> Size {
        Size::new(self.0[0].len() as u32, self.0.len() as u32)
    }
}

impl DrawTarget for Bitmap {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(pixel) =
                self.0.get_mut(point.y as usize).and_then(|row| row.get_mut(point.x as usize))
            {
                *pixel = color.is_on();
            }
        }
        Ok(())
    }
}

/// One random shape, partly off the edges as often as not.
pub fn draw_something<T: DrawTarget<Color = BinaryColor, Error = Infallible>>(target: &mut T, seed: u64) {
    let (mut random, size) = (Rng::with_seed(seed), target.bounding_box().size);
    let mut point =
        || Point::new(random.i32(-12..size.width as i32 + 4), random.i32(-12..size.height as i32 + 4));
    let (a, b) = (point(), point());
    let color = BinaryColor::from(random.u8(0..3) > 0);
    let Ok(()) = match random.u8(0..21) {
        0 => target.clear(color),
        1..=6 => Rectangle::with_corners(a, b).into_styled(PrimitiveStyle::with_fill(color)).draw(target),
        7..=10 => Line::new(a, b).into_styled(PrimitiveStyle::with_stroke(color, 1)).draw(target),
        11..=13 => {
            Circle::new(a, random.u32(0..30)).into_styled(PrimitiveStyle::with_stroke(color, 2)).draw(target)
        }
        14..=16 => Pixel(a, color).draw(target),
        _ => {
            let style = MonoTextStyleBuilder::new()
                .font(&FONT_6X10)
                .text_color(color)
                .background_color(color.invert());
            Text::new("Ag%7", a, style.build()).draw(target).map(drop)
        }
    };
}

fn on_matrix<T>(frame: &mut Live, draw: impl FnOnce(&mut lcd_layout::matrix::Matrix) -> T) -> T {
    let Content::Matrix(mut matrix) = frame.element(0) else { unreachable!() };
    draw(&mut matrix)
}

/// The columns and rows of a chip that a matrix covers, in the layout's order.
struct MatrixWiring {
    chip: &'static str,
    columns: (&'static str, Vec<usize>),
    rows: (&'static str, Vec<usize>),
}

/// Draws in every rotation and mirroring. `connect` makes a function that brings a frame to the glass.
fn check<F: FnMut(&mut Live) -> Sim>(wiring: &MatrixWiring, connect: impl Fn(Sim) -> F) {
    let (columns, rows) = (&wiring.columns.1, &wiring.rows.1);
    for (rotate, mirror) in
        [0, 90, 180, 270].into_iter().flat_map(|rotate| ["none", "x", "y"].map(|mirror| (rotate, mirror)))
    {
        let settings = format!(
            "columns = {}, rows = {}, rotate = {rotate}, mirror = {mirror}",
            wiring.columns.0, wiring.rows.0
        );
        let mut frame = live(&format!("chip {} matrix m {{ {settings} }}", wiring.chip));
        let (width, height) =
            if rotate % 180 == 0 { (columns.len(), rows.len()) } else { (rows.len(), columns.len()) };
        let (mut bitmap, mut show) =
            (Bitmap(vec![vec![false; width]; height]), connect(Sim::of(frame.layout.as_ref().clone())));
        let mut sim = show(&mut frame);
        for round in 0..3 {
            for seed in (0..6).map(|shape| rotate + 1000 * round + shape + 20 * mirror.len() as u64) {
                draw_something(&mut bitmap, seed);
                on_matrix(&mut frame, |matrix| draw_something(matrix, seed));
            }
            sim = show(&mut frame);
            assert!(
                sim.glass().pixels("m") == bitmap.0 && sim.faults().is_empty(),
                "{settings} on {}: {:?}",
                wiring.chip,
                sim.faults()
            );
        }
        // Where the pixels are on the chip is worked out here too, so that it is not taken on trust.
        let (glass, chip) = (sim.glass(), frame.layout.chip.clone());
        for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))).step_by(7) {
            let (mx, my) = (
                if mirror == "x" { width - 1 - x } else { x },
                if mirror == "y" { height - 1 - y } else { y },
            );
            let (column, row) =
                [(mx, my), (height - 1 - my, mx), (width - 1 - mx, height - 1 - my), (my, width - 1 - mx)]
                    [rotate as usize / 90];
            let cell = format!("{}.{}", chip.pins[columns[column]], chip.commons[rows[row]]);
            assert_eq!(
                (glass.is_lit(&cell), on_matrix(&mut frame, |matrix| matrix.pixel(x as i32, y as i32))),
                (bitmap.0[y][x], bitmap.0[y][x]),
                "{settings}"
            );
        }
    }
}

fn whole_lc73101() -> MatrixWiring {
    MatrixWiring {
        chip: "LC73101",
        columns: ("SEG0..=SEG131", (0..132).collect()),
        rows: ("COM0..=COM79", (0..80).collect()),
    }
}

macro_rules! through {
    (|$sim:ident| $driver:expr) => {
        |$sim: Sim| {
            let mut lcd = $driver;
            move |frame: &mut Live| {
                lcd.flush(frame).unwrap();
                $sim.clone()
            }
        }
    };
}

#[test]
fn drawing_through_the_serial_interface() {
    let connect =
        through!(|sim| Driver::new(Serial::new(sim.spi_device("CS1", MODE_3, 4_000_000), sim.pin("A0"))));
    check(&whole_lc73101(), connect);
    check(
        &MatrixWiring {
            chip: "LC73101",
            columns: ("SEG99..=SEG0, column_offset = 4", (4..104).rev().collect()),
            rows: ("COM70..=COM3", (3..71).rev().collect()),
        },
        connect,
    );
}

#[test]
fn drawing_through_the_parallel_interfaces() {
    check(&whole_lc73101(), through!(|sim| Driver::new(intel(&sim))));
    check(&whole_lc73101(), |sim| {
        let mut lcd = asynch::Driver::new(async_motorola(&sim));
        move |frame: &mut Live| block_on(lcd.flush(frame)).map(|()| sim.clone()).unwrap()
    });
}

#[test]
fn drawing_across_master_and_slave() {
    let connect = through!(|sim| Driver::new(Serial::pair(
        sim.spi_device("CS1", MODE_3, 4_000_000),
        sim.spi_device("CS1_SLAVE", MODE_3, 4_000_000),
        sim.pin("A0")
    )));
    check(
        &MatrixWiring {
            chip: "LC73101 { chips = 2 }",
            columns: ("SEG0..=SEG39", (0..40).collect()),
            rows: ("COM50..=COM159", (50..160).collect()),
        },
        connect,
    );
    let chip = "LC73101 { chips = 2, arrangement = side_by_side }";
    check(
        &MatrixWiring {
            chip,
            columns: ("SEG100..=SEG263", (100..264).collect()),
            rows: ("COM5..=COM30", (5..31).collect()),
        },
        connect,
    );
}

#[test]
fn drawing_through_the_lc7930() {
    let wiring = MatrixWiring {
        chip: "LC7930 { chips = 2, duty = 1/20, lr1 = high }",
        columns: ("[Y1..=Y20, Y80..=Y41]", (0..20).chain((20..60).rev()).collect()),
        rows: ("Y21..=Y40", (0..20).collect()),
    };
    check(&wiring, |_| |frame: &mut Live| frame.simulate());
}

#[test]
fn built_in_text_is_the_same_in_every_rotation_and_cut_at_the_edges() {
    let drawn = |chip: &str, area: &str, (x, y): (i32, i32)| {
        let mut frame = live(&format!("chip {chip} matrix m {{ {area} }}"));
        on_matrix(&mut frame, |matrix| {
            matrix.fill(true);
            let _ = matrix.text(x, y, "R7g");
            (0..18).map(|y| (0..18).map(|x| matrix.pixel(x, y)).collect()).collect::<Vec<Vec<bool>>>()
        })
    };
    let whole = drawn("LC7930 { duty = 1/18 }", "columns = Y1..=Y18, rows = COM1..=COM18", (0, 0));
    assert_eq!(whole[3][..6], [true, true, true, true, false, false], "the bar of the R");
    for (x, y) in [(0, 0), (-3, -2), (5, 6), (1, 14), (i32::MAX, 0), (0, i32::MIN), (i32::MIN, i32::MAX)] {
        let inside = |at: i32, from: i32, size: i64| {
            Some(i64::from(at) - i64::from(from)).filter(|offset| (0..size).contains(offset))
        };
        let pixel = |column, row| {
            inside(column, x, 18)
                .zip(inside(row, y, 7))
                .is_none_or(|(column, row)| whole[row as usize][column as usize])
        };
        let expected: Vec<Vec<bool>> =
            (0..18).map(|row| (0..18).map(|column| pixel(column, row)).collect()).collect();
        for rotate in [0, 90, 180, 270] {
            assert_eq!(
                drawn(
                    "LC73101",
                    &format!("columns = SEG3..=SEG20, rows = COM5..=COM22, rotate = {rotate}"),
                    (x, y)
                ),
                expected
            );
        }
    }
}

lcd_layout::lcd_layout! {
    mod panel {
        chip LC7930 { chips = 2, duty = 1/20 }
        matrix screen {
            columns = [Y1..=Y20, Y41..=Y50], rows = COM1..=COM19
            text line { width = 23, align = right }
            icon arrow { x = 26, picture = [".#.", "###", ".#.", ".#.", ".#.", ".#.", ".#.", ".#.", "#.#"] }
            bar back { y = 8, width = 10, height = 2, grow = left }
            bar drop { x = 12, y = 8, width = 1, height = 4, grow = down }
            bars spectrum { y = 13, width = 14, count = 4 }
            bars meters { x = 18, y = 13, height = 5, count = 2, grow = right }
        }
        icon spare = Y80.COM20
    }
}

#[test]
fn regions_keep_to_their_rectangles() {
    let mut frame = panel::Frame::new();
    frame.screen().fill_rect(i32::MIN, 12, u32::MAX, 1, true);
    assert_eq!(frame.line().text("Hello"), Err(TextError::TooLong));
    assert_eq!(frame.line().text("aé"), Err(TextError::Undrawable { position: 1 }));
    assert_eq!(frame.line().scroll("abcdef", 1), Ok(true));
    write!(frame.line(), "{}°", 21).unwrap();
    frame.arrow().set(true);
    frame.back().scale(30, 0..=100);
    frame.drop().single(2);
    frame.spectrum().set(&[9, 9, 9, 9]);
    frame.spectrum().set(&[1, 200, 3]);
    frame.meters().bar(1).unwrap().set(7);
    assert!(frame.meters().bar(2).is_none());
    frame.spare().set(true);

    let sim = Sim::new::<panel::Frame>();
    let pins = lcd_layout::lc7930::Pins::multiplexed(sim.pin("CLK_LA"), sim.pin("M"), sim.pin("FLM"));
    let mut lcd = lcd_layout::lc7930::Driver::new(
        lcd_layout::lc7930::Gpio::new(sim.pin("DATA"), sim.pin("CLK_SR"), sim.delay()),
        pins,
        frame,
    );
    (0..20).for_each(|_| lcd.tick().unwrap());
    let expected = "matrix screen
  .......###....#....##......#..
  ......#...#..##...#..#....###.
  ..........#.#.#...#..#.....#..
  ........##....#....##......#..
  .......#......#............#..
  ......#.......#............#..
  ......#####.#####..........#..
  ...........................#..
  .......###................#.#.
  .......###..#.................
  ..............................
  ..............................
  ##############################
  ...##.........................
  ...##.........................
  ...##.........................
  ...##.##..........#######.....
  ...##.##..........#######.....
  ##.##.##......................
icon spare
";
    assert_eq!(sim.glass().to_string(), expected);
}

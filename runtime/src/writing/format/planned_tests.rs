//! The formats that the manual calls cheap have a plan, and so need no font.

extern crate std;

use super::{Arguments, Format};
use crate::{Field, Number, Part, Text, lcd_layout, show};

lcd_layout!(mod watch = "casio_f91w");
lcd_layout!(mod radio = "toyota_tape_deck");
lcd_layout!(mod board = "tm1638_board");
lcd_layout! {
    mod meter {
        chip LC75853
        text v {
            mark '-' = D32
            digit { b+c = D40 }
            repeat 3 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } mark '.' = D8 }
        }
    }
}

/// Stands in for a field, so that `show!` says whether it has a plan. If so, the plan must show what spelling shows.
struct Probe<'a, F>(Text<'a, F>);

impl<F: Field> Probe<'_, F> {
    fn part(&mut self, positions: core::ops::Range<usize>) -> Probe<'_, Part<F>> {
        Probe(self.0.part(positions))
    }

    fn __show<W: Format, A: Arguments>(&mut self, _: W, arguments: A) -> bool {
        let Some(result) = self.0.put_planned::<W, A>(&arguments) else { return false };
        let planned = self.0.bytes().to_vec();
        assert_eq!((result, &planned[..]), (self.0.put_spelled::<W>(&arguments), &*self.0.bytes()));
        true
    }
}

#[test]
fn decimal_numbers_among_fixed_text_have_a_plan() {
    let (mut watch, mut radio) = (watch::Frame::new(), radio::Frame::new());
    let (mut board, mut meter) = (board::Frame::new(), meter::Frame::new());
    let planned = [
        show!(Probe(watch.time()), "{:2}:{:02}{:02}", 1_u8, 2_u8, 3_u8),
        show!(Probe(watch.time()).part(0..4), "{:2}:{:02}", 1_u8, 2_u8),
        show!(Probe(watch.time()).part(4..6), "{:02}", 1),
        show!(Probe(radio.main()), "CH {}", 12),
        show!(Probe(radio.main()), "{:.1}", 87.9_f32),
        show!(Probe(board.main()), "{:02}.{:02}.{:02}", 1_u8, 2_u8, 3_u8),
        show!(Probe(board.main()), "{:+}°C", Number::fixed(-215, 1)),
        show!(Probe(meter.v()), "{}°", -5_i16),
        show!(Probe(meter.v()), "{:5.1}", -25.5_f32),
    ];
    assert_eq!(planned, [true; 9]);
}

#[test]
fn a_plan_leaves_out_a_zero_that_has_no_place() {
    lcd_layout! {
        mod volts {
            chip LC75853
            text v {
                mark '-' = D32
                digit { b+c = D40 }
                mark '.' = D8
                repeat 3 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } }
            }
        }
    }
    let mut frame = volts::Frame::new();
    for millivolts in [0, 5, -5, 500, -999, 1000, -1999, 2000] {
        assert!(show!(Probe(frame.v()), "{}", Number::fixed(millivolts, 3)));
    }
}

#[test]
fn other_formats_are_spelled() {
    let mut frame = board::Frame::new();
    let (width, positions) = (4, 0..2);
    let planned = [
        show!(Probe(frame.main()), "{}{}", "A", 1),
        show!(Probe(frame.main()), "{:X}", 1),
        show!(Probe(frame.main()), "{:width$}", 1),
        show!(Probe(frame.main()), "{}", Number::fixed(1, 4)),
        show!(Probe(frame.main()), "{:4}", Number::integer(1).zero_padded()),
        show!(Probe(frame.main()).part(positions), "{}", 1),
        show!(Probe(frame.main()).part(2..6).part(0..2), "{}", 1),
        show!(Probe(frame.main().into_any()), "{}", 1),
    ];
    assert_eq!(planned, [false; 8]);
}

/// The compiler refuses a constant that takes too many steps. Each position here is a long list of cells, and each
/// format is tried from many of them.
#[test]
fn the_dearest_plans_still_build() {
    macro_rules! on_scattered_characters {
        ($($before:literal + $after:literal),*) => { $({
            lcd_layout! {
                mod glass {
                    chip memory { pins = S0..=S999, word = 8 }
                    text v {
                        align = right
                        mark '-' = D1
                        repeat $before step 40 { seg16 {
                            a1 = [D302, D331], a2 = [D335, D303], b = [D304, D340], c = [D322, D305],
                            d1 = [D306, D337], d2 = [D329, D307], e = [D308, D324], f = [D333, D309],
                            g1 = [D310, D327], g2 = [D338, D311], ul = [D312, D321], uv = [D326, D313],
                            ur = [D314, D336], ll = [D330, D315], lv = D316, lr = D317
                        } }
                        mark '.' = D2
                        mark ':' = D3
                        repeat $after step 8 { seg7 { a = D9, b = D10, c = D11, d = D12, e = D13, f = D14, g = D15 } }
                    }
                }
            }
            let mut frame = glass::Frame::new();
            assert_eq!(show!(Probe(frame.v()), "{}:", -1_i8), $before <= 10, "beyond that, it is spelled");
            show!(Probe(frame.v()), "{}:{}", -1_i8, 2_u8);
            show!(Probe(frame.v()), "{}.{}", -1_i16, 2_u16);
            show!(Probe(frame.v()), "{:.1}", -1.5_f32);
        })* };
    }
    on_scattered_characters!(5 + 1, 7 + 1, 10 + 1, 15 + 1);
}

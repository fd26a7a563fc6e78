//! Jobs that several programs do.

/// Makes a program that does the hand-written driver's jobs with the layout in `$file`,
/// and sends frames with the method `$send` of a `$sender`.
#[macro_export]
macro_rules! radio_jobs {
    ($file:tt, $sender:ty = $new:expr, $send:ident) => {
        #[allow(unused_imports)]
        use lcd_layout::ccb::{Bus, Driver, Gpio};
        use lcd_layout::{Frame as _, NoDelay};
        use $crate::harness::{self, Pin};
        use $crate::{in_ram, input, measured};

        lcd_layout::lcd_layout!(mod radio = $file);

        type Pins = Gpio<Pin<0>, Pin<1>, Pin<2>, NoDelay, true>;
        type Lcd = $sender;
        const PINS: Pins = Gpio::idle_high(Pin, Pin, Pin, NoDelay);

        #[inline(never)]
        #[unsafe(no_mangle)]
        fn job_text(frame: &mut radio::Frame, text: &str) {
            let _ = frame.main().text(text);
        }

        #[inline(never)]
        #[unsafe(no_mangle)]
        fn job_number(frame: &mut radio::Frame, tenths: u16) {
            let _ = frame.main().fixed(tenths.into(), 1);
        }

        #[inline(never)]
        #[unsafe(no_mangle)]
        fn job_icon(frame: &mut radio::Frame) {
            frame.fm().set(true);
        }

        #[inline(never)]
        #[unsafe(no_mangle)]
        fn job_flush(lcd: &mut Lcd, frame: &radio::Frame) {
            let _ = lcd.$send(frame);
        }

        #[cortex_m_rt::entry]
        fn main() -> ! {
            let frame = in_ram!(radio::Frame = radio::Frame::new());
            let lcd = in_ram!(Lcd = $new);
            job_flush(lcd, frame);
            measured!(job_text(frame, input!("8888888")));
            harness::print(frame.as_bytes());
            measured!(job_text(frame, input!("   87.9")));
            harness::print(frame.as_bytes());
            measured!(job_number(frame, core::hint::black_box(879)));
            measured!(job_icon(frame));
            measured!(job_flush(lcd, frame));
            measured!(job_flush(lcd, frame));
            harness::print(frame.as_bytes());
            harness::exit()
        }
    };
}

/// Draws text with embedded-graphics, in the same way on every target.
#[macro_export]
macro_rules! graphics_text {
    ($target:expr, $text:expr) => {{
        use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_5X7};
        use embedded_graphics::text::{Baseline, Text};
        let style = MonoTextStyleBuilder::new()
            .font(&FONT_5X7)
            .text_color(BinaryColor::On)
            .background_color(BinaryColor::Off);
        let _ = Text::with_baseline($text, Point::new(3, 10), style.build(), Baseline::Top).draw($target);
    }};
}

/// Makes a program that writes a number with one decimal to each of these fields.
#[macro_export]
macro_rules! field_jobs {
    ($($field:ident)*) => {
        use lcd_layout::Frame as _;

        lcd_layout::lcd_layout!(mod glass = "twenty_fields.lcd");

        #[inline(never)]
        #[unsafe(no_mangle)]
        fn job_draw(frame: &mut glass::Frame, tenths: &[i16; 20]) {
            let mut tenths = tenths.iter().copied();
            $(let _ = frame.$field().fixed(tenths.next().unwrap_or(0).into(), 1);)*
        }

        #[cortex_m_rt::entry]
        fn main() -> ! {
            let frame = $crate::in_ram!(glass::Frame = glass::Frame::new());
            let tenths = $crate::in_ram!(input [i16; 20] = [-75; 20]);
            $crate::measured!(job_draw(frame, tenths));
            $crate::harness::print(frame.as_bytes());
            $crate::harness::exit()
        }
    };
}

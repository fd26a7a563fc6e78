//! What the whole applications show. Each has a hand-written twin, which draws the same scenes.

/// What the car radio's large characters show.
#[derive(Clone, Copy)]
pub enum Readout {
    /// Tenths of a megahertz, in the first or the second band of presets.
    Fm {
        tenths: u16,
        is_second_band: bool,
    },
    /// Kilohertz.
    Am(u16),
    Word(Word),
}

#[derive(Clone, Copy)]
pub enum Word {
    Tape,
    Bass,
    Treble,
    Fade,
    Error,
}

pub struct Radio {
    pub readout: Readout,
    pub preset: Option<u8>,
    pub is_stereo: bool,
}

/// The first three are counted. The rest only compare the frames.
pub const RADIO: [Radio; 8] = [
    Radio { readout: Readout::Fm { tenths: 1079, is_second_band: true }, preset: Some(12), is_stereo: true },
    Radio { readout: Readout::Word(Word::Treble), preset: None, is_stereo: false },
    Radio { readout: Readout::Am(999), preset: Some(3), is_stereo: false },
    Radio { readout: Readout::Word(Word::Tape), preset: Some(20), is_stereo: true },
    Radio { readout: Readout::Word(Word::Bass), preset: Some(0), is_stereo: true },
    Radio { readout: Readout::Fm { tenths: 7, is_second_band: false }, preset: Some(100), is_stereo: true },
    Radio { readout: Readout::Word(Word::Fade), preset: None, is_stereo: false },
    Radio { readout: Readout::Word(Word::Error), preset: None, is_stereo: false },
];

#[derive(Clone, Copy)]
pub enum Weekday {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

pub struct Watch {
    pub weekday: Weekday,
    pub day: u8,
    pub hours: u8,
    pub minutes: u8,
    pub seconds: u8,
    pub is_pm: bool,
    pub has_alarm: bool,
}

const fn watch(weekday: Weekday, day: u8, [hours, minutes, seconds]: [u8; 3]) -> Watch {
    Watch { weekday, day, hours, minutes, seconds, is_pm: seconds > 30, has_alarm: day > 9 }
}

/// The first three are counted. The rest only compare the frames, also for what the glass cannot show.
pub const WATCH: [Watch; 7] = [
    watch(Weekday::Friday, 18, [11, 58, 46]),
    watch(Weekday::Monday, 3, [9, 5, 0]),
    watch(Weekday::Wednesday, 31, [12, 0, 7]),
    watch(Weekday::Tuesday, 40, [0, 34, 21]),
    watch(Weekday::Thursday, 25, [1, 70, 0]),
    watch(Weekday::Saturday, 100, [1, 2, 100]),
    watch(Weekday::Sunday, 9, [23, 59, 59]),
];

/// Makes a program that draws each of `$scenes` with `job_draw`, and prints each frame with `$print`.
#[macro_export]
macro_rules! draw_scenes {
    ($scenes:ident: [$scene:ty; $count:literal], $frame:ty = $new:expr, $print:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            let frame = $crate::in_ram!($frame = $new);
            for scene in $crate::in_ram!([$scene; $count] = $crate::scenes::$scenes) {
                $crate::measured!(job_draw(frame, scene));
                let print = $print;
                print(&*frame);
            }
            $crate::harness::exit()
        }
    };
}

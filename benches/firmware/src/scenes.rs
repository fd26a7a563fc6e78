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

/// Two have what the glass cannot show.
pub const WATCH: [Watch; 7] = [
    watch(Weekday::Friday, 18, [11, 58, 46]),
    watch(Weekday::Monday, 3, [9, 5, 0]),
    watch(Weekday::Wednesday, 31, [12, 0, 7]),
    watch(Weekday::Tuesday, 40, [0, 34, 21]),
    watch(Weekday::Thursday, 25, [1, 70, 0]),
    watch(Weekday::Saturday, 100, [1, 2, 100]),
    watch(Weekday::Sunday, 9, [23, 59, 59]),
];

#[derive(Clone, Copy)]
pub struct Weather {
    /// Tenths of a degree.
    pub indoor: i16,
    /// Tenths of a degree; none while the sensor is lost.
    pub outdoor: Option<i16>,
    pub humidity: u8,
    pub pressure: u16,
    pub hours: u8,
    pub minutes: u8,
    /// Tenths.
    pub wind: u16,
    pub battery: u8,
    pub has_alarm: bool,
}

#[rustfmt::skip]
pub const STATION: [Weather; 2] = [
    Weather { indoor: 215, outdoor: Some(-123), humidity: 48, pressure: 1013, hours: 9, minutes: 5, wind: 7, battery: 3, has_alarm: true },
    Weather { indoor: -5, outdoor: None, humidity: 100, pressure: 987, hours: 23, minutes: 59, wind: 125, battery: 0, has_alarm: false },
];

/// A string that takes none of the jobs' flash.
macro_rules! uncharged {
    ($text:literal) => {{
        #[cfg_attr(target_os = "none", unsafe(link_section = ".text.harness"))]
        static BYTES: [u8; $text.len()] = *$text.as_bytes().first_chunk().unwrap();
        match core::str::from_utf8(&BYTES) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }};
}

pub struct Disc {
    /// The disc's own text, where it has any.
    pub title: Option<&'static str>,
    pub track: u8,
    pub level: u8,
    pub is_stereo: bool,
}

pub const PLAYER: [Disc; 4] = [
    Disc { title: Some(uncharged!("SIDE-B 2")), track: 1, level: 5, is_stereo: true },
    Disc { title: None, track: 7, level: 0, is_stereo: false },
    Disc { title: Some(uncharged!("LIVE")), track: 2, level: 9, is_stereo: true },
    Disc { title: None, track: 23, level: 1, is_stereo: true },
];

/// What the gauge shows. Its labels and messages arrive at run time.
pub enum Gauge {
    /// A label of up to two letters, and tenths.
    Reading(&'static str, i16),
    Message(&'static str),
}

pub const GAUGE: [Gauge; 5] = [
    Gauge::Reading(uncharged!("T1"), 215),
    Gauge::Reading(uncharged!("P"), -123),
    Gauge::Reading(uncharged!("RH"), -1000),
    Gauge::Message(uncharged!("AT12:30")),
    Gauge::Message(uncharged!("-1.5 DB")),
];

/// What the panel meter shows.
#[derive(Clone, Copy)]
pub enum Meter {
    Millivolts(i16),
    Centivolts(i16),
    Deciamps(i16),
    Celsius(i8),
    Off,
    Fault,
}

pub const METER: [Meter; 9] = [
    Meter::Millivolts(-1234),
    Meter::Centivolts(5),
    Meter::Deciamps(-205),
    Meter::Deciamps(12_000),
    Meter::Celsius(21),
    Meter::Celsius(7),
    Meter::Celsius(-12),
    Meter::Off,
    Meter::Fault,
];

/// Makes a program that draws each of `$scenes` with `job_draw`, and prints each frame with `$print`.
#[macro_export]
macro_rules! draw_scenes {
    ($scenes:ident: [$scene:ty; $count:literal], $frame:ty = $new:expr, $print:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            let frame = $crate::in_ram!($frame = $new);
            for scene in $crate::in_ram!(input [$scene; $count] = $crate::scenes::$scenes) {
                $crate::measured!(job_draw(frame, scene));
                let print = $print;
                print(&*frame);
            }
            $crate::harness::exit()
        }
    };
}

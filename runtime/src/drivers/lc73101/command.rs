//! The chip's commands and status.

/// The ratio of the drive voltages.
///
/// 1/4 is left out: one table of the datasheet lists it, and another says that its code gives 1/10.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// 1/10.
    OneTenth,
    /// 1/9.
    OneNinth,
    /// 1/8.
    OneEighth,
    /// 1/7.
    OneSeventh,
    /// 1/6.
    OneSixth,
    /// 1/5.
    OneFifth,
}

/// Where the reference voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Reference {
    /// The VRS pin.
    External,
    /// The chip's own, with a temperature coefficient of −0.05 %.
    Gentle,
    /// The chip's own, −0.1 %.
    Medium,
    /// The chip's own, −0.2 %.
    Steep,
}

/// The factor of the step-up circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum StepUp {
    /// 3×.
    Times3,
    /// 4×.
    Times4,
    /// 5×.
    Times5,
    /// 6×.
    Times6,
}

/// Every command that writes, but Test. A number past its range counts as the range's end.
///
/// Raw commands are not checked against the chip's voltage ratings, as a layout's settings are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Switches the display on or off.
    DisplayOn(bool),
    /// The RAM line, 0 to 79, that is shown first.
    StartLine(u8),
    /// The common, 0 to 79, that shows the first line.
    StartCommon(u8),
    /// The page, 0 to 9, for data.
    Page(u8),
    /// The column, 0 to 131, for data.
    Column(u8),
    /// Shows column 0 on SEG131.
    ReverseColumns(bool),
    /// Lights the pixels whose bits are 0.
    Invert(bool),
    /// Lights every pixel, whatever the RAM holds. Switching this off ends power saving.
    AllOn(bool),
    /// Sets the bias.
    Bias(Bias),
    /// Makes reads leave the column as it is, until [`End`](Self::End).
    ReadModifyWrite,
    /// Ends read/modify/write, and returns to the column where that began.
    End,
    /// Resets addresses and voltage settings, but not the RAM. The NOP that must follow is included.
    Reset,
    /// Scans from COM79 to COM0.
    ReverseCommons(bool),
    /// Switches the three power circuits.
    Power {
        /// The step-up circuit.
        step_up: bool,
        /// The voltage adjustment circuit.
        regulator: bool,
        /// The voltage followers.
        followers: bool,
    },
    /// Sets 1 + Rb/Ra to 1.5 and this many halves, 0 to 10.
    ResistorRatio(u8),
    /// The electronic potentiometer, 0 to 63. Higher gives a higher V1.
    Contrast(u8),
    /// Enters power saving: display off, then all pixels on.
    PowerSave,
    /// Does nothing.
    Nop,
    /// Selects the reference voltage.
    Reference(Reference),
    /// Sets the step-up factor.
    StepUp(StepUp),
    /// Drives only this many bands of eight lines, 1 to 10.
    PartialDrive(u8),
}

impl Command {
    /// Calls `with` on the command's one or two bytes.
    #[inline]
    pub fn with_bytes<T>(self, with: impl FnOnce(&[u8]) -> T) -> T {
        let (bytes, length) = self.encode();
        with(bytes.get(..length).unwrap_or_default())
    }

    #[inline]
    pub(crate) fn encode(self) -> ([u8; 2], usize) {
        let one = |byte: u8| ([byte, 0], 1);
        let two = |first: u8, second: u8| ([first, second], 2);
        let halves = |high: u8, low: u8, value: u8| two(high | value >> 4, low | value & 0xF);
        match self {
            Self::DisplayOn(on) => one(0xAE | u8::from(on)),
            Self::StartLine(line) => halves(0x40, 0x50, line.min(79)),
            Self::StartCommon(common) => halves(0x60, 0x70, common.min(79)),
            Self::Page(page) => one(0xB0 | page.min(9)),
            Self::Column(column) => halves(0x10, 0x00, column.min(131)),
            Self::ReverseColumns(on) => one(0xA0 | u8::from(on)),
            Self::Invert(on) => one(0xA6 | u8::from(on)),
            Self::AllOn(on) => one(0xA4 | u8::from(on)),
            Self::Bias(bias) => two(0xA2, bias as u8),
            Self::ReadModifyWrite => one(0xE0),
            Self::End => one(0xEE),
            Self::Reset => two(0xE2, 0xE3),
            Self::ReverseCommons(on) => one(0xC0 | u8::from(on) << 3),
            Self::Power { step_up, regulator, followers } => {
                one(0x28 | u8::from(step_up) << 2 | u8::from(regulator) << 1 | u8::from(followers))
            }
            Self::ResistorRatio(halves) => two(0x24 | halves.min(10) >> 2, 0x20 | halves.min(10) & 3),
            Self::Contrast(level) => two(0x81, level.min(63)),
            Self::PowerSave => two(0xAE, 0xA5),
            Self::Nop => one(0xE3),
            Self::Reference(reference) => one(0x30 | reference as u8),
            Self::StepUp(factor) => one(0x38 | factor as u8),
            Self::PartialDrive(bands) => one(0x90 | (10 - bands.clamp(1, 10))),
        }
    }
}

/// The status byte.
///
/// The datasheet contradicts itself on the order and sense of its bits, so only what holds under
/// every reading has a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Whether the chip is neither busy nor resetting: D7 and D4 are both low.
    #[must_use]
    pub const fn is_ready(self) -> bool {
        self.0 & 0x90 == 0
    }

    /// The byte as read.
    #[must_use]
    pub const fn bits(self) -> u8 {
        self.0
    }
}

//! A first program in Rust for a layout. It lights the first element of each sort, and sends the frame.

use lcd_layout_compiler::chip::ram::{LinkKind, Reach};
use lcd_layout_compiler::chip::{Bus, Chip};
use lcd_layout_compiler::model::{Element, Kind, Layout};
use lcd_layout_compiler::names::method_name;

pub(crate) fn rust_program(layout: &Layout, file: &str) -> String {
    let first = |is_wanted: fn(&Kind) -> bool| {
        layout.elements.iter().find(|element| is_wanted(&element.kind)).map(handle)
    };
    let writes = [
        first(|kind| matches!(kind, Kind::Text(_))).map(|field| format!("let _ = {field}.integer(12);")),
        first(|kind| matches!(kind, Kind::Matrix(_)))
            .map(|matrix| format!("let _ = {matrix}.text(0, 0, \"12\");")),
        first(|kind| matches!(kind, Kind::Icon(_))).map(|icon| format!("{icon}.set(true);")),
        first(|kind| matches!(kind, Kind::Bar(_))).map(|bar| format!("{bar}.set(2);")),
    ];
    let writes: Vec<String> = writes.into_iter().flatten().collect();
    let writes = if writes.is_empty() { "frame.all_on();".to_owned() } else { writes.join("\n    ") };
    format!(
        "// This needs the crates lcd-layout and embedded-hal. A layout's file goes beside Cargo.toml.
lcd_layout::lcd_layout!(pub mod glass = {file:?});

pub fn draw() -> glass::Frame {{
    let mut frame = glass::Frame::new();
    {writes}
    frame
}}

{}
",
        sending(&layout.chip)
    )
}

fn handle(element: &Element) -> String {
    let name = method_name(&element.name);
    let is_keyword = name == "gen" || syn::parse_str::<syn::Ident>(&name).is_err();
    format!("frame.{}{name}()", if is_keyword { "r#" } else { "" })
}

fn sending(chip: &Chip) -> String {
    match &chip.bus {
        Bus::Ccb(_) => on_pins("ccb", "Gpio", &["CE", "CL", "DI"].map(str::to_owned)),
        Bus::Ram(ram) if ram.link.wiring == LinkKind::I2c => {
            "/// Call this with the I²C port from your board's HAL.
pub fn show(port: impl embedded_hal::i2c::I2c) -> Result<(), impl core::fmt::Debug> {
    let mut lcd = lcd_layout::ram::Driver::new(lcd_layout::ram::I2c::new(port));
    lcd.flush(&draw())
}"
            .to_owned()
        }
        Bus::Ram(ram) if ram.link.wiring == LinkKind::TwoWire => on_pins("ram", "TwoWire", &ram.link.signals),
        Bus::Ram(ram) if ram.cascade.chips == 1 || ram.cascade.reach != Reach::Apart => {
            on_pins("ram", "Serial", &ram.link.signals)
        }
        Bus::Ram(_) => {
            "// The manual's page on RAM chips shows how to send the frame to a cascade.".to_owned()
        }
        Bus::Lc7930(_) => on_lc7930(chip.commons.len() > 1),
        Bus::Lc73101(lc73101) => on_lc73101(lc73101.chips > 1),
        Bus::Memory(_) => "// Copy `draw().words()` to the registers of the LCD controller.".to_owned(),
    }
}

fn on_pins(module: &str, link: &str, signals: &[String]) -> String {
    let pins: Vec<String> = signals.iter().map(|signal| format!("{}_pin", signal.to_lowercase())).collect();
    format!(
        "/// Call this with output pins and a delay from your board's HAL.
pub fn show<Pin: embedded_hal::digital::OutputPin>(
    {}: Pin,
    delay: impl embedded_hal::delay::DelayNs,
) -> Result<(), impl core::fmt::Debug> {{
    let link = lcd_layout::{module}::{link}::new({}, delay);
    let mut lcd = lcd_layout::{module}::Driver::new(link);
    lcd.flush(&draw())
}}",
        pins.join(": Pin,\n    "),
        pins.join(", ")
    )
}

fn on_lc7930(is_multiplexed: bool) -> String {
    let (flm, pins) = if is_multiplexed {
        ("\n    flm: Pin,", "multiplexed(clk_la, m, flm)")
    } else {
        ("", "new(clk_la, m)")
    };
    format!(
        "/// Call this with output pins and a delay from your board's HAL. `await_tick` must return `glass::Frame::TICK_HZ`
/// times a second, evenly. If this stops while the glass has its drive voltage, the glass sees DC, which destroys it.
pub fn show<Pin: embedded_hal::digital::OutputPin>(
    data: Pin,
    clk_sr: Pin,
    clk_la: Pin,
    m: Pin,{flm}
    delay: impl embedded_hal::delay::DelayNs,
    mut await_tick: impl FnMut(),
) -> ! {{
    use lcd_layout::lc7930::{{Driver, Gpio, Pins}};

    let mut lcd = Driver::new(Gpio::new(data, clk_sr, delay), Pins::{pins}, draw());
    loop {{
        // After an error, the next tick puts the scan back in step.
        let _ = lcd.tick();
        await_tick();
    }}
}}"
    )
}

fn on_lc73101(is_pair: bool) -> String {
    let (devices, serial) = if is_pair {
        ("master: Spi,\n    slave: Spi", "pair(master, slave, a0)")
    } else {
        ("spi: Spi", "new(spi, a0)")
    };
    format!(
        "/// Call this with SPI in mode 0 at 2.5 MHz or less, output pins and a delay from your board's HAL.
pub fn show<Spi: embedded_hal::spi::SpiDevice, Pin: embedded_hal::digital::OutputPin>(
    {devices},
    a0: Pin,
    mut res: Pin,
    mut delay: impl embedded_hal::delay::DelayNs,
) -> Result<(), impl core::fmt::Debug> {{
    let mut lcd = lcd_layout::lc73101::Driver::new(lcd_layout::lc73101::Serial::{serial});
    lcd.start(&mut draw(), &mut res, &mut delay)
}}"
    )
}

//! Reads how a RAM chip is wired and timed.

use lcd_layout_tables::MOST_RAM_CHIPS;

use super::model::{Cascade, Link, LinkKind, Reach};
use crate::chip::advice;
use crate::chip::controls::{Control, names};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Budget, Settings, Value};

const MOST_NS: i64 = 10_000_000;

pub(super) fn link(
    wiring: LinkKind,
    settings: &Settings,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Link, Diagnostic> {
    let time = |name, default| settings.integer(name, 0..=MOST_NS, default).map(|time| time as u32);
    let pulse_ns = time("pulse_ns", if wiring == LinkKind::I2c { 0 } else { 1_000 })?;
    let clock_khz = settings.integer("clock_khz", 1..=500_000, 500_000)? as u32;
    let is_i2c = wiring == LinkKind::I2c;
    Ok(Link {
        wiring,
        signals: signals(wiring, settings, budget)?,
        address: if is_i2c { address(settings, diagnostics)? } else { 0 },
        possible_addresses: possible_addresses(settings)?,
        is_mirrored: settings.one_of("bit_order", &["highest_first", "lowest_first"])? == 1,
        is_acknowledged: wiring != LinkKind::Serial && settings.is_on("acknowledge", true)?,
        suits_i2c: settings.is_on("i2c", false)?,
        pulse_ns,
        half_clock_ns: pulse_ns.max(500_000_u32.div_ceil(clock_khz)),
        deselect_ns: time("deselect_ns", pulse_ns.into())?,
        hold_ns: time("hold_ns", 0)?,
        power_on_ns: settings.integer("power_on_us", 0..=1_000_000, 0)? as u32 * 1_000,
        no_op_bytes: (settings.integer("no_op_bytes", 0..=8, 0)?
            * settings.integer("chips", 1..=MOST_RAM_CHIPS as i64, 1)?) as u8,
    })
}

fn signals(wiring: LinkKind, settings: &Settings, budget: &mut Budget) -> Result<Vec<String>, Diagnostic> {
    let usual: &[&str] = match wiring {
        LinkKind::I2c => &["SCL", "SDA"],
        LinkKind::Serial => &["CS", "CLK", "DIN"],
        LinkKind::TwoWire => &["CLK", "DIO"],
    };
    let Some(value) = settings.get("signals") else {
        return Ok(usual.iter().map(|&name| name.to_owned()).collect());
    };
    let given = names(value, budget)?;
    if given.len() != usual.len() || (1..given.len()).any(|index| given[..index].contains(&given[index])) {
        return Err(value.expected(&format!("a name of its own for each of [{}]", usual.join(", "))));
    }
    Ok(given)
}

fn address(settings: &Settings, diagnostics: &mut Diagnostics) -> Result<u8, Diagnostic> {
    let value = settings.require("address")?;
    let possible = possible_addresses(settings)?;
    if let Ok(byte @ 0x80..) = value.integer(0..=0xFF) {
        return Err(Diagnostic { is_error: true, ..with_direction_bit(value, byte as u8) });
    }
    let address = value.integer(0..=0x7F)? as u8;
    if let (Some(first), Some(last), false) = (possible.first(), possible.last(), possible.contains(&address))
    {
        diagnostics.push(match advice::read_as_hexadecimal(value).filter(|meant| possible.contains(meant)) {
            Some(meant) => advice::decimal_address(value, address, meant),
            None if possible.contains(&(address >> 1)) => with_direction_bit(value, address),
            None => {
                Diagnostic::warning(format!("this chip cannot be strapped to the address {address:02X}H"))
                    .at(value.span)
                    .help(format!("write one from `address = {first:#04X}` to `address = {last:#04X}`"))
                    .help(format!("if yours does answer there, add `addresses = {address:#04X}`"))
            }
        });
    }
    Ok(address)
}

/// The addresses that the chip can be strapped to, if its definition says.
fn possible_addresses(settings: &Settings) -> Result<Vec<u8>, Diagnostic> {
    let Some(range) = settings.get("addresses") else { return Ok(Vec::new()) };
    Ok(range.integers(0..=0x7F)?.into_iter().map(|address| address as u8).collect())
}

fn with_direction_bit(value: &Value, address: u8) -> Diagnostic {
    Diagnostic::warning(format!("{address:02X}H looks like an address with its read/write bit"))
        .at(value.span)
        .help(format!("write its seven bits: `address = {:#04X}`", address >> 1))
}

pub(super) fn cascade(
    link: &Link,
    is_joined: bool,
    controls: &[Control],
    settings: &Settings,
) -> Result<Cascade, Diagnostic> {
    let subaddress = controls.iter().find(|control| control.name == "subaddress" && is_joined);
    let is_chain = settings.is_on("chain", false)?;
    let (reach, most) = match (link.wiring, subaddress) {
        (_, Some(subaddress)) => (Reach::Subaddress, subaddress.alternatives.len() - subaddress.chosen),
        (LinkKind::TwoWire, _) => (Reach::Apart, 1),
        _ if is_joined => (Reach::Apart, 1),
        (LinkKind::Serial, _) => (if is_chain { Reach::Chain } else { Reach::Apart }, MOST_RAM_CHIPS),
        (LinkKind::I2c, _) => {
            let last = usize::from(link.possible_addresses.last().copied().unwrap_or(0x7F));
            (Reach::Apart, last.saturating_sub(link.address.into()) + 1)
        }
    };
    let chips =
        settings.integer("chips", 1..=most.min(MOST_RAM_CHIPS) as i64, 1).map_err(|error| match most {
            1 => error.help(
                "the wires cannot tell a second such chip from this one; give each its own layout and link",
            ),
            _ => error,
        })?;
    Ok(Cascade { chips: chips as usize, reach })
}

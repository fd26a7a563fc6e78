//! Reads how a RAM chip reports its keys.

use lcd_layout_tables::MOST_REPLY_BYTES;

use super::model::{KeyCode, Keys, Reply};
use crate::chip::bits::{KeyMatrix, Slot};
use crate::chip::controls::names;
use crate::chip::pattern;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Budget, Settings, Value, ValueKind};

const MOST_KEYS: usize = 64;

pub(super) fn keys(
    settings: &Settings,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Keys>, Diagnostic> {
    let Some(request) = settings.get("key_request") else { return Ok(None) };
    let matrix = KeyMatrix {
        outputs: names(settings.require("key_outputs")?, budget)?,
        inputs: names(settings.require("key_inputs")?, budget)?,
    };
    if !(1..=MOST_KEYS).contains(&matrix.count()) {
        return Err(Diagnostic::error(format!("a key scan has 1 to {MOST_KEYS} keys")).at(request.span));
    }
    let reply = match settings.get("key_codes") {
        Some(value) => {
            let mut codes = codes(value, matrix.count())?;
            for value in settings.get("key_chords").map_or(&[][..], Value::members) {
                codes.push(chord(value, matrix.count(), budget)?);
            }
            let none = settings.integer("no_key_code", 0..=255, 0xFF)? as u8;
            // Only a warning, as definitions that users have stored must open.
            if let Some(warning) = code_used_twice(&codes, none) {
                diagnostics.push(warning.at(value.span));
            }
            Reply::Codes(codes, none)
        }
        None => bits(settings.require("key_reply")?, matrix.count(), budget)?,
    };
    let (request, ignored_request_bits) = request_bits(request, budget)?;
    let repeat_us = settings.get("key_repeat_us").map(|value| value.integer(0..=1_000_000)).transpose()?;
    Ok(Some(Keys {
        matrix,
        request,
        ignored_request_bits,
        wait_ns: settings.integer("key_wait_ns", 0..=10_000_000, 0)? as u32,
        reply,
        reports_once: settings.one_of("key_reports", &["while_held", "once"])? == 1,
        repeat_ns: repeat_us.map(|time| time as u64 * 1_000),
    }))
}

/// A number, or eight bits of which some may be `X`. Returns the ones, and the ignored ones.
fn request_bits(value: &Value, budget: &mut Budget) -> Result<(u8, u8), Diagnostic> {
    if !matches!(value.kind, ValueKind::List(_)) {
        return Ok((value.integer(0..=255)? as u8, 0));
    }
    let bits = pattern::open(value.members(), budget)?;
    if bits.len() != 8 || bits.iter().any(|slot| matches!(slot, Slot::Control(_))) {
        return Err(value.expected("eight bits, each `0`, `1` or `X`"));
    }
    let those = |wanted: Slot| bits.iter().fold(0, |byte, slot| byte << 1 | u8::from(*slot == wanted));
    Ok((those(Slot::Fixed(true)), those(Slot::Ignored)))
}

fn codes(value: &Value, keys: usize) -> Result<Vec<KeyCode>, Diagnostic> {
    let codes = value.integers(0..=255)?;
    if codes.len() != keys {
        return Err(value.expected(&format!("a code for each of the {keys} keys")));
    }
    Ok(codes
        .into_iter()
        .enumerate()
        .map(|(index, code)| KeyCode { code: code as u8, keys: 1 << index })
        .collect())
}

fn chord(value: &Value, count: usize, budget: &mut Budget) -> Result<KeyCode, Diagnostic> {
    let wrong =
        || value.expected(&format!("a code and its keys from KD1..=KD{count}, as in `[0x7C, KD1, KD2]`"));
    let [code, members @ ..] = value.members() else { return Err(wrong()) };
    let mut keys = 0_u64;
    for member in members {
        for name in names(member, budget)? {
            keys |= 1 << (0..count).find(|index| name == format!("KD{}", index + 1)).ok_or_else(wrong)?;
        }
    }
    if keys.count_ones() < 2 {
        Err(wrong())
    } else {
        Ok(KeyCode { code: code.integer(0..=255)? as u8, keys })
    }
}

fn code_used_twice(codes: &[KeyCode], none: u8) -> Option<Diagnostic> {
    let name = |key: &KeyCode| {
        let numbers = (0..MOST_KEYS).filter(|index| key.keys >> index & 1 != 0);
        numbers.map(|index| format!("KD{}", index + 1)).collect::<Vec<_>>().join(" with ")
    };
    codes.iter().enumerate().find_map(|(index, key)| {
        let twin = codes[..index].iter().find(|other| other.code == key.code).map(name);
        let twin = twin.or((key.code == none).then(|| "`no_key_code`".to_owned()))?;
        let message = format!("{twin} and {} have the same code, {:#04X}", name(key), key.code);
        Some(
            Diagnostic::warning(message)
                .help("the driver cannot tell them apart; check the datasheet's table"),
        )
    })
}

fn bits(value: &Value, keys: usize, budget: &mut Budget) -> Result<Reply, Diagnostic> {
    let reply = pattern::open(value.members(), budget)?;
    if !reply.len().is_multiple_of(8) || reply.len() > 8 * MOST_REPLY_BYTES {
        return Err(value.expected(&format!("1 to {MOST_REPLY_BYTES} whole bytes")));
    }
    let place = |number: usize| {
        let key = Slot::Control(format!("KD{number}"));
        reply
            .iter()
            .position(|slot| *slot == key)
            .ok_or_else(|| value.expected(&format!("a place for KD{number}")))
    };
    Ok(Reply::Bits(reply.len() / 8, (1..=keys).map(place).collect::<Result<_, _>>()?))
}

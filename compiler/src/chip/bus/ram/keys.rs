//! Reads how a RAM chip reports its keys.

use lcd_layout_tables::MOST_REPLY_BYTES;

use super::model::{Keys, Reply};
use crate::chip::bits::{KeyMatrix, Slot};
use crate::chip::controls::names;
use crate::chip::pattern;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Budget, Settings, Value};

const MOST_KEYS: usize = 64;

pub(super) fn keys(settings: &Settings, budget: &mut Budget) -> Result<Option<Keys>, Diagnostic> {
    let Some(request) = settings.get("key_request") else { return Ok(None) };
    let matrix = KeyMatrix {
        outputs: names(settings.require("key_outputs")?, budget)?,
        inputs: names(settings.require("key_inputs")?, budget)?,
    };
    if !(1..=MOST_KEYS).contains(&matrix.count()) {
        return Err(Diagnostic::error(format!("a key scan has 1 to {MOST_KEYS} keys")).at(request.span));
    }
    let reply = match settings.get("key_codes") {
        Some(value) => codes(value, matrix.count(), settings.integer("no_key_code", 0..=255, 0xFF)? as u8)?,
        None => bits(settings.require("key_reply")?, matrix.count(), budget)?,
    };
    Ok(Some(Keys {
        matrix,
        request: request.integer(0..=255)? as u8,
        wait_ns: settings.integer("key_wait_ns", 0..=10_000_000, 0)? as u32,
        reply,
        reports_once: settings.one_of("key_reports", &["while_held", "once"])? == 1,
    }))
}

fn codes(value: &Value, keys: usize, none: u8) -> Result<Reply, Diagnostic> {
    let codes = value.integers(0..=255)?;
    if codes.len() != keys {
        return Err(value.expected(&format!("a code for each of the {keys} keys")));
    }
    Ok(Reply::Codes(codes.into_iter().map(|code| code as u8).collect(), none))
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

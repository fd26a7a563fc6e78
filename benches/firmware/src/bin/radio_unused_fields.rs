//! The same, with fields that the program never writes to. They must cost nothing.

#![no_std]
#![no_main]

firmware::radio_jobs!("unused_fields.lcd", Pins = PINS, send);

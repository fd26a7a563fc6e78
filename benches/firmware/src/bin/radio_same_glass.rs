//! The jobs on the glass that the hand-written driver knows.

#![no_std]
#![no_main]

firmware::radio_jobs!("same_glass.lcd", Pins = PINS, send);

//! The jobs on the whole Toyota layout: a font for each shape, four marks, and right alignment.

#![no_std]
#![no_main]

firmware::radio_jobs!("../../layouts/toyota_tape_deck.lcd", Pins = PINS, send);

//! The jobs on the same glass, sent by a driver that skips unchanged frames and recovers from errors.

#![no_std]
#![no_main]

firmware::radio_jobs!("same_glass.lcd", Driver<radio::Frame, Pins> = Driver::new(PINS), flush);

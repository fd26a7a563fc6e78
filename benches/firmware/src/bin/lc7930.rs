//! The LC7930 demo, on the micro:bit.

#![no_std]
#![no_main]

firmware::demo!(lc7930);

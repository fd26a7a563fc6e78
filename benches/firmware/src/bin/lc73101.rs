//! The LC73101 demo, on the micro:bit.

#![no_std]
#![no_main]

firmware::demo!(lc73101);

//! The LC75853 demo, on the micro:bit.

#![no_std]
#![no_main]

firmware::demo!(lc75853);

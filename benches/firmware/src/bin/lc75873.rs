//! The LC75873 demo, on the micro:bit.

#![no_std]
#![no_main]

firmware::demo!(lc75873);

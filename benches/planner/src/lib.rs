//! Random layouts, each compiled in the planner's way, with its cells listed, and on a grid. `run` weighs each function.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/layouts.rs"));

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

//! What the firmware programs share. `demos` also builds for the host, to compare outputs.

#![no_std]

pub mod demos;
#[cfg(target_os = "none")]
pub mod harness;
#[cfg(target_os = "none")]
mod jobs;
pub mod scenes;

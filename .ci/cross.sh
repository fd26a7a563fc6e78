# shellcheck shell=bash
# Cargo for microcontrollers. Bash scripts source this.

# Every workspace and target keeps its intermediate files here, so that what they have in common is built once.
FROM_SOURCE_BUILDS=${CARGO_BUILD_BUILD_DIR:-$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/target}/from-source

# from_source COMMAND TARGET …: Debian's cargo, which builds `core`, or the crates in BUILD_STD, for any target.
from_source() {
    if [ ! -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]; then
        echo "error: no toolchain for $2; on Debian, 'apt-get install rustc-web cargo-web rust-web-src lld'" >&2
        return 1
    fi
    PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_BUILD_BUILD_DIR=$FROM_SOURCE_BUILDS \
        CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=ld.lld CARGO_TARGET_THUMBV7EM_NONE_EABI_LINKER=ld.lld \
        CARGO_TARGET_AVR_NONE_RUSTFLAGS='-C target-cpu=atmega328p' \
        /usr/bin/cargo "$1" -Zbuild-std="${BUILD_STD:-core}" --target "${@:2}"
}

# cross COMMAND …: cargo for a Cortex-M0, from rustup if that has the target.
if rustup target list --installed 2>/dev/null | grep -qx thumbv6m-none-eabi; then
    cross() { cargo "$1" --target thumbv6m-none-eabi "${@:2}"; }
    cross_rustc() { rustc "$@"; }
else
    cross() { from_source "$1" thumbv6m-none-eabi "${@:2}"; }
    cross_rustc() { /usr/bin/rustc "$@"; }
fi

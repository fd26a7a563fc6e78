# Sourced by bash scripts. `cross COMMAND …` is cargo for a Cortex-M0.
if rustup target list --installed 2>/dev/null | grep -qx thumbv6m-none-eabi; then
    cross() { cargo "$1" --target thumbv6m-none-eabi "${@:2}"; }
    cross_rustc() { rustc "$@"; }
elif [ -x /usr/bin/rustc ] && [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]; then
    # Debian ships no `core` for this target, so it is built from source.
    cross() {
        PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=ld.lld \
            /usr/bin/cargo "$1" -Zbuild-std=core --target thumbv6m-none-eabi "${@:2}"
    }
    cross_rustc() { /usr/bin/rustc "$@"; }
else
    echo "error: no toolchain for a Cortex-M0; run 'rustup target add thumbv6m-none-eabi'," >&2
    echo "       or on Debian 'apt-get install rustc-web cargo-web rust-web-src lld'" >&2
    exit 1
fi

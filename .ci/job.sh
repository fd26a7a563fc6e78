# shellcheck shell=bash
# Each job sources this first. It then runs from the root of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export INSTA_UPDATE=no

# Each job, and each crate that a job makes in a temporary folder, builds in one place and with one profile.
export CARGO_BUILD_BUILD_DIR=${CARGO_BUILD_BUILD_DIR:-${CARGO_TARGET_DIR:-$PWD/target}}
. .ci/cross.sh
if [ -n "${CI-}" ]; then export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false; fi

# needs PACKAGE…: installs those Debian packages that are missing.
needs() {
    local missing=() as_root=()
    for package in "$@"; do
        [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-env}" >/dev/null; then
        echo "error: this job needs Debian's ${missing[*]}; install them as root, and run it again" >&2
        exit 1
    fi
    echo "Installing ${missing[*]}"
    # Two jobs may run at once, and apt does not wait for its turn.
    as_root+=(flock "$PWD/.ci")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
}

needs_clippy() {
    if ! cargo clippy --version >/dev/null || ! cargo fmt --version >/dev/null; then
        rustup component add clippy rustfmt
    fi
}

# ESLint's packages need Node 20.19. Debian 12 has Node 18, whose npm can fetch a newer one.
needs_node() {
    command -v npm >/dev/null || needs nodejs npm
    if ! printf 'v20.19\n%s\n' "$(node --version)" | sort --version-sort --check=quiet; then
        local folder=$CARGO_BUILD_BUILD_DIR/node package
        package=node-linux-$(node --print process.arch)
        [ -d "$folder/node_modules/$package" ] || flock .ci npm install --silent --ignore-scripts --prefix "$folder" "$package@22"
        PATH=$folder/node_modules/$package/bin:$PATH
    fi
}

needs_cross_compiler() { needs rustc-web cargo-web rust-web-src rust-web-clippy lld; }

# run_ignored FILTER COUNT [TARGET]: runs ignored tests. Cargo passes when a filter matches none, so they are counted.
run_ignored() {
    local log
    log=$(cargo test "${3:---tests}" -- --ignored "$1" 2>&1) || { echo "$log" && return 1; }
    grep '\.\.\. ok$' <<<"$log" || true
    if [ "$(grep -c '\.\.\. ok$' <<<"$log")" != "$2" ]; then
        echo "error: expected $2 ignored tests with '$1' in their names" >&2
        return 1
    fi
}

if ! command -v cargo >/dev/null; then
    echo "error: the jobs need Rust 1.91 or later, with rustfmt and clippy; install it with rustup" >&2
    exit 1
fi
# Rust links with the C compiler, and the tests build the C header with it.
needs gcc libc6-dev git ca-certificates

# shellcheck shell=bash
# Each job sources this first. It then runs from the root of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export INSTA_UPDATE=no
. .ci/cross.sh

# needs PACKAGE…: installs those Debian packages that are missing.
needs() {
    local missing=() as_root=()
    for package in "$@"; do
        [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
}

needs_clippy() {
    if ! cargo clippy --version >/dev/null || ! cargo fmt --version >/dev/null; then
        rustup component add clippy rustfmt
    fi
}

needs_node() { command -v npm >/dev/null || needs nodejs npm; }

needs_cross_compiler() { needs rustc-web cargo-web rust-web-src rust-web-clippy lld; }

# run_ignored FILTER COUNT: runs ignored tests. Cargo passes when a filter matches none, so they are counted.
run_ignored() {
    local log
    log=$(cargo test --tests -- --ignored "$1" 2>&1) || { echo "$log" && return 1; }
    grep '\.\.\. ok$' <<<"$log" || true
    if [ "$(grep -c '\.\.\. ok$' <<<"$log")" != "$2" ]; then
        echo "error: expected $2 ignored tests with '$1' in their names" >&2
        return 1
    fi
}

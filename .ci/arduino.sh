# shellcheck shell=bash
export ARDUINO_PACKAGES=(gcc-avr avr-libc arduino-core-avr arduino-mk make ccache)
# What the scripts of tests/c/ need besides.
export C_PACKAGES=(g++ clang gcc-arm-none-eabi libnewlib-arm-none-eabi sdcc libsimavr-dev libelf-dev cmake)

# build_sketch SKETCH: builds it for an Uno in the current folder, beside its headers, and leaves sketch.elf.
build_sketch() {
    cp "$1" sketch.ino
    # Arduino.mk looks for libraries only in the sketch itself, where the IDE follows its headers too.
    { ! grep -qs '^#include <Wire.h>' ./*.h sketch.ino || echo 'ARDUINO_LIBS = Wire'; } >Makefile
    cat >>Makefile <<'END'
BOARD_TAG = uno
TARGET = sketch
ARDUINO_QUIET = 1
MONITOR_PORT = none
# Debian's core does not build without this.
CPPFLAGS += -DDECIMAL_DIG=__DECIMAL_DIG__
include /usr/share/arduino/Arduino.mk
END
    # With ccache the core is compiled once, and not for every sketch.
    CCACHE_NOHASHDIR=1 make --jobs "$(nproc)" CC='ccache avr-gcc' CXX='ccache avr-g++' >make.log 2>&1 || { cat make.log >&2 && return 1; }
    cp build-uno/sketch.elf .
}

# build_uno: leaves the program `board`, which runs a sketch's ELF file in simavr.
build_uno() {
    ccache gcc -O2 -Wall -Wextra -Werror -isystem /usr/include/simavr -c "$(dirname "${BASH_SOURCE[0]}")/../tests/boards/uno.c" &&
        gcc uno.o -lsimavr -lelf -o board
}

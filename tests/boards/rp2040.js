// Runs an ELF file on the RP2040 of rp2040js, and tells a test what its pins do, in the lines of tests/all/board.rs.
import fs from "node:fs";
import { GPIOPinState, Simulator } from "rp2040js";

// Importing node:process would make the standard input non-blocking, so this uses the global.

const FLASH = 0x10000000;
/** It follows the second stage of the boot loader. The boot ROM is left out, since parts of it are not free. */
const VECTOR_TABLE = FLASH + 0x100;
const WATCHDOG = 0x40058000;
const HARD_FAULT = 3;
const NS_BETWEEN_LOOKS = 200_000;
/** The pins of the examples' SPI0, and the number of the function that gives a pin to an SPI port. */
const [MISO, SCK, MOSI, SPI_FUNCTION] = [16, 18, 19, 1];

const { rp2040: chip, clock } = new Simulator();
const tell = (line) => fs.writeSync(1, `${line}\n`);

function fail(reason) {
  fs.writeSync(2, `rp2040: ${reason}, at ${clock.nanos / 1e6} ms\n`);
  process.exit(1);
}

function after(nanoseconds, action) {
  clock.createAlarm(action).schedule(nanoseconds);
}

function load(elf) {
  const [table, entrySize, entries] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  for (let index = 0; index < entries; index++) {
    const [type, offset, , address, size] = [0, 4, 8, 12, 16].map((at) => elf.readUInt32LE(table + index * entrySize + at));
    if (type === 1 && address >>> 24 === FLASH >>> 24) chip.flash.set(elf.subarray(offset, offset + size), address - FLASH);
  }
  chip.core.VTOR = VECTOR_TABLE;
  chip.core.SP = chip.readUint32(VECTOR_TABLE);
  chip.core.PC = chip.readUint32(VECTOR_TABLE + 4) & ~1;
}

/** Tells the time, and takes the levels of the inputs. It ends when the test does. */
function look() {
  tell(`at ${Math.round(clock.nanos)}`);
  const answer = new Uint8Array(32);
  const length = fs.readSync(0, answer);
  if (length === 0) process.exit(0);
  const levels = Number(String.fromCharCode(...answer.subarray(0, length)));
  chip.gpio.forEach((pin, number) => pin.setInputValue(((levels >>> number) & 1) === 1));
}

function drive(pin, level) {
  look();
  tell(`pin ${pin} ${level}`);
}

function keepLooking() {
  look();
  after(NS_BETWEEN_LOOKS, keepLooking);
}

let isSending = false;

/** rp2040js hands over whole bytes, so their edges are made here, from the port's own registers. */
function send(port, byte) {
  const hasPins = [MISO, SCK, MOSI].every((pin) => chip.gpio[pin].functionSelect === SPI_FUNCTION);
  if (!hasPins || !port.enabled || port.spiMode !== 0 || port.dataBits !== 8) fail("the SPI port is not set up for bytes in mode 0");
  const halfPeriod = 5e8 / port.clockFrequency;
  let reply = 0;
  isSending = true;
  for (let bit = 0; bit < 8; bit++) {
    after(2 * bit * halfPeriod + 1, () => drive(MOSI, (byte >> (7 - bit)) & 1));
    after((2 * bit + 1) * halfPeriod, () => {
      drive(SCK, 1);
      reply = (reply << 1) | Number(chip.gpio[MISO].inputValue);
    });
    after((2 * bit + 2) * halfPeriod, () => drive(SCK, 0));
  }
  after(16 * halfPeriod + 2, () => {
    isSending = false;
    port.completeTransmit(reply);
  });
}

load(fs.readFileSync(process.argv[2]));
// rp2040js 1.4.3 only logs the instruction SEV, so Embassy's executor would sleep for ever.
const ignore = () => undefined;
chip.logger = { debug: ignore, warn: ignore, error: ignore, info: (_, what) => (chip.core.eventRegistered ||= what === "SEV") };
chip.onBreak = () => fail("a breakpoint, as after a panic");
chip.peripherals[WATCHDOG >>> 12].onWatchdogTrigger = () => fail("the watchdog fired");
chip.spi[0].onTransmit = (byte) => send(chip.spi[0], byte);
chip.gpio.forEach((pin, number) =>
  pin.addListener((state) => {
    if (state !== GPIOPinState.Low && state !== GPIOPinState.High) return;
    if (isSending) fail(`GP${number} moved while the SPI port was sending`);
    drive(number, Number(state === GPIOPinState.High));
  }),
);

keepLooking();
while (chip.core.IPSR !== HARD_FAULT) {
  // rp2040js 1.4.3 does not wake the core for SysTick, as it does for other interrupts.
  if (chip.core.pendingSystick) chip.core.waiting = false;
  clock.tick(chip.core.waiting ? clock.nanosToNextAlarm : (chip.core.executeInstruction() * 1e9) / chip.clkSys);
}
fail("a hard fault");

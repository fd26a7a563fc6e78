"""Runs an ELF file for an STM32L476 on Unicorn's Cortex-M4, and prints the registers at each of its first LCD frames.

A line has `ADDRESS=VALUE` for every register that has been written. The peripherals are only modelled as far as the LCD
depends on them: oscillators that start at once, clock gates, and the protection of the backup domain and the LCD's RAM.
"""

import sys

from elftools.elf.elffile import ELFFile
from unicorn import UC_ARCH_ARM, UC_MODE_MCLASS, UC_MODE_THUMB, Uc
from unicorn.arm_const import UC_ARM_REG_SP

FRAMES = 3
MOST_INSTRUCTIONS = 20_000_000
FLASH, PERIPHERALS = 0x0800_0000, 0x4000_0000
# Flash, both RAMs, the factory's data, and the core's own registers.
MEMORIES = {FLASH: 1 << 20, 0x2000_0000: 1 << 17, 0x1000_0000: 1 << 15, 0x1FFF_0000: 1 << 16, 0xE000_0000: 1 << 20}

LCD, PWR_CR1, RCC, GPIO = 0x4000_2400, 0x4000_7000, 0x4002_1000, 0x4800_0000
LCD_SR, LCD_RAM = LCD + 0x08, range(LCD + 0x14, LCD + 0x54)
RCC_CFGR, RCC_AHB2ENR, RCC_APB1ENR1, RCC_BDCR, RCC_CSR = (RCC + offset for offset in (0x08, 0x4C, 0x58, 0x90, 0x94))
RTCSEL, BACKUP_RESET = 0b11 << 8, 1 << 16
ENABLED, UPDATE_REQUESTED, READY, SYNCHRONISED = 1 << 0, 1 << 2, 1 << 4, 1 << 5


class Peripherals:
    def __init__(self) -> None:
        # After a reset the pins are analog, and the core runs from the MSI oscillator.
        self.registers = {GPIO + 0x400 * port: 0xFFFF_FFFF for port in range(8)} | {RCC: 0x63}
        self.reads_until_updated = 0
        self.frames = 0

    def bit(self, address: int, number: int) -> int:
        return self.registers.get(address, 0) >> number & 1

    def is_writable(self, address: int) -> bool:
        if address >= GPIO:
            return bool(self.bit(RCC_AHB2ENR, (address - GPIO) // 0x400))
        if LCD <= address < LCD_RAM.stop:
            return bool(self.bit(RCC_APB1ENR1, 9)) and not (address in LCD_RAM and self.reads_until_updated)
        return address != RCC_BDCR or bool(self.bit(PWR_CR1, 8))

    def read(self, _cpu: Uc, offset: int, _size: int, _data: None) -> int:
        address = PERIPHERALS + offset
        value = self.registers.get(address, 0)
        if address in (RCC, RCC_BDCR, RCC_CSR):
            # An oscillator's bit 1 says that it is ready, and bit 0 switches it on.
            return value & ~0b10 | (value & 1) << 1
        if address == RCC_CFGR:
            # Bits 3 and 2 show the clock that bits 1 and 0 have chosen.
            return value & ~0b1100 | (value & 0b11) << 2
        if address == LCD_SR:
            self.reads_until_updated = max(self.reads_until_updated - 1, 0)
            return SYNCHRONISED | (ENABLED | READY) * self.bit(LCD, 0) | UPDATE_REQUESTED * (self.reads_until_updated > 0)
        return value

    def write(self, cpu: Uc, offset: int, _size: int, value: int, _data: None) -> None:
        address = PERIPHERALS + offset
        if not self.is_writable(address):
            return
        if address == RCC_BDCR and not value & BACKUP_RESET and (chosen := self.registers.get(address, 0) & RTCSEL):
            # Once the clock of the RTC and the LCD is chosen, only a reset changes it. embassy-stm32 counts on that.
            value = value & ~RTCSEL | chosen
        self.registers[address] = value
        # Unicorn may run on for a while after it is told to stop.
        if address == LCD_SR and value & UPDATE_REQUESTED and self.frames < FRAMES:
            print(*(f"{register:X}={content:X}" for register, content in self.registers.items()))
            self.reads_until_updated = 5
            self.frames += 1
            if self.frames == FRAMES:
                cpu.emu_stop()


def run(path: str) -> None:
    cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
    for start, size in MEMORIES.items():
        cpu.mem_map(start, size)
    peripherals = Peripherals()
    cpu.mmio_map(PERIPHERALS, 0x1010_0000, peripherals.read, None, peripherals.write, None)
    with open(path, "rb") as elf:
        for segment in ELFFile(elf).iter_segments("PT_LOAD"):
            cpu.mem_write(segment["p_paddr"], segment.data())
    stack, reset = (int.from_bytes(cpu.mem_read(FLASH + offset, 4), "little") for offset in (0, 4))
    cpu.reg_write(UC_ARM_REG_SP, stack)
    cpu.emu_start(reset, 0, count=MOST_INSTRUCTIONS)


if __name__ == "__main__":
    run(sys.argv[1])

/* Runs a sketch on simavr's ATmega328P for 350 ms, and prints Arduino's pins 8, 9 and 10 as CS, WR and DATA, in VCD. */
#include <simavr/avr_ioport.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>

enum { HZ = 16000000, PINS = 3 };
static avr_t *chip;
static FILE *recording;

static void note_change(struct avr_irq_t *pin, uint32_t level, void *unused) {
    (void)unused;
    fprintf(recording, "#%llu\n%u%c\n", chip->cycle * 1000000000ull / HZ, level & 1, 'a' + pin->irq);
}

int main(int count, char **arguments) {
    static elf_firmware_t sketch;
    if (count != 3 || elf_read_firmware(arguments[1], &sketch) != 0 || !(recording = fopen(arguments[2], "w"))) {
        fprintf(stderr, "usage: record SKETCH.elf RECORDING.vcd\n");
        return 2;
    }
    chip = avr_make_mcu_by_name("atmega328p");
    avr_init(chip);
    sketch.frequency = HZ;
    avr_load_firmware(chip, &sketch);

    fputs("$timescale 1 ns $end\n$var wire 1 a CS $end\n$var wire 1 b WR $end\n$var wire 1 c DATA $end\n"
          "$enddefinitions $end\n#0\n0a\n0b\n0c\n",
          recording);
    for (int pin = 0; pin < PINS; pin++) {
        avr_irq_register_notify(avr_io_getirq(chip, AVR_IOCTL_IOPORT_GETIRQ('B'), pin), note_change, NULL);
    }
    while (chip->cycle < HZ / 1000 * 350) {
        int state = avr_run(chip);
        if (state == cpu_Done || state == cpu_Crashed) {
            return 1;
        }
    }
    return fclose(recording) != 0;
}

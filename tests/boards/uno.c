/* Runs a sketch on simavr's ATmega328P, and tells a test what its pins and its I2C port do, in the lines of
 * tests/all/board.rs. The sketch says something by writing it to GPIOR0. */
#include <simavr/avr_ioport.h>
#include <simavr/avr_twi.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { HZ = 16000000, PINS = 14, REPLY_BYTES = 8 };
/* The inputs are renewed this often, and soon after a pin changes, because a chip takes up to 1.5 us to answer an edge. */
enum { CYCLES_BETWEEN_LOOKS = HZ / 5000, CYCLES_TO_ANSWER = 26 };
enum { DDRB_AT = 0x24, PORTB_AT = 0x25, DDRD_AT = 0x2A, PORTD_AT = 0x2B, GPIOR0_AT = 0x3E };
static avr_t *chip;

/* It ends when the test does. */
static unsigned answer(void) {
    unsigned number;
    fflush(stdout);
    if (scanf("%u", &number) != 1) {
        exit(0);
    }
    return number;
}

static unsigned both_ports(int of_d, int of_b) { return chip->data[of_d] | chip->data[of_b] << 8; }

static void tell_time_and_take_levels(void) {
    printf("at %llu\n", chip->cycle * 1000000000ull / HZ);
    unsigned levels = answer(), outputs = both_ports(DDRD_AT, DDRB_AT);
    for (int pin = 0; pin < PINS; pin++) {
        if ((outputs >> pin & 1) == 0) {
            avr_irq_t *input = avr_io_getirq(chip, AVR_IOCTL_IOPORT_GETIRQ(pin < 8 ? 'D' : 'B'), pin % 8);
            avr_raise_irq(input, levels >> pin & 1);
        }
    }
}

static void note_character(avr_t *avr, avr_io_addr_t place, uint8_t character, void *unused) {
    static char line[400];
    static size_t length;
    (void)avr, (void)place, (void)unused;
    if (character != '\n' && length + 1 < sizeof line) {
        line[length++] = (char)character;
    } else {
        printf("say %.*s\n", (int)length, line);
        length = 0;
    }
}

static void note_i2c(avr_irq_t *irq, uint32_t value, void *unused) {
    static uint8_t address, bytes[64];
    static int count, is_selected;
    avr_irq_t *to_chip = avr_io_getirq(chip, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT);
    avr_twi_msg_irq_t message = {.u.v = value};
    (void)irq, (void)unused;
    if (message.u.twi.msg & (TWI_COND_STOP | TWI_COND_START)) {
        if (is_selected && (address & 1) == 0) {
            printf("i2c_write %d", address >> 1);
            for (int index = 0; index < count; index++) {
                printf(" %d", bytes[index]);
            }
            printf("\n");
        }
        is_selected = count = 0;
    }
    if (message.u.twi.msg & TWI_COND_START) {
        address = message.u.twi.addr;
        printf("i2c_has %d\n", address >> 1);
        is_selected = (int)answer();
        if (is_selected && (address & 1) != 0) {
            printf("i2c_read %d\n", address >> 1);
            for (int index = 0; index < REPLY_BYTES; index++) {
                bytes[index] = (uint8_t)answer();
            }
        }
    }
    if (is_selected && (message.u.twi.msg & TWI_COND_WRITE)) {
        bytes[count++ % sizeof bytes] = message.u.twi.data;
    }
    if (is_selected && (message.u.twi.msg & (TWI_COND_START | TWI_COND_WRITE))) {
        avr_raise_irq(to_chip, avr_twi_irq_msg(TWI_COND_ACK, address, 1));
    }
    if (is_selected && (message.u.twi.msg & TWI_COND_READ)) {
        avr_raise_irq(to_chip, avr_twi_irq_msg(TWI_COND_READ, address, bytes[count++ % REPLY_BYTES]));
    }
}

int main(int count, char **arguments) {
    static elf_firmware_t sketch;
    unsigned outputs = 0, high = 0;
    if (count != 2 || elf_read_firmware(arguments[1], &sketch) != 0) {
        fprintf(stderr, "usage: uno SKETCH.elf\n");
        return 2;
    }
    chip = avr_make_mcu_by_name("atmega328p");
    avr_init(chip);
    sketch.frequency = HZ;
    avr_load_firmware(chip, &sketch);
    avr_register_io_write(chip, GPIOR0_AT, note_character, NULL);
    avr_irq_register_notify(avr_io_getirq(chip, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), note_i2c, NULL);

    for (avr_cycle_count_t next_look = 0;;) {
        int state = avr_run(chip);
        unsigned now_outputs = both_ports(DDRD_AT, DDRB_AT), now_high = both_ports(PORTD_AT, PORTB_AT);
        if (state == cpu_Done || state == cpu_Crashed) {
            return 1;
        }
        int has_changed = now_outputs != outputs || now_high != high;
        if (!has_changed && chip->cycle < next_look) {
            continue;
        }
        tell_time_and_take_levels();
        for (int pin = 0; pin < PINS; pin++) {
            if (((now_outputs ^ outputs) | (now_outputs & (now_high ^ high))) >> pin & 1) {
                printf("pin %d %c\n", pin, (now_outputs >> pin & 1) == 0 ? 'z' : now_high >> pin & 1 ? '1' : '0');
            }
        }
        tell_time_and_take_levels();
        outputs = now_outputs;
        high = now_high;
        next_look = chip->cycle + (has_changed ? CYCLES_TO_ANSWER : CYCLES_BETWEEN_LOOKS);
    }
}

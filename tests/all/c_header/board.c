/* Firmware whose pins are lines of text: it takes orders from the test, and asks it for each thing that a board does. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned answer(void) {
    unsigned number;
    fflush(stdout);
    if (scanf("%u", &number) != 1) {
        exit(0);
    }
    return number;
}

#define WRITE(pin, is_high) printf("write " pin " %d\n", is_high)
#define READ(pin) (printf("read " pin "\n"), answer())
#define GLASS_DELAY_US(count) printf("wait %d\n", count)
#define I2C_WRITE(address, bytes, count)          \
    printf("i2c_write %d", address);              \
    for (int index = 0; index < count; index++) { \
        printf(" %d", bytes[index]);              \
    }                                             \
    printf("\n")
#define I2C_READ(address, bytes, count)           \
    printf("i2c_read %d %d\n", address, count);   \
    for (int index = 0; index < count; index++) { \
        bytes[index] = (uint8_t)answer();         \
    }

/* HEADER */

/* Any other order is a tick, or a read of the keys. */
enum { START, FLUSH };

int main(void) {
    glass_frame frame;
    glass_init(&frame);
    for (;;) {
        unsigned long long result = 0;
        unsigned order = answer();
        if (order == START) {
            glass_start();
        } else if (order == FLUSH) {
            for (size_t index = 0; index < sizeof frame.bytes; index++) {
                frame.bytes[index] = (uint8_t)answer();
            }
            glass_flush(&frame);
        } else {
#if defined(GLASS_TICK_HZ)
            glass_tick();
#elif defined(GLASS_READ_DO)
            static glass_keypad keypad;
            result = glass_poll_keys(&keypad, (printf("now\n"), answer()));
#elif defined(HAS_KEYS)
            result = glass_read_keys();
#endif
        }
        printf("done %llu\n", result);
    }
}

/* A number that is known only at run time, and two battery steps, on the PDC-6X1 module. It is for SDCC. */
volatile unsigned char port;
volatile long reading = 12345;

#define GLASS_NUMBERS_ONLY
#define GLASS_WRITE_CS(is_high) (port = (is_high))
#define GLASS_WRITE_WR(is_high) (port = (is_high))
#define GLASS_WRITE_DATA(is_high) (port = (is_high))
#define GLASS_DELAY_US(count) (port = (count))
#include "glass.h"

glass_frame frame;

void main(void) {
    glass_start();
    glass_init(&frame);
    glass_main_integer(&frame, reading);
    glass_battery_set(&frame, 2);
    glass_flush(&frame);
}

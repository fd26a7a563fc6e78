/* Counts on the six-digit HT1621 module. The board's own code has these two functions. */
void set_pin(int pin, int is_high);
void wait_us(unsigned long count);

#define GLASS_WRITE_CS(is_high) set_pin(8, is_high)
#define GLASS_WRITE_WR(is_high) set_pin(9, is_high)
#define GLASS_WRITE_DATA(is_high) set_pin(10, is_high)
#define GLASS_DELAY_US(count) wait_us(count)
#include "glass.h"

int main(void) {
    static glass_frame frame;
    glass_start();
    glass_init(&frame);
    glass_battery_set(&frame, 2);
    for (int32_t tenths = -5; tenths < 100; tenths++) {
        glass_main_fixed(&frame, tenths, 1);
        glass_flush(&frame);
        wait_us(100000);
    }
    return 0;
}

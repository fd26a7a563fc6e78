// A number that is known only at run time, and two battery steps, on the PDC-6X1 module.

#define GLASS_WRITE_CS(is_high) digitalWrite(8, is_high)
#define GLASS_WRITE_WR(is_high) digitalWrite(9, is_high)
#define GLASS_WRITE_DATA(is_high) digitalWrite(10, is_high)
#define GLASS_DELAY_US(count) delayMicroseconds(count)
#include "glass.h"

glass_frame frame;
volatile long reading = 12345;

void setup() {
  pinMode(8, OUTPUT);
  pinMode(9, OUTPUT);
  pinMode(10, OUTPUT);
  glass_start();
  glass_init(&frame);
}

void loop() {
  glass_main_integer(&frame, reading);
  glass_battery_set(&frame, 2);
  glass_flush(&frame);
}

const uint8_t CS_PIN = 8, WR_PIN = 9, DATA_PIN = 10;

#define GLASS_WRITE_CS(is_high) digitalWrite(CS_PIN, is_high)
#define GLASS_WRITE_WR(is_high) digitalWrite(WR_PIN, is_high)
#define GLASS_WRITE_DATA(is_high) digitalWrite(DATA_PIN, is_high)
#define GLASS_DELAY_US(count) delayMicroseconds(count)
#include "glass.h"

glass_frame frame;
long tenths = -5;

void setup() {
  pinMode(CS_PIN, OUTPUT);
  pinMode(WR_PIN, OUTPUT);
  pinMode(DATA_PIN, OUTPUT);
  glass_start();
  glass_init(&frame);
  glass_battery_set(&frame, 2);
  glass_main_text(&frame, "HELLO");
}

void loop() {
  glass_flush(&frame);
  delay(100);
  glass_main_fixed(&frame, tenths++, 1);
}

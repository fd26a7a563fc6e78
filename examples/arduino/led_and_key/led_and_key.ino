// The TM1638 board with eight keys and eight LEDs. Each key toggles its LED, and the digits count those that are on.
// Make its header in this folder with:
//
//   lcd-layout generate tm1638_board --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(2, 3, 4);  // STB, CLK, DIO

const glass_icon leds[] = {lcd.led1(), lcd.led2(), lcd.led3(), lcd.led4(), lcd.led5(), lcd.led6(), lcd.led7(), lcd.led8()};
const glass_keys keys[] = {GLASS_KEY_S1, GLASS_KEY_S2, GLASS_KEY_S3, GLASS_KEY_S4, GLASS_KEY_S5, GLASS_KEY_S6, GLASS_KEY_S7, GLASS_KEY_S8};

void setup() {
  lcd.begin();
}

void loop() {
  auto event = lcd.readKey();
  int count = 0;
  for (int i = 0; i < 8; i++) {
    if (event.pressed(keys[i])) leds[i].toggle();
    if (leds[i].isOn()) count++;
  }
  lcd.main().print(count);
  lcd.flush();
}

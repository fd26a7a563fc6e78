// A clock on the usual four-digit TM1637 module. It starts at noon, and its colon blinks.
// Make its header in this folder with:
//
//   lcd-layout generate tm1637_clock --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(2, 3);  // CLK, DIO

void setup() {
  lcd.brightness().set(3);
  lcd.begin();
}

void loop() {
  unsigned long minutes = 12 * 60 + millis() / 60000;
  lcd.main().printTime(minutes / 60 % 24, minutes % 60);
  lcd.main().mark(':', millis() % 1000 < 500);
  lcd.flush();
}

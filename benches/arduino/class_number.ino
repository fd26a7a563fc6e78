// number.ino with the class.

#include "glass.h"

Glass lcd(8, 9, 10);
volatile long reading = 12345;

void setup() { lcd.begin(); }

void loop() {
  lcd.main().print(reading);
  lcd.battery().set(2);
  lcd.flush();
}

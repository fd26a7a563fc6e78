// class_number.ino with a float.

#include "glass.h"

Glass lcd(8, 9, 10);
volatile float reading = 1234.5;

void setup() { lcd.begin(); }

void loop() {
  lcd.main().print(reading, 1);
  lcd.battery().set(2);
  lcd.flush();
}

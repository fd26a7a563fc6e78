// A thermometer with a TMP36 on A0, and the six-digit HT1621 module with a battery symbol.
// Make its header in this folder with:
//
//   lcd-layout generate pdc6x1_module --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(2, 3, 4);  // CS, WR, DATA

void setup() {
  lcd.begin();
  lcd.main().print(F("HELLO"));
  lcd.flush();
  delay(1000);
}

void loop() {
  float celsius = analogRead(A0) * 500.0 / 1024 - 50;

  auto line = lcd.main().line();
  line.print(celsius, 1);
  line.print("°C");
  lcd.battery().set(3);
  lcd.flush();
  delay(500);
}

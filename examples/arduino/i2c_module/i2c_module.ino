// A scrolling text on the four-character HT16K33 module, on I2C.
// Make its header in this folder with:
//
//   lcd-layout generate ht16k33_alphanumeric --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(Wire);  // Or lcd(Wire, 0x71) at another address.

int offset = 0;

void setup() {
  Serial.begin(9600);
  lcd.brightness().set(8);
  if (!lcd.begin()) Serial.println(F("The display does not answer."));
}

void loop() {
  bool goesOn = lcd.main().scroll(F("HELLO WORLD"), offset);
  offset = goesOn ? offset + 1 : 0;
  lcd.flush();
  delay(300);
}

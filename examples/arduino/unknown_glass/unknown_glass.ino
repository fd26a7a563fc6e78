// Maps glass that has no table. Note which pictures light each segment, and give the notes to `lcd-layout map`.
// Make its header in this folder with:
//
//   lcd-layout generate unknown.lcd --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(2, 3, 4);  // CS, WR, DATA

void setup() {
  Serial.begin(9600);
  lcd.begin();
}

void loop() {
  for (int picture = 1; picture <= lcd.probePictures(); picture++) {
    lcd.probePicture(picture);
    lcd.flush();
    Serial.print(F("This is picture "));
    Serial.print(picture);
    Serial.println(F(". Send a line for the next one."));
    while (Serial.read() != '\n') {}
  }
}

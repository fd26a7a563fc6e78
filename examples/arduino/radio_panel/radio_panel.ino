// The front of a Toyota radio, whose LC75853 also scans its keys.
// Make its header in this folder with:
//
//   lcd-layout generate toyota_tape_deck --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(2, 3, 4, 5);  // CE, CL, DI, DO

int tenthsOfMegahertz = 879;
bool isOn = true;

void setup() {
  lcd.begin();
}

void loop() {
  auto event = lcd.readKey();
  if (event.pressed(GLASS_KEY_POWER)) isOn = !isOn;
  if (event.pressed(GLASS_KEY_TUNE_UP)) tenthsOfMegahertz += 2;
  if (event.pressed(GLASS_KEY_TUNE_DOWN)) tenthsOfMegahertz -= 2;

  lcd.blank().set(!isOn);
  lcd.fm().set(true);
  lcd.main().printFixed(tenthsOfMegahertz, 1);
  lcd.flush();
}

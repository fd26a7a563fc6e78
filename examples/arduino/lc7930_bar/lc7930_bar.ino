// A level meter for A0 on static LC7930 glass, with Timer1 of an Uno to keep DC off it.
// Make its header in this folder with:
//
//   lcd-layout generate lc7930_bar --language arduino --name glass --output glass.h

#include "glass.h"

Glass lcd(2, 3, 4, 5);    // DATA, CLK_SR, CLK_LA, M
const int drivePin = 6;   // It switches the drive voltage on, and needs a pull-down.

ISR(TIMER1_COMPA_vect) {
  lcd.tick();
}

void setup() {
  pinMode(drivePin, OUTPUT);
  lcd.begin();

  // Timer1 counts at a 64th of the clock, and starts again at OCR1A.
  TCCR1A = 0;
  TCCR1B = bit(WGM12) | bit(CS11) | bit(CS10);
  OCR1A = F_CPU / 64 / GLASS_TICK_HZ - 1;
  TCNT1 = 0;
  TIMSK1 = bit(OCIE1A);

  digitalWrite(drivePin, HIGH);
}

void loop() {
  lcd.level().set(map(analogRead(A0), 0, 1023, 1, GLASS_LEVEL_STEPS));
  lcd.flush();
  delay(100);
}

#include "${prefix}.h"

$Class lcd$arguments
unsigned long started;

void setup() {
$setup  started = millis();
}

void loop() {
  unsigned long seconds = (millis() - started) / 1000;
$body}

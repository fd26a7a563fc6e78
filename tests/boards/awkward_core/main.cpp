/* Runs a sketch on the stand-in core. Only waiting takes time, so the pins are faster than any real ones. */
#include <stdlib.h>

#include <string>

#include <Arduino.h>
#include <Wire.h>

void setup();
void loop();

Messenger GPIOR0, Serial;
TwoWire Wire;

static unsigned long long now_ns;
static bool is_output[32];

/* It ends when the test does. */
static unsigned answer() {
    unsigned number;
    fflush(stdout);
    if (scanf("%u", &number) != 1) exit(0);
    return number;
}

static unsigned tell_time_and_take_levels() {
    printf("at %llu\n", now_ns);
    return answer();
}

static void tell_level(int pin, char level) {
    tell_time_and_take_levels();
    printf("pin %d %c\n", pin, level);
}

/* As on the Uno R4, an output starts low whatever was written. As on GPIO16 of an ESP8266, INPUT_PULLUP does not end one. */
void(pinMode)(int gpio, PinMode mode) {
    int pin = gpio - FIRST_GPIO;
    if (mode == INPUT_PULLUP) return;
    is_output[pin] = mode == OUTPUT;
    tell_level(pin, mode == OUTPUT ? '0' : 'z');
}

/* As on an ESP32, a pin takes no level before it is set up. */
void(digitalWrite)(int gpio, PinStatus level) {
    if (is_output[gpio - FIRST_GPIO]) tell_level(gpio - FIRST_GPIO, level == HIGH ? '1' : '0');
}

PinStatus(digitalRead)(int gpio) { return tell_time_and_take_levels() >> (gpio - FIRST_GPIO) & 1 ? HIGH : LOW; }
int(analogRead)(int) { return 0; }

/* As on an Uno, this falls short by two microseconds. */
void delayMicroseconds(unsigned count) { now_ns += count > 2 ? 1000ull * (count - 2) : 0; }
unsigned long millis() { return now_ns / 1000000; }

void delay(unsigned long count) {
    for (; count > 0; count--) {
        now_ns += 1000000;
        tell_time_and_take_levels();
    }
}

size_t Messenger::write(uint8_t character) {
    static std::string line;
    if (character == '\n') {
        printf("say %s\n", line.c_str());
        line.clear();
    } else {
        line += char(character);
    }
    return 1;
}

static bool is_acknowledged(uint8_t address) {
    tell_time_and_take_levels();
    printf("i2c_has %d\n", address);
    return answer() != 0;
}

uint8_t TwoWire::endTransmission() {
    if (!has_begun_ || !is_acknowledged(address_)) return 2;
    printf("i2c_write %d", address_);
    for (size_t index = 0; index < next_; index++) printf(" %d", buffer_[index]);
    printf("\n");
    return 0;
}

size_t TwoWire::requestFrom(uint8_t address, size_t count) {
    if (!has_begun_ || !is_acknowledged(address)) return 0;
    printf("i2c_read %d\n", address);
    for (int index = 0; index < 8; index++) buffer_[index] = uint8_t(answer());
    next_ = 0;
    return count;
}

int main() {
    for (setup();; delay(1)) loop();
}

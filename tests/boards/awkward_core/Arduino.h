/* An Arduino core for the host, with the awkward habits of the real ones all at once. An int has 32 bits and a double 64.
 * Its pins talk to a test in the lines of tests/all/board.rs. */
#pragma once
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* As on the Uno R4, the Pico and mbed, levels and modes are enums, which no number converts to. */
enum PinStatus { LOW, HIGH };
enum PinMode { INPUT, OUTPUT, INPUT_PULLUP };
void pinMode(int pin, PinMode mode);
void digitalWrite(int pin, PinStatus level);
PinStatus digitalRead(int pin);
int analogRead(int pin);
void tone(int pin, unsigned hertz);
void delayMicroseconds(unsigned count);
void delay(unsigned long count);
unsigned long millis();

/* As on the Nano ESP32, each function that takes a pin is a macro too, which renumbers it. */
enum { FIRST_GPIO = 100, A0 = 14 };
#define pinMode(pin, mode) pinMode(FIRST_GPIO + (pin), mode)
#define digitalWrite(pin, level) digitalWrite(FIRST_GPIO + (pin), level)
#define digitalRead(pin) digitalRead(FIRST_GPIO + (pin))
#define analogRead(pin) analogRead(FIRST_GPIO + (pin))
#define tone(pin, ...) tone(FIRST_GPIO + (pin), __VA_ARGS__)

/* Everyday words that some core has taken. */
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define bit(number) (1UL << (number))
#define word(...) uint16_t(__VA_ARGS__)
#define DISPLAY 1
#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

/* As on the ESP8266, a plain read of a text in flash crashes. Here its address is one that the host does not have. */
const uintptr_t FLASH_BIT = uintptr_t(1) << 62;
#define PSTR(text) reinterpret_cast<const char *>(reinterpret_cast<uintptr_t>(text) ^ FLASH_BIT)
#define pgm_read_byte(address) (*reinterpret_cast<const uint8_t *>(reinterpret_cast<uintptr_t>(address) ^ FLASH_BIT))
class __FlashStringHelper;
#define F(text) reinterpret_cast<const __FlashStringHelper *>(PSTR(text))

class String {
    const char *text_;

  public:
    String(const char *text) : text_(text) {}
    const char *c_str() const { return text_; }
};

class Print {
    template <class... Values> size_t format(const char *pattern, Values... values) {
        char text[400];
        snprintf(text, sizeof text, pattern, values...);
        return print(text);
    }

  public:
    virtual ~Print() {}
    virtual size_t write(uint8_t character) = 0;
    virtual size_t write(const uint8_t *characters, size_t count) {
        for (size_t index = 0; index < count; index++) write(characters[index]);
        return count;
    }
    size_t print(const char *text) { return write(reinterpret_cast<const uint8_t *>(text), strlen(text)); }
    size_t print(const __FlashStringHelper *text) { return print(PSTR(text)); }
    size_t print(char character) { return write(uint8_t(character)); }
    size_t print(int value) { return format("%d", value); }
    size_t print(double value, int decimals = 2) { return format("%.*f", decimals, value); }
    template <class Value> size_t println(Value value) { return print(value) + print("\r\n"); }
};

/* What a sketch writes here goes to the test, as on the emulated Uno. */
struct Messenger : Print {
    void begin(long) {}
    int read() { return delay(1), -1; }
    size_t write(uint8_t character) override;
    void operator=(int character) { write(uint8_t(character)); }
};
extern Messenger GPIOR0, Serial;

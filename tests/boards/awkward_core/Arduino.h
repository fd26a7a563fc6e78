/* As much of Arduino as the class needs, for a computer: an int of 32 bits, a double of 64, and pins that go nowhere. */
#pragma once
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { LOW, HIGH };
enum { OUTPUT, INPUT_PULLUP };
enum { BIN = 2, OCT = 8, DEC = 10, HEX = 16 };
inline void pinMode(uint8_t, int) {}
inline void digitalWrite(uint8_t, int) {}
inline int digitalRead(uint8_t) { return HIGH; }
inline void delayMicroseconds(unsigned) {}
inline unsigned long millis() { return 0; }

class __FlashStringHelper;
#define PSTR(text) (text)
#define F(text) reinterpret_cast<const __FlashStringHelper *>(text)

class String {
    const char *text_;

  public:
    String(const char *text) : text_(text) {}
    const char *c_str() const { return text_; }
};

class Print {
  public:
    virtual ~Print() {}
    virtual size_t write(uint8_t character) = 0;
    virtual size_t write(const uint8_t *characters, size_t count) = 0;
    size_t print(const char *text) { return write(reinterpret_cast<const uint8_t *>(text), strlen(text)); }
    size_t print(int value) { return print(double(value), 0); }
    size_t print(double value, int decimals) {
        char text[400];
        snprintf(text, sizeof text, "%.*f", decimals, value);
        return print(text);
    }
};

/* As on the smallest parts of megaTinyCore, the buffer has 16 bytes. As on an Uno, what does not fit is dropped in silence. */
#pragma once
#include <Arduino.h>

#define TWI_BUFFER_LENGTH 16

class TwoWire {
    uint8_t address_, buffer_[TWI_BUFFER_LENGTH];
    size_t next_;
    bool has_begun_;

  public:
    void begin() { has_begun_ = true; }
    void beginTransmission(uint8_t address) { address_ = address, next_ = 0; }
    size_t write(const uint8_t *bytes, size_t count) {
        for (size_t index = 0; index < count && next_ < sizeof buffer_; index++) buffer_[next_++] = bytes[index];
        return count;
    }
    uint8_t endTransmission();
    size_t requestFrom(uint8_t address, size_t count);
    int read() { return buffer_[next_++]; }
};
extern TwoWire Wire;

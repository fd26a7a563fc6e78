/* A number is spelled by doubling its digits once for each bit. That needs no division, which small processors lack, and
 * works for any radix and any width. */

/* More than any field has, and than a double has with nine decimals. A number that reaches this many fits no field. */
#define GLASS_TOO_MANY_DIGITS_ $too_many_digits

typedef struct {
    /* Zero has no digits. */
    uint8_t count;
    bool is_negative;
    /* The lowest comes first. */
    uint8_t digits[GLASS_TOO_MANY_DIGITS_];
} glass_number_;

/* Adds the highest `count` of `bits` at the low end of a number. Past the 32nd they are zeros. */
GLASS_ROUTINE_ void glass_push_bits_(glass_number_ *number, uint8_t radix, uint32_t bits, uint8_t count) {
    uint8_t *end = number->digits + number->count;
    for (; count > 0; count--) {
        uint8_t carry = (int32_t)bits < 0;
        bits <<= 1;
        for (uint8_t *digit = number->digits; digit != end; digit++) {
            uint8_t doubled = (uint8_t)(*digit + *digit + carry);
            carry = 0;
            if (doubled >= radix) {
                doubled = (uint8_t)(doubled - radix);
                carry = 1;
            }
            *digit = doubled;
        }
        if (carry != 0 && number->count < GLASS_TOO_MANY_DIGITS_) {
            *end++ = 1;
            number->count++;
        }
    }
}

/* Halves a decimal number, and says whether it was odd. */
GLASS_INLINE_ bool glass_halve_(glass_number_ *number) {
    uint8_t remainder = 0;
    for (uint8_t index = number->count; index > 0; index--) {
        uint8_t part = (uint8_t)(number->digits[index - 1] + (remainder != 0 ? 10 : 0));
        number->digits[index - 1] = (uint8_t)(part >> 1);
        remainder = part & 1;
    }
    if (number->count > 0 && number->digits[number->count - 1] == 0) {
        number->count--;
    }
    return remainder != 0;
}

GLASS_INLINE_ void glass_add_one_(glass_number_ *number) {
    uint8_t index = 0;
    for (; index < number->count && number->digits[index] == 9; index++) {
        number->digits[index] = 0;
    }
    if (index == number->count) {
        number->digits[number->count++] = 0;
    }
    number->digits[index]++;
}

/* Turns the digits of a float's mantissa into those of its value with some decimals. `exponent` is the power of two.
 * Halves round away from zero. */
GLASS_INLINE_ void glass_scale_(glass_number_ *number, int exponent, uint8_t decimals) {
    bool rounds_up = false;
    if (decimals > 9 || exponent > 100) {
        number->count = GLASS_TOO_MANY_DIGITS_;
        return;
    }
    number->count = (uint8_t)(number->count + decimals);
    for (uint8_t index = number->count; index > 0; index--) {
        number->digits[index - 1] = index > decimals ? number->digits[index - 1 - decimals] : 0;
    }
    if (exponent > 0) {
        glass_push_bits_(number, 10, 0, (uint8_t)exponent);
    }
    for (; exponent < 0; exponent++) {
        rounds_up = glass_halve_(number);
    }
    if (rounds_up) {
        glass_add_one_(number);
    }
}

/* It reads the float's bits, and links no floating-point code. Zero and the subnormals get a wrong mantissa, and still
 * round to zero. NaN and the infinities have the highest exponent. */
GLASS_INLINE_ void glass_spell_float_(glass_number_ *number, float value, uint8_t decimals) {
    union {
        float value;
        uint32_t bits;
    } same;
    same.value = value;
    number->count = 0;
    number->is_negative = (int32_t)same.bits < 0;
    glass_push_bits_(number, 10, same.bits << 8 | 0x80000000u, 24);
    glass_scale_(number, (int)(same.bits >> 23 & 0xFF) - 150, decimals);
}

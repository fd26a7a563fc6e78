/* Prints what a call returned, and the frame after it. */
#include <stdint.h>
#include <stdio.h>

static void report(int result, int position, const uint8_t *bytes, size_t count) {
    printf("%d", result);
    if (result == 2) {
        printf(" at %d", position);
    }
    for (size_t index = 0; index < count; index++) {
        printf(" %02X", bytes[index]);
    }
    printf("\n");
}

#define REPORT(...)                                                                 \
    do {                                                                            \
        int result = (int)(__VA_ARGS__);                                            \
        report(result, frame.undrawable_position, frame.bytes, sizeof frame.bytes); \
    } while (0)

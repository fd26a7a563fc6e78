/* Prints what a call returned, and the frame after it. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Whether the last scroll said that its text goes on, and what it should have said. */
static bool has_more, is_more_expected;

static inline bool *expect_more(bool is_expected) {
    is_more_expected = is_expected;
    has_more = !is_expected;
    return &has_more;
}

static void report(int result, int position, const uint8_t *bytes, size_t count) {
    printf(has_more == is_more_expected ? "%d" : "%d, and wrong about the rest", result);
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

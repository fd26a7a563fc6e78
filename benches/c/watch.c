/* The clock face of the Casio F-91W: weekday, day, time, colon and two icons. With DRAWS_NOTHING it is the harness alone. */
#include "glass.h"

typedef struct {
    const char *weekday;
    uint8_t day, hours, minutes, seconds;
    bool is_pm, has_alarm;
} scene;

__attribute__((noipa)) void job_draw(glass_frame *frame, const scene *now) {
#ifndef DRAWS_NOTHING
    glass_weekday_text(frame, now->weekday);
    glass_day_integer(frame, now->day);
    glass_time_integer(frame, now->hours * 10000 + now->minutes * 100 + now->seconds);
    glass_time_mark(frame, ':', true);
    glass_pm_set(frame, now->is_pm);
    glass_bell_set(frame, now->has_alarm);
#endif
    (void)frame, (void)now;
}

static const scene scenes[] = {
    {"FR", 18, 11, 58, 46, true, true}, {"MO", 3, 9, 5, 0, false, false}, {"WE", 31, 12, 0, 7, false, true}, {"SU", 9, 23, 59, 59, true, false}};

/* Ends the emulation through semihosting. */
static void leave(void) { __asm__ volatile("movs r0, #0x18; ldr r1, =0x20026; bkpt 0xAB" ::: "r0", "r1"); }

void harness(void) {
    glass_frame frame;
    glass_init(&frame);
    for (size_t index = 0; index < sizeof scenes / sizeof *scenes; index++) {
        job_draw(&frame, &scenes[index]);
    }
    leave();
}

/* The top of the micro:bit's RAM, and where to start. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {(void (*)(void))0x20004000, harness};

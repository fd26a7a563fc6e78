/* Cells whose bits lie evenly spaced in the frame. The step wraps round where the bits run backwards. */
typedef struct {
    uint16_t first, count, step;
} glass_cell_run_;
#define GLASS_CELL_RUNS_ $run_count

#ifndef GLASS_NUMBERS_ONLY
/* From D1 on. Cells after the last are not in the frame. */
static const glass_cell_run_ glass_cell_runs_[] GLASS_IN_FLASH_ = {$runs};

/* The number of the chip's last cell. */
GLASS_INLINE_ uint16_t glass_cell_count(void) { return $cells; }

/* Lights or darkens one cell by its number, as 57 for D57, and leaves the others. It fails if no segment is on that cell. */
GLASS_INLINE_ glass_result glass_cell(glass_frame *frame, uint16_t number, bool is_on) {
    uint16_t index = (uint16_t)(number - 1u);
    for (const glass_cell_run_ *run = glass_cell_runs_; run < glass_cell_runs_ + GLASS_CELL_RUNS_; run++) {
        if (index < GLASS_NUMBER_AT_(uint16_t, run->count)) {
            uint16_t place = (uint16_t)(GLASS_NUMBER_AT_(uint16_t, run->first) + (unsigned)index * GLASS_NUMBER_AT_(uint16_t, run->step));
            if ((GLASS_NUMBER_AT_(uint8_t, glass_on_glass_[place >> 3]) & 0x80 >> (place & 7)) == 0) {
                break;
            }
            glass_put_(frame, (glass_index_)place, is_on);
            glass_invert_(frame);
            return GLASS_OK;
        }
        index = (uint16_t)(index - GLASS_NUMBER_AT_(uint16_t, run->count));
    }
    return GLASS_NO_SUCH_POSITION;
}

/* How many pictures it takes to map unknown glass. */
GLASS_INLINE_ int glass_probe_pictures(void) { return $pictures; }

/* Picture 1 lights the cells whose number has its lowest bit set, picture 2 those with the next bit, and so on. */
GLASS_INLINE_ void glass_probe_picture(glass_frame *frame, int picture) {
    glass_clear(frame);
    for (uint16_t number = 1; 1 <= picture && picture <= $pictures && number <= $cells; number++) {
        glass_cell(frame, number, (number >> (picture - 1) & 1) != 0);
    }
}
#endif

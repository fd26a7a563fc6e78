#define GLASS_SHARED_CELLS_ $shared_count
#define GLASS_INVERTED_BYTES_ $inverted_count

#if GLASS_INVERTED_BYTES_ > 0
/* The active-low outputs. Writes go to a private copy of the bytes, and this makes the real ones from it. */
static const uint8_t glass_inverted_[] GLASS_IN_FLASH_ = {$inverted};

GLASS_ROUTINE_ void glass_invert_(glass_frame *frame) {
    for (glass_index_ index = 0; index < GLASS_INVERTED_BYTES_; index++) {
        frame->bytes[index] = (uint8_t)(frame->private_[index] ^ GLASS_NUMBER_AT_(uint8_t, glass_inverted_[index]));
    }
}
#else
#define glass_invert_(frame) (void)(frame)
#endif

/* `glass_settle_` ends each write. It brings the bits that follow from others up to date. */
#if GLASS_SHARED_CELLS_ > 0
/* Each user of a shared cell has a private bit, its claim. The cell is lit while any claim is set. */
typedef struct {
    glass_index_ cell, first_claim, claims;
} glass_shared_cell_;
static const glass_shared_cell_ glass_shared_[] GLASS_IN_FLASH_ = {$shared};

GLASS_ROUTINE_ void glass_settle_(glass_frame *frame) {
    for (const glass_shared_cell_ *shared = glass_shared_; shared < glass_shared_ + GLASS_SHARED_CELLS_; shared++) {
        glass_index_ claim = GLASS_NUMBER_AT_(glass_index_, shared->first_claim);
        bool is_wanted = false;
        for (glass_index_ left = GLASS_NUMBER_AT_(glass_index_, shared->claims); left > 0; left--) {
            is_wanted = glass_is_set_(frame, claim) || is_wanted;
            claim++;
        }
        glass_put_(frame, GLASS_NUMBER_AT_(glass_index_, shared->cell), is_wanted);
    }
    glass_invert_(frame);
}
#else
#define glass_settle_(frame) glass_invert_(frame)
#endif

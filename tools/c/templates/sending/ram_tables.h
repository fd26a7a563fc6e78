/* The bits of the occasions on which a message is sent. */
#define GLASS_AT_START_ 1
#define GLASS_WHILE_AWAKE_ 2
#define GLASS_WHILE_ASLEEP_ 4

/* A message is `count` bytes of the frame from `start` on, which cross the link in one go. It is for one `chip`, or is sent
 * in several `copies` to reach each chip of a chain. A `head` of `head_bits` goes before it, and `padding_bits` zeros after it. */
$messages
#define GLASS_SPLICES_ $splice_count
#if GLASS_SPLICES_ > 0
/* A write of one byte that is put together from two neighbours. With three bits to a word, a byte ends in mid-word and
 * the chip skips the rest, so the writes have to overlap. */
typedef struct {
    uint8_t pointer;
    glass_index_ start;
    uint8_t up, down;
} glass_splice_;
static const glass_splice_ glass_splices_[] GLASS_IN_FLASH_ = {$splices};
#endif

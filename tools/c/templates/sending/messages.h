${definition}static const glass_message_ glass_messages_[] GLASS_IN_FLASH_ = {$entries};
#define GLASS_MESSAGES_ $count
#define GLASS_HAS_HEADS_ $has_heads

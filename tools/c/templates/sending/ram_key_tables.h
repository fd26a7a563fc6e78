/* For KD1, KD2 and so on: its bit of the reply, or its code. */
static const uint8_t glass_key_places_[] GLASS_IN_FLASH_ GLASS_MAY_BE_UNUSED_ = {$places};
#define GLASS_KEYS_ARE_CODED_ $is_coded

$introduction
#ifndef GLASS_PACKING_
#define GLASS_PACKING_

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Names that end in an underscore are this file's own, and may change. */

#if defined(__AVR__)
/* An AVR copies plain constants to RAM, and reads flash with instructions of its own. */
#include <avr/pgmspace.h>
#define GLASS_IN_FLASH_ PROGMEM
#define GLASS_NUMBER_AT_(type, place) \
    ((type)(sizeof(type) == 1 ? pgm_read_byte(&(place)) : sizeof(type) == 2 ? pgm_read_word(&(place)) : pgm_read_dword(&(place))))
#define GLASS_TABLE_AT_(type, place) ((const type *)pgm_read_word(&(place)))
#else
#define GLASS_IN_FLASH_
#define GLASS_NUMBER_AT_(type, place) (place)
#define GLASS_TABLE_AT_(type, place) (place)
#endif

#if defined(__SDCC)
/* SDCC expands every inline function at each call, and keeps every static one. */
#define GLASS_ROUTINE_ static
#define GLASS_INLINE_ inline
#elif defined(__GNUC__)
#define GLASS_ROUTINE_ static inline __attribute__((unused))
#define GLASS_INLINE_ GLASS_ROUTINE_
#else
#define GLASS_ROUTINE_ static inline
#define GLASS_INLINE_ static inline
#endif

$packing
#endif
$sending

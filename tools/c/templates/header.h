$introduction
#if defined(GLASS_PACKING_) && GLASS_PACKING_ + 0 != $fingerprint
#error "two different headers have the same names; make one of them again with another --name"
#elif !defined(GLASS_PACKING_)
#define GLASS_PACKING_ $fingerprint

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
$includes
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

#if defined(ARDUINO) && defined(ESP8266)
#include <pgmspace.h>
#endif
#ifdef pgm_read_byte
/* Not only an AVR needs this for a text in flash. An ESP8266 crashes if it reads one byte by byte. */
#define GLASS_BYTE_IN_FLASH_(text) pgm_read_byte(text)
#else
#define GLASS_BYTE_IN_FLASH_(text) (uint8_t)*(text)
#endif

/* A ROUTINE is shared by many calls. An INLINE function is short, or seldom called. A TINY one folds into its caller. */
#if defined(__SDCC)
/* SDCC keeps every static function, called or not, and expands every inline one at each call. */
#define GLASS_ROUTINE_ static
#define GLASS_INLINE_ inline
#define GLASS_TINY_ inline
#define GLASS_MAY_BE_UNUSED_
#elif defined(__GNUC__)
#define GLASS_MAY_BE_UNUSED_ __attribute__((unused))
#define GLASS_ROUTINE_ static inline __attribute__((unused))
#define GLASS_INLINE_ GLASS_ROUTINE_
#define GLASS_TINY_ static inline __attribute__((unused, always_inline))
#else
#define GLASS_ROUTINE_ static inline
#define GLASS_INLINE_ static inline
#define GLASS_TINY_ static inline
#define GLASS_MAY_BE_UNUSED_
#endif

$before_code
$packing
$after_code
#endif
$sending
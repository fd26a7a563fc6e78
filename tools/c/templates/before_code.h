#if defined(__SDCC)
#pragma save
/* Many conditions are constant for a given layout. */
#pragma disable_warning 110
#pragma disable_warning 126
#if defined(__SDCC_mcs51)
/* Otherwise every variable of every function would keep a place in the 128 bytes of internal RAM. */
#pragma stackauto
#endif
#endif

#if defined(__SDCC)
#pragma restore
#endif

#ifdef GLASS_READ_$PIN
#define GLASS_CAN_ASK_
GLASS_ROUTINE_ bool glass_read_data_(void) { return (GLASS_READ_${PIN}()) != 0; }
#endif

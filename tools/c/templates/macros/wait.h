GLASS_ROUTINE_ void glass_wait_${role}_(void) { GLASS_DELAY_US($microseconds); }

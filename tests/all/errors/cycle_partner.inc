use "include_cycle.lcd"

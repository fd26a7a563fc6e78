GLASS_TINY_ glass_result glass_show_states_of_${name}_(glass_frame *frame, glass_index_ lowest, glass_index_ highest) {
$statements
    glass_settle_(frame);
    return GLASS_OK;
}


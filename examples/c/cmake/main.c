/* Prints the word that firmware would copy to its LCD controller's register. */
#include <stdio.h>

#include "glass.h"

int main(void) {
    glass_frame frame;
    glass_init(&frame);
    glass_count_integer(&frame, 17);
    printf("%04X\n", glass_word(&frame, 0));
    return 0;
}

// Your board's own functions.
${board}void wait_us(unsigned long count);

${macros}#include "${prefix}.h"

int main(void) {
    static glass_frame frame;
    glass_init(&frame);
$start    for (int seconds = 0;; seconds = (seconds + 1) % 10000) {
$body    }
}

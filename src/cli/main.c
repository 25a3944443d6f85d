#include <stdio.h>

int main(void) {
    puts("baryrad " BARYRAD_PROGRAM_VERSION);
    return 0;
}

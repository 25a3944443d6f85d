/* Runs a fuzzing harness on each file of a folder, and on seeded mutations of it. */
#include "fuzz.h"
#include "support/samples.h"

#include <glob.h>
#include <string.h>
#include <unistd.h>

#define MUTATIONS 1000
#define MAX_SIZE 4096

static size_t below(size_t count, uint64_t *seed) {
    return (size_t)(sample_uniform(seed) * (double)count);
}

/* Changes, inserts or deletes a byte, or cuts the end off. Returns the new size, which is at most size + 1.
 */
static size_t mutate(uint8_t *bytes, size_t size, uint64_t *seed) {
    static const char syntax[] = "\n\r\t \"',;#=:[]+-.0123456789eDx";
    const size_t at = below(size, seed), kind = below(10, seed);
    if (size == 0 || kind == 0)
        return at;
    if (kind <= 3) {
        memmove(bytes + at, bytes + at + 1, size - at - 1);
        return size - 1;
    }
    if (kind <= 6)
        memmove(bytes + at + 1, bytes + at, size++ - at);
    bytes[at] = kind % 3 ? (uint8_t)syntax[below(sizeof syntax, seed)] : (uint8_t)below(256, seed);
    return size;
}

static void replay(const char *path) {
    uint8_t original[MAX_SIZE], bytes[MAX_SIZE + 4];
    FILE *file = fopen(path, "rb");
    require(file != NULL, "the sample opens", path);
    const size_t original_size = fread(original, 1, sizeof original, file);
    fclose(file);
    fprintf(stderr, "%s\n", path);
    LLVMFuzzerTestOneInput(original, original_size);
    uint64_t seed = original_size;
    for (int i = 0; i < MUTATIONS; i++) {
        size_t size = original_size;
        memcpy(bytes, original, size);
        for (int edit = 0; edit <= i % 4; edit++)
            size = mutate(bytes, size, &seed);
        LLVMFuzzerTestOneInput(bytes, size);
    }
}

int main(int argc, char **argv) {
    glob_t samples;
    require(argc == 2 && chdir(argv[1]) == 0 && glob("*", 0, NULL, &samples) == 0, "the folder has samples",
            "");
    for (size_t i = 0; i < samples.gl_pathc; i++)
        replay(samples.gl_pathv[i]);
    globfree(&samples);
    return 0;
}

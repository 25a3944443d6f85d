#include "builder/shard.h"

#include "reader/seal.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first two members keep their place in every version, so that a shard of another one can be named. */
typedef struct {
    char signature[16], version[32];
    uint64_t key, index, count, nodes[2];
    char card[CARD_TEXT_SIZE];
    uint64_t hash;
} shard_header;

bool shard_write(const build_work *work, shard_id shard, output_file *output, baryrad_failure why) {
    const size_t *nodes = work->plain.patches[0].counts;
    shard_header header = {BARYRAD_SHARD_SIGNATURE,
                           BARYRAD_PROGRAM_VERSION,
                           work->key,
                           shard.index,
                           shard.count,
                           {nodes[0], nodes[1]},
                           "",
                           0};
    memcpy(header.card, work->card_text, strlen(work->card_text));
    header.hash = baryrad_hash_of(&header, offsetof(shard_header, hash));
    bool ok = output_write(output, &header, sizeof header, why);
    for (size_t index = shard_first(shard, work); ok && index < shard_end(shard, work); index++) {
        work_chunk chunk;
        work_export(work, index, &chunk);
        ok = output_write(output, &chunk, sizeof chunk, why);
    }
    return ok;
}

/* Adds a line to a failure, so that one run of `merge` names all that is wrong. */
__attribute__((format(printf, 2, 3))) static bool complain(baryrad_failure why, const char *format, ...) {
    static const char more[] = "\n  ...";
    char line[BARYRAD_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const size_t room = why.size - strlen(why.text);
    if (strlen("\n  ") + strlen(line) + sizeof more < room)
        return baryrad_fail_more(why, "\n  %s", line);
    return !strstr(why.text, more) && baryrad_fail_more(why, "%s", more);
}

static bool is_sound(const shard_header *header) {
    const uint64_t *nodes = header->nodes;
    return header->hash == baryrad_hash_of(header, offsetof(shard_header, hash)) &&
           header->count <= SHARDS_MAX && header->index < header->count &&
           !header->card[CARD_TEXT_SIZE - 1] && nodes[0] >= BARYRAD_AXIS_MIN &&
           nodes[0] <= BARYRAD_AXIS_MAX && nodes[1] >= BARYRAD_AXIS_MIN && nodes[1] <= BARYRAD_AXIS_MAX &&
           nodes[0] * nodes[1] <= BARYRAD_NODES_MAX;
}

/* Leaves a `count` of 0 if the file is no usable shard. */
static bool read_header(const char *path, shard_header *header, baryrad_failure why) {
    shard_header found = {0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return complain(why, "%s: %s", path, strerror(errno));
    const bool whole = fread(&found, sizeof found, 1, file) == 1;
    fclose(file);
    if (strncmp(found.signature, BARYRAD_SHARD_SIGNATURE, sizeof found.signature) != 0)
        return complain(why,
                        "%s is not a shard of a table; `baryrad build --shard I/N` makes them. Files of "
                        "events are joined by read_events in Python",
                        path);
    if (whole && strncmp(found.version, baryrad_version(), sizeof found.version) != 0) {
        int length = 0;
        while (length < (int)sizeof found.version && isgraph((unsigned char)found.version[length]))
            length++;
        return complain(why, "%s is from version %.*s, and this is %s; build it again", path, length,
                        found.version, baryrad_version());
    }
    if (!whole || !is_sound(&found))
        return complain(why, "%s is cut short or damaged; build it again", path);
    *header = found;
    return true;
}

/* The first shard of the largest set, so that it is the strays that get named. */
static size_t find_majority(const shard_header *headers, size_t count) {
    size_t best = 0, best_votes = 0;
    for (size_t i = 0; i < count && best_votes <= count / 2; i++) {
        size_t votes = 0;
        for (size_t k = 0; headers[i].count && k < count; k++)
            votes += headers[k].key == headers[i].key && headers[k].count == headers[i].count;
        if (votes > best_votes) {
            best = i;
            best_votes = votes;
        }
    }
    return best;
}

static bool name_missing(const char *const given[], size_t count, baryrad_failure why) {
    char list[512] = "";
    size_t used = 0;
    for (size_t first = 0, end; first < count && used < sizeof list; first = end + 1) {
        for (end = first; end < count && !given[end];)
            end++;
        if (end > first)
            used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu", used ? ", " : "", first);
        if (end > first + 1 && used < sizeof list)
            used += (size_t)snprintf(list + used, sizeof list - used, "-%zu", end - 1);
    }
    return !used || complain(why, "missing: shard %s%s of %zu; build each with --shard I/%zu", list,
                             used < sizeof list ? "" : "...", count, count);
}

static bool check_set(char *const paths[], const shard_header *headers, size_t count, size_t model,
                      baryrad_failure why) {
    const char *given[SHARDS_MAX] = {NULL};
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        const shard_header *header = &headers[i];
        if (!header->count)
            ok = false;
        else if (header->key != headers[model].key)
            ok = complain(why, "%s is from another card than %s; leave it out", paths[i], paths[model]);
        else if (header->count != headers[model].count)
            ok = complain(why, "%s is one of %zu shards, but %s is one of %zu; leave it out", paths[i],
                          (size_t)header->count, paths[model], (size_t)headers[model].count);
        else if (given[header->index])
            ok = complain(why, "repeated: shard %zu is both %s and %s; give it once", (size_t)header->index,
                          given[header->index], paths[i]);
        else
            given[header->index] = paths[i];
    }
    return name_missing(given, headers[model].count, why) && ok;
}

static bool read_chunks(const char *path, const shard_header *header, build_work *work, baryrad_failure why) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return complain(why, "%s: %s", path, strerror(errno));
    const shard_id shard = {header->index, header->count};
    bool ok = fseek(file, sizeof *header, SEEK_SET) == 0;
    for (size_t index = shard_first(shard, work); ok && index < shard_end(shard, work); index++) {
        work_chunk chunk;
        ok = fread(&chunk, sizeof chunk, 1, file) == 1 && chunk.index == index && work_import(work, &chunk);
    }
    fclose(file);
    return ok || complain(why, "%s is cut short or damaged; build it again with --shard %zu/%zu", path,
                          (size_t)header->index, (size_t)header->count);
}

static bool read_set(char *const paths[], shard_header *headers, size_t count, build_work *work,
                     baryrad_failure why) {
    baryrad_refuse(why, "these shards make no table:");
    for (size_t i = 0; i < count; i++)
        read_header(paths[i], &headers[i], why);
    const size_t model = find_majority(headers, count);
    const size_t nodes[2] = {headers[model].nodes[0], headers[model].nodes[1]};
    decay_card card;
    if (!check_set(paths, headers, count, model, why) ||
        !card_parse(headers[model].card, paths[model], &card, why) || !work_init(work, &card, nodes, why))
        return false;
    bool ok = true;
    for (size_t i = 0; i < count; i++)
        ok &= read_chunks(paths[i], &headers[i], work, why);
    return ok;
}

bool shards_read(char *const paths[], size_t count, build_work *work, baryrad_failure why) {
    *work = (build_work){0};
    if (count > SHARDS_MAX)
        return baryrad_refuse(why, "%zu shards were given, but a table has at most %d; give one table's",
                              count, SHARDS_MAX);
    shard_header *headers = calloc(count, sizeof *headers);
    const bool ok = headers ? read_set(paths, headers, count, work, why)
                            : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    free(headers);
    return ok;
}

#include "builder/build.h"

#include "builder/loop.h"
#include "builder/reseal.h"
#include "builder/writer.h"
#include "output/progress.h"
#include "output/threads.h"

#include <omp.h>
#include <stdlib.h>

/* For a card with a tolerance, a lattice of this size shows how many nodes to start with. */
#define PILOT_NODES 64

typedef struct {
    output_file output;
    journal_file journal; /* has no path in a job that writes no file */
    hdf5_image image;
    build_work work;
    stored_table stored;
    const baryrad_file *unsealed; /* a table that the result must agree with, or NULL */
    const baryrad_table *claims;  /* its attributes */
    FILE *log;
    double start;
    bool hopeless; /* running it again cannot help, so its work is not kept */
} build_job;

static bool job_begin(build_job *job, const char *path, FILE *log, baryrad_failure why) {
    *job = (build_job){.log = log, .start = omp_get_wtime()};
    threads_start();
    if (!output_open(&job->output, path, why))
        return false;
    if (journal_open(&job->journal, path, why))
        return true;
    output_close(&job->output);
    return false;
}

static bool job_end(build_job *job, bool ok, baryrad_failure why) {
    ok = ok && output_commit(&job->output, why);
    if (ok)
        progress_note(job->log, "wrote %s in %.1f s", job->output.path, omp_get_wtime() - job->start);
    journal_close(&job->journal, ok || job->hopeless);
    output_close(&job->output);
    free(job->image.bytes);
    stored_free(&job->stored);
    work_free(&job->work);
    return ok;
}

static bool compute(build_job *job, const decay_card *card, const size_t nodes[2], shard_id shard,
                    baryrad_failure why) {
    work_free(&job->work);
    if (!work_init(&job->work, card, nodes, why))
        return false;
    progress_note(job->log, "%s -> %s %s, scheme %s%s%s, %zux%zu nodes, %d thread%s", card->parent,
                  card->daughter, card->lepton, scheme_name(card->scheme), card->spin ? ", spin " : "",
                  card->spin ? baryrad_spin_name(card->spin) : "", nodes[0], nodes[1], omp_get_max_threads(),
                  omp_get_max_threads() == 1 ? "" : "s");
    return loop_run(&job->work, shard, job->journal.path ? &job->journal : NULL, job->log, why);
}

/* Measures the errors of finished work. */
static bool measure(build_job *job, table_accuracy *accuracy, baryrad_failure why) {
    stored_free(&job->stored);
    if (!stored_make(&job->work, &job->stored))
        return baryrad_fail(why, BARYRAD_FAILED, WORK_NO_MEMORY);
    const bool measured = accuracy_measure(&job->work, &job->stored, accuracy, why);
    if (measured)
        progress_note(job->log, "interpolation error: %.1e at evenly spread points, %.1e at the edges",
                      accuracy->plain.even, accuracy->plain.edge);
    if (measured && job->work.card.spin)
        progress_note(job->log, "in the spin components: %.1e at evenly spread points, %.1e at the edges",
                      accuracy->spin.even, accuracy->spin.edge);
    return measured;
}

/* Computes a shard of the card's lattice, or of the first that should meet its tolerance. Every shard runs
 * the same pilot, and so chooses the same. */
static bool compute_first(build_job *job, const decay_card *card, shard_id shard, baryrad_failure why) {
    size_t nodes[2] = {card->nodes[0], card->nodes[1]};
    if (card->tolerance > 0) {
        table_accuracy pilot = {0};
        nodes[0] = nodes[1] = PILOT_NODES;
        if (!compute(job, card, nodes, SHARD_WHOLE, why) || !measure(job, &pilot, why))
            return false;
        nodes[0] = nodes[1] = accuracy_next_nodes(PILOT_NODES, accuracy_worst(&pilot), card->tolerance);
        if (nodes[0] == PILOT_NODES)
            return true;
    }
    return compute(job, card, nodes, shard, why);
}

/* Refines finished work until it meets the card's tolerance, or more nodes stop helping. */
static bool refine(build_job *job, table_accuracy *accuracy, baryrad_failure why) {
    const decay_card card = job->work.card;
    for (double promised = INFINITY;;) {
        const size_t nodes = job->work.plain.patches[0].counts[0];
        const double error = accuracy_worst(accuracy);
        const size_t next = accuracy_next_nodes(nodes, error, card.tolerance);
        const bool last = next == nodes || error > promised;
        job->hopeless = last && error > card.tolerance;
        if (last)
            return !job->hopeless ||
                   baryrad_fail(why, BARYRAD_FAILED,
                                "%s: the card's tolerance of %g is out of reach: the error reached %.1e with "
                                "%zux%zu nodes, and %s; raise the tolerance, or give nodes in its place",
                                job->output.path, card.tolerance, error, nodes, nodes,
                                next == nodes ? "no more are allowed" : "rounding keeps it from falling");
        promised = error * (double)nodes / (double)next; /* far less than a cubic spline should gain */
        if (!compute(job, &card, (size_t[]){next, next}, SHARD_WHOLE, why) || !measure(job, accuracy, why))
            return false;
    }
}

/* Leaves the file's bytes in job->image. */
static bool make_table(build_job *job, baryrad_failure why) {
    table_accuracy accuracy = {0};
    if (!measure(job, &accuracy, why) || (job->work.card.tolerance > 0 && !refine(job, &accuracy, why)))
        return false;
    const table_metadata metadata = metadata_describe(&job->work, &accuracy);
    hdf5_image *image = &job->image;
    writer_fill(image, &job->work, &job->stored, &metadata);
    if (!job->unsealed ||
        reseal_adopt(job->unsealed, job->claims, &metadata, accuracy.mean_born, image->file))
        return writer_finish(image, job->work.card.spin, why);
    image_finish(image);
    job->hopeless = true;
    return false;
}

static bool write_table(build_job *job, baryrad_failure why) {
    return make_table(job, why) && output_write(&job->output, job->image.bytes, job->image.size, why);
}

void *build_in_memory(const decay_card *card, FILE *log, size_t *size, baryrad_failure why) {
    build_job job = {.output.path = "the table", .log = log};
    threads_start();
    const bool ok = compute_first(&job, card, SHARD_WHOLE, why) && make_table(&job, why);
    stored_free(&job.stored);
    work_free(&job.work);
    if (!ok)
        free(job.image.bytes);
    *size = job.image.size;
    return ok ? job.image.bytes : NULL;
}

bool build_from_card(const decay_card *card, const shard_id *shard, const char *path, FILE *log,
                     baryrad_failure why) {
    build_job job;
    if (!job_begin(&job, path, log, why))
        return false;
    const bool ok = compute_first(&job, card, shard ? *shard : SHARD_WHOLE, why) &&
                    (shard ? shard_write(&job.work, *shard, &job.output, why) : write_table(&job, why));
    return job_end(&job, ok, why);
}

bool build_from_shards(char *const shards[], size_t count, const char *path, FILE *log, baryrad_failure why) {
    build_job job;
    if (!job_begin(&job, path, log, why))
        return false;
    return job_end(&job, shards_read(shards, count, &job.work, why) && write_table(&job, why), why);
}

bool build_from_unsealed(const char *table, const char *path, FILE *log, baryrad_failure why) {
    baryrad_file old = {.path = table, .why = why};
    baryrad_table *claims = baryrad_file_salvage(&old);
    if (!claims)
        return false;
    decay_card card;
    build_job job;
    bool ok = card_parse(baryrad_text(claims, "card"), table, &card, why) && job_begin(&job, path, log, why);
    if (ok) {
        job.unsealed = &old;
        job.claims = claims;
        ok = job_end(&job, compute_first(&job, &card, SHARD_WHOLE, why) && write_table(&job, why), why);
    }
    H5Fclose(old.id);
    baryrad_close(claims);
    return ok;
}

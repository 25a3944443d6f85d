#include "builder/loop.h"

#include "output/progress.h"

bool loop_run(build_work *work, shard_id shard, const journal_file *journal, FILE *log, baryrad_failure why) {
    if (journal)
        journal_replay(journal, work);
    size_t total = 0, saved = 0;
    for (size_t index = shard_first(shard, work); index < shard_end(shard, work); index++) {
        total++;
        saved += work->done[index];
    }
    if (saved)
        progress_note(log, "resuming: %zu of %zu chunks were saved", saved, total);

    progress_meter meter = progress_begin(log, total - saved);
    bool failed = false;
#pragma omp parallel for schedule(dynamic)
    for (size_t index = shard_first(shard, work); index < shard_end(shard, work); index++) {
        bool stop;
#pragma omp atomic read
        stop = failed;
        if (stop || work->done[index])
            continue;
        const baryrad_failure own = BARYRAD_OWN_FAILURE;
        work_chunk chunk;
        bool ok = work_compute(work, index, own);
        if (ok && journal)
            work_export(work, index, &chunk);
#pragma omp critical
        if (!failed) {
            ok = ok && (!journal || journal_append(journal, &chunk, own));
            progress_step(&meter);
            if (!ok) {
                baryrad_fail_as(why, own);
#pragma omp atomic write
                failed = true;
            }
        }
    }
    progress_end(&meter);
    return !failed;
}

/* baryrad generate: unweighted events, to a file. */
#include "cli/events/notes.h"
#include "input/card/card_handle.h"
#include "output/events/stream.h"
#include "output/threads.h"

#include <inttypes.h>
#include <signal.h>

static void warn_of_codes(const event_request *request, const event_record *record) {
    for (record_role role = RECORD_PARENT; role <= RECORD_DAUGHTER; role++)
        if (event_destination_is_hepmc(&request->destination) && !record->pdg_id[role])
            fprintf(stderr,
                    "warning: the %s's PDG code is unknown, and written as 0; give the code as its name on "
                    "the card\n",
                    record_role_name(record, role));
}

static void report_weights(const event_request *request, const baryrad_tally *tally) {
    if (tally->above_bound || tally->below_zero)
        fprintf(stderr,
                "warning: %" PRIu64 " events were above the generator's bound, and %" PRIu64
                " below zero. Their weights put that right, so use them: the sum of all is %.9g%s\n",
                tally->above_bound, tally->below_zero, tally->weight_sum,
                request->destination.format == &event_csv
                    ? ". They are in the lines that begin with \"# weight\""
                    : "");
}

static void report(const event_notes *notes, const baryrad_generator *generator, const char *path) {
    const baryrad_generator_rates *rates = &notes->rates;
    fprintf(stderr,
            "Wrote %" PRIu64 " events to %s, with every photon above %.3g GeV\n"
            "Rate over G_V^2: %.6e +- %.1e GeV^5, %+.3f %% from the Born rate\n",
            notes->record.count, path, baryrad_generator_least_photon(generator), rates->total, rates->error,
            100 * (rates->total / rates->born - 1));
}

static bool write_file(const event_request *request, const baryrad_card *card,
                       const baryrad_generator *generator, const char *const values[], baryrad_failure why) {
    const event_destination *to = &request->destination;
    FILE *log = values[GENERATE_QUIET] ? NULL : stderr;
    event_notes notes;
    event_notes_make(&notes, request, card, generator);
    warn_of_codes(request, &notes.record);
    if (baryrad_generator_warning(generator))
        fprintf(stderr, "warning: %s\n", baryrad_generator_warning(generator));
    threads_start();
    output_file output;
    if (to->stream ? !output_open_stream(&output, to->path, why) : !output_open(&output, to->path, why))
        return false;
    baryrad_tally tally;
    const bool written =
        event_stream(generator, &notes.record, to->format, to->compressed, &output, log, &tally, why) &&
        output_commit(&output, why);
    output_close(&output);
    if (event_stream_signal())
        raise(event_stream_signal());
    if (written && log)
        report(&notes, generator, output.path);
    if (written)
        report_weights(request, &tally);
    return written;
}

static bool generate(const event_request *request, const char *const values[], baryrad_failure why) {
    baryrad_card *card = card_handle_new(&request->card, why);
    if (!card)
        return false;
    baryrad_generator *generator = baryrad_generator_open(card, &request->options, why.text, why.size);
    const bool written = generator && write_file(request, card, generator, values, why);
    baryrad_generator_close(generator);
    baryrad_card_close(card);
    return written;
}

static bool may_write(const event_request *request, const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    char *inputs[] = {arguments->operands[0], (char *)request->input.origin};
    const event_destination *to = &request->destination;
    return to->stream || (output_spares(to->path, inputs, 2, why) &&
                          output_may_replace(to->path, &to->format->kind, values[GENERATE_FORCE], why));
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    event_request request;
    if (!event_request_read(&request, arguments, why))
        return false;
    cli_note_card(&request.card, true);
    const bool written = may_write(&request, arguments, why) && generate(&request, arguments->values, why);
    form_factors_close(&request.input);
    return written;
}

const cli_verb cli_generate = {
    .name = "generate",
    .summary = "generate unweighted events, with photons and spin",
    .usage = "DECAY " FORM_FACTOR_USAGE " --events N --seed S -o FILE [OPTION...]",
    .help =
        "DECAY is a decay's name, a card, or a table, of which only the card is used. Event n depends on "
        "the\n"
        "seed and n alone, so threads and shards change no event. Units are GeV.\n\n"
        "Options:\n" FORM_FACTOR_HELP COUPLINGS_HELP
        "  --events N             of all shards together; 1e6 will do for 1000000\n"
        "  --seed S               a whole number from 0 to 2^64 - 1\n"
        "  -o, --output FILE      its ending chooses the format: .csv, .h5, .hepmc (HepMC3) or .hepmc2.\n"
        "                         Add .gz to compress HepMC. A named pipe, or - for standard output, gets\n"
        "                         HepMC3 as a stream\n"
        "  --format NAME          choose the format by its ending without the dot, such as hepmc2\n"
        "  --order NAME           all (the default): many photons, and the Coulomb term resummed;\n"
        "                         1: strictly order alpha, as the tables are\n"
        "  --soft-cut SHARE       every photon above this share of M1 - M2 - m is there (default 1e-4)\n"
        "  --polarization X,Y,Z   the parent's, in its rest frame\n"
        "  --momentum X,Y,Z       the parent's; without it, events are in its rest frame\n"
        "  --daughter-decay \"BARYON MESON\", --alpha A\n"
        "                         decay the daughter, with a pion or a kaon. An antibaryon's alpha is minus\n"
        "                         the baryon's\n"
        "  --lepton-decay NAME    decay a tau, with its spin: mu or e, with two neutrinos, or pi, with one\n"
        "  --coefficients         store each event's 21 coefficients, to reweight it to other form factors\n"
        "  --flight               let each particle fly, by its lifetime, before it decays (HepMC only)\n"
        "  --beams                add two placeholders as beams, which Rivet asks for (HepMC only)\n"
        "  --shard I/N            write only part I of N, counting from 0\n"
        "  --threads N            default: OMP_NUM_THREADS, or every processor that this job may use\n"
        "  --force                replace a file of another kind\n"
        "  -q, --quiet            show no progress and no summary\n\n"
        "Examples:\n"
        "  baryrad generate \"Lambda -> p e\" -f f1=1,f2=1.07,g1=0.72 --events 10000 --seed 1 -o "
        "lambda.hepmc\n"
        "  baryrad generate \"Xi0 -> Sigma+ e\" -f f1=1,f2=2.6,g1=1.22 --events 10000 --seed 1 -o "
        "xi0-events.h5 "
        "--polarization 0,0,0.5 --daughter-decay \"p pi0\" --alpha -0.982\n",
    .least_operands = 1,
    .most_operands = 1,
    .options = {FORM_FACTOR_OPTIONS,
                [GENERATE_EVENTS] = {"--events", 0, true, true},
                [GENERATE_SEED] = {"--seed", 0, true, true},
                [GENERATE_OUTPUT] = {"--output", 'o', true, true},
                [GENERATE_ORDER] = {"--order", 0, true, false},
                [GENERATE_SOFT_CUT] = {"--soft-cut", 0, true, false},
                [GENERATE_POLARIZATION] = {"--polarization", 0, true, false},
                [GENERATE_MOMENTUM] = {"--momentum", 0, true, false},
                [GENERATE_DAUGHTER_DECAY] = {"--daughter-decay", 0, true, false},
                [GENERATE_ALPHA] = {"--alpha", 0, true, false},
                [GENERATE_LEPTON_DECAY] = {"--lepton-decay", 0, true, false},
                [GENERATE_COUPLINGS] = {"--couplings", 0, true, false},
                [GENERATE_COEFFICIENTS] = {"--coefficients", 0, false, false},
                [GENERATE_FLIGHT] = {"--flight", 0, false, false},
                [GENERATE_BEAMS] = {"--beams", 0, false, false},
                [GENERATE_FORMAT] = {"--format", 0, true, false},
                [GENERATE_SHARD] = {"--shard", 0, true, false},
                [GENERATE_THREADS] = {"--threads", 0, true, false},
                [GENERATE_FORCE] = {"--force", 0, false, false},
                [GENERATE_QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};

/* The program: finds the verb, runs it, and reports how it ended. */
#include "cli/cli.h"
#include "input/text/word.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <hdf5.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_BAD_INPUT = 2 };

extern const cli_verb cli_list, cli_build, cli_info, cli_eval, cli_bins, cli_rate, cli_merge, cli_verify,
    cli_seal, cli_diff, cli_generate, cli_cuts, cli_predict, cli_calibrate, cli_weigh, cli_cache;
static const cli_verb *const verbs[] = {
    &cli_list, &cli_build,     &cli_info,  &cli_eval,  &cli_bins,   &cli_rate, &cli_predict, &cli_generate,
    &cli_cuts, &cli_calibrate, &cli_weigh, &cli_merge, &cli_verify, &cli_seal, &cli_diff,    &cli_cache};
enum { VERBS = sizeof verbs / sizeof(const cli_verb *) };

static void print_help(FILE *stream) {
    fputs("baryrad: QED corrections to baryon semileptonic decays, over the Dalitz plot\n\n"
          "usage: baryrad VERB [ARGUMENTS]\n"
          "       baryrad VERB --help\n"
          "       baryrad --version\n\n"
          "Verbs:\n",
          stream);
    for (size_t i = 0; i < VERBS; i++)
        fprintf(stream, "  %-10s%s\n", verbs[i]->name, verbs[i]->summary);
    fputs("\nExamples:\n"
          "  baryrad rate \"Lambda -> p e\" -f f1=1,f2=1.07,g1=0.72\n"
          "  baryrad build \"Xi0 -> Sigma+ e\" -o xi0.h5\n"
          "  printf 'delta,sigma\\n0.5,0.907\\n' | baryrad eval xi0.h5 -\n\n" CLI_POINT_HELP "\n"
          "Exit status: 0 success, 2 bad input or usage, 1 any other failure.\n",
          stream);
}

static bool asks_for_help(const char *argument) {
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static const cli_verb *find_verb(const char *name, baryrad_failure why) {
    const char *names[VERBS];
    for (size_t i = 0; i < VERBS; i++) {
        names[i] = verbs[i]->name;
        if (strcmp(names[i], name) == 0)
            return verbs[i];
    }
    baryrad_refuse(why, "unknown verb %s. %s", word_quote(word_of(name)).text,
                   word_advice(word_of(name), names, VERBS).text);
    return NULL;
}

static bool run_verb(const char *name, int argc, char **argv, bool help, baryrad_failure why) {
    const cli_verb *verb = find_verb(name, why);
    if (!verb)
        return false;
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++)
        help |= asks_for_help(argv[i]);
    if (help) {
        printf("usage: baryrad %s %s\n\n%s", verb->name, verb->usage, verb->help);
        return true;
    }
    cli_arguments arguments;
    return cli_parse(verb, argc, argv, &arguments, why) && verb->run(&arguments, why);
}

static bool run(int argc, char **argv, baryrad_failure why) {
    const bool help = asks_for_help(argv[1]) || strcmp(argv[1], "help") == 0;
    if (help && argc > 2)
        return run_verb(argv[2], 0, NULL, true, why);
    if (help)
        print_help(stdout);
    else if (strcmp(argv[1], "--version") == 0)
        printf("baryrad %s\n", baryrad_version());
    else
        return run_verb(argv[1], argc - 2, argv + 2, false, why);
    return true;
}

/* A remedy in the user's input gives 2, and any other failure 1. */
static int exit_status(baryrad_failure why) {
    const baryrad_status status = baryrad_status_of(why.text, why.size);
    return status == BARYRAD_FAILED || status == BARYRAD_NO_MEMORY ? EXIT_FAILURE : EXIT_BAD_INPUT;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    /* Every status is checked where it arises, so no library may abort or print, and no quota may kill. */
    H5dont_atexit(); /* its handler crashes on a file that a full disk left half closed */
    gsl_set_error_handler_off();
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    signal(SIGXFSZ, SIG_IGN);

    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    bool ok = run(argc, argv, why);
    if ((fflush(stdout) != 0 || ferror(stdout)) && ok)
        ok = baryrad_fail(why, BARYRAD_FAILED, "cannot write to standard output: %s", strerror(errno));
    if (!ok)
        fprintf(stderr, "baryrad: %s\n", why.text);
    return ok ? EXIT_SUCCESS : exit_status(why);
}

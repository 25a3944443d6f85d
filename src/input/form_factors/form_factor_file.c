#include "input/form_factors/form_factor_file.h"

#include "input/csv/csv.h"
#include "input/form_factors/form_factor_list.h"
#include "input/text/list.h"
#include "input/text/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROWS 1000000

enum { N = BARYRAD_FORM_FACTORS };

typedef struct {
    size_t count;
    void *q2, *h, *more;
    scalar_tensor_choice choice;
} samples;

/* Only letter case tells EvtGen's names from the standard ones, and its basis has all six. */
static bool check_capitals(const csv_reader *reader, FILE *log, baryrad_failure why) {
    int capitals = 0;
    for (size_t i = 1; i <= N; i++) {
        const word title = csv_title(reader, i);
        const size_t letter = title.length ? strcspn(title.start, "fgFG") : 0;
        capitals += letter < title.length && strchr("FG", title.start[letter]);
    }
    if (capitals == N)
        return text_refuse(
            why, csv_name(reader), 0,
            "F1 to G3, in capitals, are EvtGen's form factors. Give --basis evtgen for those, or --basis "
            "standard if they are f1 to g3");
    if (capitals)
        fprintf(log,
                "warning: %s: names in capitals are read as the standard f1 to g3. EvtGen's F1 to G3 need "
                "--basis "
                "evtgen; --basis standard confirms this reading\n",
                csv_name(reader));
    return true;
}

static bool check_columns(const csv_reader *reader, baryrad_basis basis, scalar_tensor_choice *choice,
                          FILE *log, baryrad_failure why) {
    bool given[FORM_FACTOR_NAMES];
    for (size_t i = 0; i < FORM_FACTOR_NAMES; i++)
        given[i] = csv_has(reader, 1 + i);
    if (!form_factor_check_given(given, csv_name(reader), basis, choice, why))
        return false;
    for (int i = 0; i < N; i++)
        if (!given[i])
            fprintf(log, "note: the form factors have no column %s: taken as 0\n",
                    baryrad_form_factor_name(basis, i));
    return true;
}

static bool read_rows(csv_reader *reader, const char *const names[], samples *rows, baryrad_failure why) {
    double row[1 + FORM_FACTOR_NAMES], more[N];
    int status;
    while ((status = csv_next(reader, row, why)) > 0) {
        if (rows->count == MOST_ROWS)
            return baryrad_refuse(why, "%s has more than %d rows: a few dozen are enough", csv_name(reader),
                                  MOST_ROWS);
        for (size_t column = 0; column <= FORM_FACTOR_NAMES; column++)
            if (!csv_has(reader, column))
                row[column] = 0;
            else if (!isfinite(row[column]))
                return text_refuse(why, csv_name(reader), csv_line(reader),
                                   "%s is %g. Give a finite number, or remove the row", names[column],
                                   row[column]);
        for (int i = 0; i < N; i++)
            more[i] = row[1 + N + rows->choice.name[i]];
        if (!list_append(&rows->more, rows->count, more, sizeof more, why) ||
            !list_append(&rows->q2, rows->count, row, sizeof *row, why) ||
            !list_append(&rows->h, rows->count, row + 1, N * sizeof *row, why))
            return false;
        rows->count++;
    }
    return status == 0;
}

static baryrad_model *splines_of(const samples *rows, baryrad_basis basis, baryrad_failure why) {
    baryrad_model *model = baryrad_model_spline(basis, rows->count, rows->q2, rows->h, why.text, why.size);
    if (!model || !rows->choice.parts)
        return model;
    baryrad_model *more =
        baryrad_model_spline(rows->choice.basis, rows->count, rows->q2, rows->more, why.text, why.size);
    if (more && baryrad_model_set_scalar_tensor(model, more, rows->choice.parts, why.text, why.size))
        return model;
    baryrad_model_free(model);
    return NULL;
}

baryrad_model *form_factor_file_read(const char *path, baryrad_basis basis, bool stated, FILE *log,
                                     baryrad_failure why) {
    const char *names[1 + FORM_FACTOR_NAMES] = {"q2"};
    for (int i = 0; i < FORM_FACTOR_NAMES; i++)
        names[1 + i] = form_factor_name(basis, i);
    csv_reader *reader = csv_open_with(
        path, &(csv_request){.names = names, .count = 1 + FORM_FACTOR_NAMES, .required = 1, .log = log}, why);
    if (!reader)
        return NULL;
    samples rows = {0};
    baryrad_model *model = NULL;
    if ((stated || check_capitals(reader, log, why)) &&
        check_columns(reader, basis, &rows.choice, log, why) && read_rows(reader, names, &rows, why)) {
        char reason[BARYRAD_MESSAGE_SIZE];
        model = splines_of(&rows, basis, (baryrad_failure){reason, sizeof reason});
        if (!model)
            text_refuse(why, csv_name(reader), 0, "%s", reason);
    }
    free(rows.q2);
    free(rows.h);
    free(rows.more);
    csv_close(reader);
    return model;
}

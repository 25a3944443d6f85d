#include "output/events/columns.h"

#include "output/json.h"

static const char *const components[7] = {"E", "px", "py", "pz", "Px", "Py", "Pz"};

static void put_array(json_writer *form, const char *field, const char *type, const char *name,
                      size_t width) {
    json_object(form, field);
    json_text(form, "class", "NumpyArray");
    json_text(form, "primitive", type);
    json_array(form, "inner_shape");
    if (width > 1)
        json_whole(form, NULL, width);
    json_close(form);
    json_text(form, "form_key", name);
    json_close(form);
}

/* Opens a record, and its contents. */
static void open_record(json_writer *form, const char *field) {
    json_object(form, field);
    json_text(form, "class", "RecordArray");
    json_object(form, "contents");
}

/* Closes both, with the name that the package `vector` knows. */
static void close_momentum(json_writer *form) {
    json_close(form);
    json_object(form, "parameters");
    json_text(form, "__record__", "Momentum4D");
    json_close(form);
    json_close(form);
}

static void add_values(event_columns *columns, json_writer *form, const char *name, size_t offset,
                       size_t width) {
    event_column *column = &columns->of_events[columns->count++];
    *column = (event_column){.offset = offset, .width = width};
    snprintf(column->name, sizeof column->name, "%s", name);
    put_array(form, name, "float64", name, width);
}

static void name_component(json_writer *form, event_column *column, const char *particle, size_t k) {
    snprintf(column->name, sizeof column->name, "%s_%s", particle, components[k]);
    column->width = 1;
    put_array(form, components[k], "float64", column->name, 1);
}

static void add_particle(event_columns *columns, json_writer *form, record_role role, const char *name) {
    static const event_whole whole;
    const double *momentum = record_momentum(&whole, role),
                 *polarization = record_polarization(&whole.event, role);
    open_record(form, name);
    for (size_t k = 0; k < (polarization ? 7 : 4); k++) {
        event_column *column = &columns->of_events[columns->count++];
        column->offset =
            (size_t)((const char *)(k < 4 ? momentum + k : polarization + k - 4) - (const char *)&whole);
        name_component(form, column, name, k);
    }
    close_momentum(form);
}

static void add_photons(event_columns *columns, json_writer *form, const char *name) {
    json_object(form, "photons");
    json_text(form, "class", "ListOffsetArray");
    json_text(form, "offsets", "i64");
    json_text(form, "form_key", COLUMN_OF_OFFSETS);
    open_record(form, "content");
    for (size_t k = 0; k < 4; k++)
        name_component(form, &columns->of_photons[k], name, k);
    close_momentum(form);
    json_close(form);
}

bool event_columns_list(const event_record *record, event_columns *columns) {
    *columns = (event_columns){0};
    json_writer *form =
        &(json_writer){.stream = fmemopen(columns->form, sizeof columns->form, "w"), .one_line = true};
    if (!form->stream)
        return false;
    open_record(form, NULL);
    put_array(form, COLUMN_OF_NUMBERS, "int64", COLUMN_OF_NUMBERS, 1);
    add_values(columns, form, "weight", offsetof(event_whole, event.weight), 1);
    add_values(columns, form, "q2", offsetof(event_whole, event.q2), 1);
    if (record->coefficients)
        add_values(columns, form, "coefficients", offsetof(event_whole, event.coefficients), BARYRAD_PAIRS);
    for (record_role role = RECORD_DAUGHTER; role < RECORD_PHOTON; role++)
        if (record->has[role])
            add_particle(columns, form, role, record_role_name(record, role));
    add_photons(columns, form, record_role_name(record, RECORD_PHOTON));
    json_close(form);
    json_close(form);
    return fclose(form->stream) == 0;
}

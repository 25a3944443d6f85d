#include "reader/table.h"

#include <stdlib.h>
#include <string.h>

bool baryrad_table_set_node(baryrad_table *table, baryrad_region region, size_t i, size_t j, double delta,
                            double sigma, const double a[BARYRAD_PAIRS]) {
    const baryrad_decay *decay = &table->decay;
    double form[BARYRAD_PAIRS] = {0}, factor = 0;
    if (region == BARYRAD_THREE_BODY && decay->w_N) {
        const double T = baryrad_T(decay, delta), T2 = baryrad_T2(decay, sigma);
        factor = baryrad_exact_factor(decay, table->coulomb_form, T, T2);
        baryrad_born_sum(decay, &table->born, table->coulomb_form, T, T2, form);
    }
    float *node = baryrad_patch_node(&table->patches[region], i, j);
    bool finite = true;
    for (int lane = 0; lane < BARYRAD_LANES; lane++) {
        node[lane] = lane < BARYRAD_PAIRS ? (float)(a[lane] - factor * form[lane]) : 0;
        finite &= isfinite(node[lane]) != 0;
    }
    return finite;
}

void baryrad_close(baryrad_table *table) {
    if (!table)
        return;
    for (size_t i = 0; i < table->entry_count; i++) {
        free(table->entries[i].key);
        free(table->entries[i].text);
    }
    for (baryrad_region region = BARYRAD_THREE_BODY; region <= BARYRAD_FOUR_BODY; region++) {
        baryrad_patch_free(&table->patches[region]);
        baryrad_patch_free(&table->components.on_axes[region]);
        baryrad_patch_free(&table->components.along_momenta[region]);
    }
    free(table);
}

bool baryrad_table_add_entry(baryrad_table *table, char *key, char *text, double number) {
    if (!key || table->entry_count == BARYRAD_MAX_KEYS) {
        free(key);
        free(text);
        return false;
    }
    table->entries[table->entry_count++] = (baryrad_entry){key, text, number};
    return true;
}

static baryrad_entry find(const baryrad_table *table, const char *key) {
    for (size_t i = 0; key && i < table->entry_count; i++)
        if (strcmp(table->entries[i].key, key) == 0)
            return table->entries[i];
    return (baryrad_entry){NULL, NULL, NAN};
}

const char *baryrad_key(const baryrad_table *table, size_t index) {
    return index < table->entry_count ? table->entries[index].key : NULL;
}

double baryrad_number(const baryrad_table *table, const char *key) {
    return find(table, key).number;
}

const char *baryrad_text(const baryrad_table *table, const char *key) {
    return find(table, key).text;
}

const char *baryrad_kernel(const baryrad_table *table) {
    return table->kernel->name;
}

const char *baryrad_version(void) {
    return BARYRAD_PROGRAM_VERSION;
}

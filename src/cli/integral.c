#include "cli/integral.h"

/* In the order of baryrad_coverage, from BARYRAD_THREE_BODY_ONLY. */
static const char *const region_names[3] = {"three-body", "four-body", "both"};
static const char *const region_words[3] = {"the three-body region only", "the four-body region only",
                                            "the three-body and the four-body region"};

bool integral_open(integral_source *source, const char *text, const integral_request *request,
                   baryrad_failure why) {
    const char *regions = request->regions;
    int region_index = 0;
    cli_source opened;
    baryrad_coulomb_option coulomb = BARYRAD_COULOMB_ORDER_1;
    *source = (integral_source){.component = BARYRAD_00};
    if (!cli_choice("--regions", regions, region_names, 3, &region_index, why) ||
        !cli_component(request->component, &source->component, why) ||
        !cli_coulomb(request->coulomb, &coulomb, why))
        return false;
    const baryrad_spin spin = request->spin | baryrad_component_spin(source->component);
    if (!(request->all_spin ? cli_source_open_all_spin(&opened, text, why)
                            : cli_source_open(&opened, text, spin, why)))
        return false;
    const baryrad_coverage covered = baryrad_table_coverage(opened.table);
    source->card = opened.card;
    source->coverage = regions ? (baryrad_coverage)(BARYRAD_THREE_BODY_ONLY + region_index) : covered;
    if (covered != BARYRAD_BOTH_REGIONS && source->coverage != covered)
        baryrad_refuse(why,
                       "%s: scheme paper does not cover the four-body region: use --regions three-body, or "
                       "build the table with scheme = full",
                       text);
    else if (cli_choose_coulomb(opened.table, coulomb, why))
        source->table = opened.table;
    if (!source->table)
        baryrad_close(opened.table);
    return source->table != NULL;
}

const char *integral_regions(const integral_source *source) {
    return region_names[source->coverage - BARYRAD_THREE_BODY_ONLY];
}

const char *integral_regions_in_words(const integral_source *source) {
    return region_words[source->coverage - BARYRAD_THREE_BODY_ONLY];
}

const char *integral_coulomb_in_words(const integral_source *source) {
    static const char *const words[] = {[BARYRAD_COULOMB_ORDER_1] = "",
                                        [BARYRAD_COULOMB_SOMMERFELD] = ", with Sommerfeld's factor",
                                        [BARYRAD_COULOMB_FERMI] = ", with Fermi's factor"};
    return words[baryrad_table_coulomb(source->table)];
}

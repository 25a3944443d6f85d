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
    *source = (integral_source){.component = BARYRAD_00};
    if (!cli_choice("--regions", regions, region_names, 3, &region_index, why) ||
        !cli_component(request->component, &source->component, why))
        return false;
    const baryrad_spin spin = request->spin | baryrad_component_spin(source->component);
    if (!(request->all_spin ? cli_source_open_all_spin(&opened, text, why)
                            : cli_source_open(&opened, text, spin, why)))
        return false;
    const baryrad_coverage covered = baryrad_table_coverage(opened.table);
    source->card = opened.card;
    source->coverage = regions ? (baryrad_coverage)(BARYRAD_THREE_BODY_ONLY + region_index) : covered;
    if (covered == BARYRAD_BOTH_REGIONS || source->coverage == covered) {
        source->table = opened.table;
        return true;
    }
    baryrad_close(opened.table);
    return baryrad_refuse(
        why,
        "%s: scheme paper does not cover the four-body region: use --regions three-body, or "
        "build the table with scheme = full",
        text);
}

const char *integral_regions(const integral_source *source) {
    return region_names[source->coverage - BARYRAD_THREE_BODY_ONLY];
}

const char *integral_regions_in_words(const integral_source *source) {
    return region_words[source->coverage - BARYRAD_THREE_BODY_ONLY];
}

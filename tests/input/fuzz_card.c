/* Any bytes are refused cleanly, or are a card that its standard form gives back. */
#include "fuzz.h"
#include "input/card/card.h"
#include "scratch.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    decay_card card;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    char name[256] = "";
    memcpy(name, data, size < sizeof name ? size : sizeof name - 1);
    if (card_is_name(name) && !card_resolve(name, &card, why))
        require(baryrad_status_of(why.text, why.size) == BARYRAD_BAD_INPUT && why.text[0],
                "a name is refused with a reason", name);
    if (!card_read(scratch_file(data, size), &card, why)) {
        require_clean_refusal(why);
        return 0;
    }
    char text[CARD_TEXT_SIZE], again[CARD_TEXT_SIZE];
    card_format(&card, text);
    require(card_parse(text, "standard form", &card, why), "the standard form is a card", text);
    card_format(&card, again);
    require(strcmp(text, again) == 0, "the standard form is its own standard form", text);
    return 0;
}

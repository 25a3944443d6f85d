#include "analysis/failure.h"

#include <stdarg.h>
#include <stdio.h>

bool baryrad_refuse(baryrad_failure why, const char *format, ...) {
    if (why.text) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(why.text, why.size, format, arguments);
        va_end(arguments);
    }
    return false;
}

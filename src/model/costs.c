#include "model/costs.h"

#include <string.h>

const char *unit_name(Unit unit) {
    return unit == UNIT_KM ? "km" : unit == UNIT_MIN ? "min" : NULL;
}

int64_t scale_factor(Scale scale) {
    int64_t factor = 1;
    for (int32_t i = 0; i < scale.decimals; i++) {
        factor *= 10;
    }
    return factor;
}

double scale_value(Scale scale, int64_t cost) {
    return (double)cost / (double)scale_factor(scale);
}

CostText scale_text(Scale scale, int64_t cost) {
    uint64_t digits = cost < 0 ? -(uint64_t)cost : (uint64_t)cost;
    int32_t decimals = scale.decimals;
    for (; decimals > 0 && digits % 10 == 0; decimals--) {
        digits /= 10;
    }
    CostText result;
    char *end = result.text + sizeof result.text;
    char *at = end;
    *--at = '\0';
    for (int32_t place = 0; place <= decimals || digits > 0; place++, digits /= 10) {
        if (place == decimals && place > 0) {
            *--at = '.';
        }
        *--at = (char)('0' + digits % 10);
    }
    if (cost < 0) {
        *--at = '-';
    }
    memmove(result.text, at, (size_t)(end - at));
    return result;
}

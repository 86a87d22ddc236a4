/* The files of web/, as the build joined them. */
#ifndef OUTPUT_GEO_ASSETS_H
#define OUTPUT_GEO_ASSETS_H

#include "base/embedded.h"

/* The app's files by URL path, from "/" on. Look one up with embedded_find. */
extern const Embedded APP_ASSETS[];

/* One entry: the template of the trip page. */
extern const Embedded TRIP_PAGE[];

#endif

/* The waypoints of a GPX file, or else the points of its routes; and the placemarks of a KML file.
 */
#include "input/table/builder.h"
#include "input/xml.h"

typedef struct {
    const Reading *reading;
    Records sites;
    Records route;
    Records *open; /* where the site that is being read goes; NULL between sites */
    int32_t depth; /* of that site */
    int64_t line;
    size_t first_field;
    bool in_point;
    bool is_located;
    bool has_link;
    const char *title; /* of the KML Data element that is open */
    int64_t skipped;
} Waypoints;

static bool is(const XmlElement *element, const char *names) {
    return span_is_any(span_of(element->name), names);
}

static bool add(const Waypoints *points, const char *title, Span text) {
    return records_add(points->open, span_of(title), span_trim(text));
}

static bool start_site(Waypoints *points, const XmlElement *element) {
    points->open = is(element, "rtept") ? &points->route : &points->sites;
    points->depth = element->depth;
    points->line = xml_line(element);
    points->first_field = points->open->fields.count;
    points->is_located = !is(element, "Placemark");
    const char *latitude = xml_attribute(element, "lat");
    const char *longitude = xml_attribute(element, "lon");
    if (points->is_located && (latitude == NULL || longitude == NULL)) {
        return REFUSE(points->reading, points->line, "a waypoint needs both lat and lon");
    }
    return add(points, "latitude", span_of(points->is_located ? latitude : "")) &&
           add(points, "longitude", span_of(points->is_located ? longitude : ""));
}

static bool on_start(void *context, const XmlElement *element, Error *error) {
    Waypoints *points = context;
    if (element->depth == 0 && !is(element, "gpx|kml|Document|Folder")) {
        return REFUSE(points->reading, xml_line(element),
                      "this is XML of the kind <%s>, not GPX or KML%s",
                      excerpt(span_of(element->name)).text,
                      is(element, "osm") ? "; a map goes with --map" : "");
    }
    points->has_link |= is(element, "NetworkLink");
    if (points->open == NULL) {
        return !is(element, "wpt|rtept|Placemark") || start_site(points, element);
    }
    points->in_point |= is(element, "Point");
    const char *title = is(element, "Data|SimpleData") ? xml_attribute(element, "name") : NULL;
    if (title != NULL) {
        points->title = arena_string(points->reading->scratch, title, strlen(title));
        return points->title != NULL || FAIL_MEMORY(error);
    }
    return true;
}

/* "longitude,latitude[,height]" */
static bool add_coordinates(Waypoints *points, const XmlElement *element) {
    const char *comma = span_find(element->text, ",");
    if (comma == NULL) {
        return REFUSE(points->reading, xml_line(element),
                      "\"%s\" is not a longitude and a latitude",
                      excerpt(span_trim(element->text)).text);
    }
    Span rest = span_between(comma + 1, span_end(element->text));
    const char *second = span_find(rest, ",");
    points->is_located = true;
    return add(points, "longitude", span_between(element->text.data, comma)) &&
           add(points, "latitude", second != NULL ? span_between(rest.data, second) : rest);
}

static bool on_end(void *context, const XmlElement *element, Error *error) {
    (void)error;
    Waypoints *points = context;
    Records *records = points->open;
    if (records == NULL) {
        return true;
    }
    if (element->depth == points->depth) {
        points->open = NULL;
        if (!points->is_located) {
            records->fields.count = points->first_field;
            points->skipped++;
        }
        return !points->is_located || records_end_site(records, points->line);
    }
    points->in_point &= !is(element, "Point");
    if (element->depth == points->depth + 1 && is(element, "name|desc|description|address")) {
        return add(points, is(element, "desc") ? "description" : element->name, element->text);
    }
    if (points->title != NULL && is(element, "value|SimpleData")) {
        return add(points, points->title, element->text);
    }
    return !(points->in_point && is(element, "coordinates")) || add_coordinates(points, element);
}

bool waypoints_read(const Reading *reading, Span text) {
    Waypoints points = {
        .reading = reading, .sites = {.reading = reading}, .route = {.reading = reading}};
    Span rest = text;
    Stream stream = stream_of_span(reading->name, &rest);
    XmlHandler handler = {on_start, on_end, &points, .wants_text = true, .is_utf8 = true};
    if (!xml_parse(&stream, &handler, reading->error)) {
        return false;
    }
    if (points.sites.count + points.route.count == 0) {
        return REFUSE(
            reading, 0, "there are no waypoints or placemarks with a point in it%s",
            points.has_link ? ", only a link to a map online; export the map's data itself" : "");
    }
    if (points.skipped > 0) {
        note(reading->options->notes, "%s: %lld placemarks that are not points were left out",
             reading->name, (long long)points.skipped);
    }
    return records_read(points.sites.count > 0 ? &points.sites : &points.route, text.length);
}

/* The C interface of pidflo. The section "Judging" needs pidflo::conformance, or pkg-config's pidflo; all the rest is
 * in pidflo::codec. Programs keep running on later releases without being compiled again if they link pidflo::c.
 *
 * Strings going in are a pointer and a length; they need no terminator and are copied, so they may be freed at once.
 * Strings coming out are also NUL-terminated, and live as long as the handle they came from. They are UTF-8, except
 * for the pieces of a SIP message, which are the bytes that came in.
 * No exception escapes. A function that returns a handle returns NULL only if memory ran out or an argument is invalid.
 * Every function accepts a NULL handle. A handle may be read from several threads; a builder or options belong to one
 * at a time while they are being set.
 */
#ifndef PIDFLO_H
#define PIDFLO_H

#ifdef __cplusplus
#include <cstddef>
#include <cstdint>
#else
#include <stddef.h>
#include <stdint.h>
#endif

#include "pidflo/export.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Absent values are empty, never NULL. */
struct pidflo_string {
  const char* data;
  size_t length;
};

/* Strings of a finding are safe to log. */
enum pidflo_severity { PIDFLO_NOTE, PIDFLO_WARNING, PIDFLO_ERROR };

/* Whether a finding puts the location in doubt, or leaves it as it is. */
enum pidflo_impact { PIDFLO_FORM, PIDFLO_LOCATION };

/* Would help reach the caller? See Verdict in pidflo/check.hpp. */
enum pidflo_verdict { PIDFLO_LOCATED, PIDFLO_REFERENCED, PIDFLO_DOUBTFUL, PIDFLO_UNLOCATED, PIDFLO_UNCHECKED };

struct pidflo_finding {
  struct pidflo_string rule;
  enum pidflo_severity severity;
  struct pidflo_string message;
  struct pidflo_string help;
  struct pidflo_string citation;
  size_t offset; /* Bytes of the input. */
  size_t length;
  enum pidflo_impact impact;
};

struct pidflo_position {
  double latitude;
  double longitude;
  double altitude;
  int has_altitude;
};

/* A header of a request that a stack has split. Neither string needs a terminator. */
struct pidflo_sip_header {
  struct pidflo_string name;
  struct pidflo_string value;
};

/* A body, or a part of one at any depth that is no multipart itself. `content` may be binary, and is still in any
 * transfer encoding. */
struct pidflo_part {
  struct pidflo_string type;       /* "application/sdp", as written, without parameters. */
  struct pidflo_string content_id; /* Without its angle brackets. */
  struct pidflo_string content;
};

/* A fault that was mended. */
struct pidflo_repair_made {
  struct pidflo_string rule;
  struct pidflo_string fault;
  struct pidflo_string remedy;
  size_t offset; /* Bytes of the input. */
  size_t length;
};

/* The text of an element or an attribute, by its XML name. Neither string needs a terminator. */
struct pidflo_pair {
  struct pidflo_string name;
  struct pidflo_string value;
};

/* What decoding, checking or encoding produced. Free it with pidflo_result_free. */
struct pidflo_result;
/* One location. It belongs to its result. */
struct pidflo_location;
/* A document with one location, being put together. Free it with pidflo_builder_free. */
struct pidflo_builder;
/* Settings for decoding and checking. NULL stands for the defaults. Free it with pidflo_options_free. */
struct pidflo_options;

/* Flags for decoding. By default it is strict, and XSD-validated. */
enum {
  PIDFLO_LENIENT = 1, /* Also give the locations that can be read from a faulty input. */
  PIDFLO_NO_XSD = 2   /* Faster; the verdict on the namespaces of the model is the same. */
};

PIDFLO_API const char* pidflo_version(void);
/* Optional: see pidflo::initialize() in pidflo/xml.hpp. Returns 0 on failure. */
PIDFLO_API int pidflo_initialize(void);

/* ---- Options. Setters return 0 for what they cannot take, and then change nothing. ---- */

PIDFLO_API struct pidflo_options* pidflo_options_new(void);
PIDFLO_API void pidflo_options_free(struct pidflo_options* options);
/* By the names in pidflo/limits.hpp: "max_document_bytes", "max_parts", ... */
PIDFLO_API int pidflo_options_set_limit(struct pidflo_options* options, const char* name, size_t length, size_t value);
/* For a document on its own: the charset parameter of the Content-Type that it came with. docs/limits.md lists
 * those that are read. */
PIDFLO_API int pidflo_options_set_charset(struct pidflo_options* options, const char* charset, size_t length);
/* Where callers are expected, as the two-letter ISO 3166 code of a country, a US state or a Canadian province: "US",
 * "CA-QC". It replaces the profile's service area. */
PIDFLO_API int pidflo_options_add_region(struct pidflo_options* options, const char* code, size_t length);
/* When the input was received, in seconds since 1970, up to the year 9999. Without it the Date header serves. */
PIDFLO_API int pidflo_options_set_time(struct pidflo_options* options, int64_t seconds);
/* One number in each call. The first replaces the default of 911, 933, 112 and 999. */
PIDFLO_API int pidflo_options_add_emergency_number(struct pidflo_options* options, const char* number, size_t length);

/* ---- Reading ---- */

PIDFLO_API struct pidflo_result* pidflo_decode(const char* xml, size_t length, unsigned flags);
/* A whole SIP request or response, as on the wire. */
PIDFLO_API struct pidflo_result* pidflo_decode_message(const char* message, size_t length, unsigned flags);
PIDFLO_API struct pidflo_result* pidflo_decode_with(const char* xml, size_t length, unsigned flags,
                                                    const struct pidflo_options* options);
PIDFLO_API struct pidflo_result* pidflo_decode_message_with(
    const char* message, size_t length, unsigned flags, const struct pidflo_options* options);
/* A request that the stack has already split: every Geolocation value, Content-Type, and the body. Content-ID,
 * Content-Encoding, Content-Transfer-Encoding and Geolocation-Routing are read too, and by pidflo_check To, Date and
 * what a profile looks at, so it is best to pass all headers. An empty method is INVITE. The URI, which may be empty,
 * tells an emergency call. A finding's offset is in the body if it is less than the body's length. */
PIDFLO_API struct pidflo_result* pidflo_decode_split(
    struct pidflo_string method, struct pidflo_string uri, const struct pidflo_sip_header* headers, size_t header_count,
    struct pidflo_string body, unsigned flags, const struct pidflo_options* options);
PIDFLO_API void pidflo_result_free(struct pidflo_result* result);

/* 1 if no finding is an error; 0 for NULL. */
PIDFLO_API int pidflo_ok(const struct pidflo_result* result);
PIDFLO_API size_t pidflo_finding_count(const struct pidflo_result* result);
/* NULL past the end. */
PIDFLO_API const struct pidflo_finding* pidflo_finding_at(const struct pidflo_result* result, size_t index);
/* For a request: a Geolocation-Error code, or 0 if a location is usable or none was offered. After strict decoding, the
 * errors of pidflo_check that put the location in doubt count too. To answer a call, see pidflo_answer_error. */
PIDFLO_API int pidflo_geolocation_error(const struct pidflo_result* result);
/* The Geolocation-Error code for the answer to a request, or 0. The errors of pidflo_check that put the location in
 * doubt count in either mode; errors of form never do. It goes on any answer: never refuse an emergency call for it. */
PIDFLO_API int pidflo_answer_error(const struct pidflo_result* result);
/* 1 if the message says Geolocation-Routing: yes. */
PIDFLO_API int pidflo_routing_allowed(const struct pidflo_result* result);
/* Location URIs that the caller may dereference; the library never does. Empty past the end. */
PIDFLO_API struct pidflo_string pidflo_reference_at(const struct pidflo_result* result, size_t index);

/* The parts of a message, in order. NULL past the end. */
PIDFLO_API const struct pidflo_part* pidflo_part_at(const struct pidflo_result* result, size_t index);

/* In order of priority (RFC 5491 section 3). */
PIDFLO_API size_t pidflo_location_count(const struct pidflo_result* result);
PIDFLO_API const struct pidflo_location* pidflo_location_at(const struct pidflo_result* result, size_t index);
/* The first that names a place, or NULL. */
PIDFLO_API const struct pidflo_location* pidflo_primary_location(const struct pidflo_result* result);

/* These describe the location's first shape that can exist, and its first address. */

/* "Point", "Circle", "Polygon", ...; empty if it has no shape. */
PIDFLO_API struct pidflo_string pidflo_shape(const struct pidflo_location* location);
/* The centre, or a vertex. Returns 0 past the end. */
PIDFLO_API int pidflo_position_at(const struct pidflo_location* location, size_t index, struct pidflo_position* out);
/* Any shape as its centroid, and the radius in metres of the level circle around that which holds it (RFC 7459). The
 * radius of a Point is 0. Either pointer may be NULL. Returns 0 if there is no shape. */
PIDFLO_API int pidflo_estimate(const struct pidflo_location* location, struct pidflo_position* center, double* radius);
/* By XML name, in metres or degrees: "radius", "semiMajorAxis", ..., and "confidence" in percent. Returns 0 if absent.
 */
PIDFLO_API int pidflo_measure(const struct pidflo_location* location, const char* name, size_t length, double* out);
/* By XML name: "country", "A1", "RD", ..., and "entity", "method", "timestamp", "deviceID", "pdf", "retention-expiry",
 * "external-ruleset", "note-well". "lang" is the language of the address, and "RD-lang" and the like that of one text.
 */
PIDFLO_API struct pidflo_string pidflo_field(const struct pidflo_location* location, const char* name, size_t length);
PIDFLO_API int pidflo_retransmission_allowed(const struct pidflo_location* location);

/* A new result whose text is the location JSON of `decoded`. */
PIDFLO_API struct pidflo_result* pidflo_to_json(const struct pidflo_result* decoded);
/* The same for one location: an entry of "locations". */
PIDFLO_API struct pidflo_result* pidflo_location_to_json(const struct pidflo_location* location);

/* ---- Judging ---- */

/* "rfc", which is the default, "ng911", "telnyx", "bandwidth" or "chime". Returns 0 for any other name. */
PIDFLO_API int pidflo_options_set_profile(struct pidflo_options* options, const char* name, size_t length);
/* A new result with the same locations, and the findings of a profile added. It does not depend on `decoded` staying
 * alive. An empty `profile` is that of the options. An unknown one gives NULL, so set a name from a configuration file
 * with pidflo_options_set_profile. */
PIDFLO_API struct pidflo_result* pidflo_check(const struct pidflo_result* decoded, const char* profile, size_t length);
PIDFLO_API struct pidflo_result* pidflo_check_with(const struct pidflo_result* decoded, const char* profile,
                                                   size_t length, const struct pidflo_options* options);
/* Mends what has one reading in a message or a document that was decoded with PIDFLO_LENIENT, and never lifts a doubt
 * about the place. For a message the result is that of a rewrite; for a document its text is the XML. */
PIDFLO_API struct pidflo_result* pidflo_repair(const struct pidflo_result* decoded,
                                               const struct pidflo_options* options);
/* Of a result of pidflo_check; PIDFLO_UNCHECKED for any other. Decode with PIDFLO_LENIENT, or an error of form
 * withholds the location. */
PIDFLO_API enum pidflo_verdict pidflo_verdict_of(const struct pidflo_result* checked);
/* "located", "referenced", "doubtful", "unlocated" or "unchecked". */
PIDFLO_API struct pidflo_string pidflo_verdict_name(enum pidflo_verdict verdict);
/* 1 for the first INVITE, or a MESSAGE, to urn:service:sos or an emergency number, or with Priority: emergency. */
PIDFLO_API int pidflo_is_emergency_call(const struct pidflo_result* result, const struct pidflo_options* options);

/* ---- Writing. Setters return 0 for a name or a pdf that they do not know; other values are judged when encoding. ----
 */

PIDFLO_API struct pidflo_builder* pidflo_builder_new(const char* entity, size_t length);
PIDFLO_API void pidflo_builder_free(struct pidflo_builder* builder);
/* Replaces any earlier shape. `count` is 1, or the number of vertices without the closing repeat. */
PIDFLO_API int pidflo_set_shape(struct pidflo_builder* builder, const char* name, size_t length,
                                const struct pidflo_position* positions, size_t count);
/* After pidflo_set_shape; the names of pidflo_measure. A measure of the shape that is never set fails the encoding. */
PIDFLO_API int pidflo_set_measure(struct pidflo_builder* builder, const char* name, size_t length, double value);
/* The names of pidflo_field. With a deviceID the location goes in a device, otherwise in a tuple. */
PIDFLO_API int pidflo_set_field(struct pidflo_builder* builder, const char* name, size_t name_length, const char* value,
                                size_t value_length);
PIDFLO_API int pidflo_set_retransmission_allowed(struct pidflo_builder* builder, int allowed);
/* What pidflo_attach gives as Geolocation-Routing: yes by default. A rewrite adds that header only if this was called,
 * and only to a message that has neither it nor a location. */
PIDFLO_API int pidflo_set_routing(struct pidflo_builder* builder, int allowed);
/* Pads latitude and longitude with zeros to this many decimals, at most 20, for carriers that count them. */
PIDFLO_API int pidflo_set_min_decimals(struct pidflo_builder* builder, unsigned decimals);
/* Gives the whole document as location JSON, for what the setters cannot say. It is then written in place of what they
 * have set; if it has no entity, it gets the builder's. Returns 0 if it cannot be read, and encoding then says why. */
PIDFLO_API int pidflo_set_json(struct pidflo_builder* builder, const char* json, size_t length);
/* The same with the first document of a result, such as one from a location server. Returns 0, and encoding then says
 * why, if it has none or decoding found an error: pidflo_repair is for those. */
PIDFLO_API int pidflo_set_document(struct pidflo_builder* builder, const struct pidflo_result* decoded);

/* The result's text is the XML; if the values are invalid it is empty, and the findings say why. */
PIDFLO_API struct pidflo_result* pidflo_encode(const struct pidflo_builder* builder);
/* The result's text is a multipart body of the SDP, which may be empty, and the document. */
PIDFLO_API struct pidflo_result* pidflo_attach(const struct pidflo_builder* builder, const char* content_id,
                                               size_t content_id_length, const char* sdp, size_t sdp_length);
PIDFLO_API struct pidflo_string pidflo_text(const struct pidflo_result* result);
/* After pidflo_attach: the value for "Geolocation", "Geolocation-Routing", "Content-Type" or "Call-Info". */
PIDFLO_API struct pidflo_string pidflo_header(const struct pidflo_result* result, const char* name, size_t length);

/* ---- Rewriting a request on its way through a proxy. See pidflo/rewrite.hpp. ---- */

/* Each takes a decoded message, whole or split, and gives a new result. If pidflo_ok says 0, its findings say why, and
 * the message should go on as it came. `source` is this host's name for loc-src, and is empty in a user agent.
 * `content_id` is that of a new part, and is derived if empty. `which` counts the Geolocation values from 0. */

#define PIDFLO_CALLERS_LOCATION SIZE_MAX /* For `which`: the one with the primary location, else the first. */

PIDFLO_API struct pidflo_result* pidflo_add_location(
    const struct pidflo_result* decoded, const struct pidflo_builder* builder, struct pidflo_string source,
    struct pidflo_string content_id);
/* `routing` is 1 or 0 for Geolocation-Routing, under the rule of pidflo_set_routing, or -1 for none. */
PIDFLO_API struct pidflo_result* pidflo_add_reference(
    const struct pidflo_result* decoded, struct pidflo_string uri, struct pidflo_string source, int routing);
/* If the message has no location, it is added. */
PIDFLO_API struct pidflo_result* pidflo_replace_location(
    const struct pidflo_result* decoded, size_t which, const struct pidflo_builder* builder,
    struct pidflo_string source, struct pidflo_string content_id);
PIDFLO_API struct pidflo_result* pidflo_remove_location(const struct pidflo_result* decoded, size_t which);

/* What the stack then does: it drops every header of these names, adds these headers in order, and makes pidflo_text
 * the body. Empty, or NULL, past the end. */
PIDFLO_API struct pidflo_string pidflo_dropped_header_at(const struct pidflo_result* result, size_t index);
PIDFLO_API const struct pidflo_sip_header* pidflo_added_header_at(const struct pidflo_result* result, size_t index);
/* The whole new message, if a whole one was decoded; else empty. */
PIDFLO_API struct pidflo_string pidflo_rewritten_message(const struct pidflo_result* result);
/* What was mended on the way, or by pidflo_repair. NULL past the end. */
PIDFLO_API const struct pidflo_repair_made* pidflo_repair_at(const struct pidflo_result* result, size_t index);

/* ---- HELD, LoST and additional data. The caller does the HTTP. ---- */

/* The locations, HELD's location URIs (pidflo_reference_at) and pidflo_check work as for a document. */
PIDFLO_API struct pidflo_result* pidflo_decode_held(const char* xml, size_t length, unsigned flags,
                                                    const struct pidflo_options* options);
PIDFLO_API struct pidflo_result* pidflo_decode_lost(const char* xml, size_t length, unsigned flags,
                                                    const struct pidflo_options* options);
PIDFLO_API struct pidflo_result* pidflo_decode_block(const char* xml, size_t length, unsigned flags,
                                                     const struct pidflo_options* options);
/* A new result with an item for each block, and each "EmergencyCallDataReference", in the message or in provided-by. */
PIDFLO_API struct pidflo_result* pidflo_additional_data(const struct pidflo_result* decoded);

/* All else is in items, named as their elements are. The first is the message or the block. Those of LoST go on with
 * each "location", "mapping", error and warning. Empty past the end. */
PIDFLO_API struct pidflo_string pidflo_item_name(const struct pidflo_result* result, size_t item);
/* By the XML name of a child or an attribute: "expires", "uri", "invalid", "ContactURI", a vCard's "fn", ... `index`
 * counts those that repeat, and the words of a list. Empty past the end. */
PIDFLO_API struct pidflo_string pidflo_item_value(const struct pidflo_result* result, size_t item, const char* name,
                                                  size_t length, size_t index);

/* The result's text is the XML of a "locationRequest", "locationResponse", "error" or "findService", or of a block such
 * as "EmergencyCallData.Comment". The values are named as for pidflo_item_value, and one that has no place is an error.
 * The builder, which may be NULL, has the location of a response or a query; "profile" chooses its shape or address. */
PIDFLO_API struct pidflo_result* pidflo_encode_item(struct pidflo_string name, const struct pidflo_pair* values,
                                                    size_t count, const struct pidflo_builder* builder);
/* A block for pidflo_attach to give a body part, or for the location's provided-by. Returns 0 for a name that it does
 * not know; the values are judged when encoding. */
PIDFLO_API int pidflo_add_block(struct pidflo_builder* builder, struct pidflo_string name,
                                const struct pidflo_pair* values, size_t count, int in_provided_by);

#ifdef __cplusplus
}
#endif

#endif

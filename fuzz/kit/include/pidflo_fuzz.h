/* pidflo's fuzzing kit. You define the function below for your SIP stack, and the kit supplies the fuzz target. */
#ifndef PIDFLO_FUZZ_H
#define PIDFLO_FUZZ_H

#ifdef __cplusplus
#include <cstddef>
extern "C" {
#else
#include <stddef.h>
#endif

/* Parses the SIP message, copies the body part that its first Geolocation value names into `part`, and returns the
 * length of that. Returns 0 if the stack refuses the message or finds no such part.
 *
 * `message` is any bytes, without a NUL after them. `part` has room for `size` bytes. A transfer encoding may be
 * undone, or left as it is. */
size_t pidflo_fuzz_location_part(const char* message, size_t size, char* part);

/* For a stack that has no such function: whether the first URI in the value of a Geolocation header names the part
 * with this value of Content-ID (RFC 2392 section 2). Either may be NULL. */
int pidflo_fuzz_names_part(const char* geolocation, const char* content_id);

#ifdef __cplusplus
}
#endif

#endif

/* Makes an adapter for pidf-conform of any harness: the stack finds the part, and pidflo reads its XML.
 *
 *   cc adapter.c sofia-sip.c $(pkg-config --cflags --libs pidflo-fuzz sofia-sip-ua) -o adapter
 */
#include <pidflo.h>
#include <pidflo_fuzz.h>
#include <stdio.h>

enum { largest_message = 1 << 21 };

int main(void) {
  static char message[largest_message];
  static char part[largest_message];
  const size_t size = fread(message, 1, sizeof message, stdin);
  struct pidflo_result* decoded = pidflo_decode(part, pidflo_fuzz_location_part(message, size, part), PIDFLO_LENIENT);
  struct pidflo_result* json = pidflo_primary_location(decoded) != NULL ? pidflo_to_json(decoded) : NULL;
  const int status = puts(json != NULL ? pidflo_text(json).data : "{\"locations\": []}") < 0;
  pidflo_result_free(json);
  pidflo_result_free(decoded);
  return status;
}

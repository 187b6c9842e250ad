/* A harness for the kit's own tests: it takes the first document that it sees, wherever that stands. */
#include <pidflo_fuzz.h>
#include <string.h>

static size_t find(const char* text, size_t size, size_t from, const char* wanted) {
  while (from + strlen(wanted) <= size && memcmp(text + from, wanted, strlen(wanted)) != 0) ++from;
  return from + strlen(wanted) <= size ? from : size;
}

size_t pidflo_fuzz_location_part(const char* message, size_t size, char* part) {
  const size_t start = find(message, size, 0, "<?xml");
  const size_t end = find(message, size, start, "</presence>") + strlen("</presence>");
  size_t length = 0;
  for (; end <= size && start + length < end; ++length) part[length] = message[start + length];
  return length;
}

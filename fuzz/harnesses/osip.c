/* How libosip2 finds the location of a request. Build it with the pkg-config modules pidflo-fuzz and libosip2. */
#include <osipparser2/osip_parser.h>
#include <pidflo_fuzz.h>

static const char* message_header(const osip_message_t* message, const char* name) {
  osip_header_t* header = NULL;
  return osip_message_header_get_byname(message, name, 0, &header) >= 0 ? header->hvalue : NULL;
}

static const char* content_id_of(const osip_body_t* body) {
  for (int i = 0; i < osip_list_size(body->headers); ++i) {
    const osip_header_t* header = osip_list_get(body->headers, i);
    if (osip_strcasecmp(header->hname, "Content-ID") == 0) return header->hvalue;
  }
  return NULL;
}

/* libosip2 splits only the outermost multipart, and has no function for the others. */
static const osip_body_t* find_part(const osip_message_t* message) {
  const char* geolocation = message_header(message, "geolocation");
  if (pidflo_fuzz_names_part(geolocation, message_header(message, "content-id")))
    return osip_list_get(&message->bodies, 0);
  for (int i = 0; i < osip_list_size(&message->bodies); ++i) {
    const osip_body_t* body = osip_list_get(&message->bodies, i);
    if (pidflo_fuzz_names_part(geolocation, content_id_of(body))) return body;
  }
  return NULL;
}

size_t pidflo_fuzz_location_part(const char* message, size_t size, char* part) {
  static int is_started = 0;
  if (!is_started) {
    osip_trace_initialize(TRACE_LEVEL0, NULL);
    is_started = parser_init() == 0;
  }
  osip_message_t* parsed = NULL;
  if (osip_message_init(&parsed) != 0) return 0;
  const osip_body_t* found = osip_message_parse(parsed, message, size) == 0 ? find_part(parsed) : NULL;
  size_t length = 0;
  for (; found != NULL && length < found->length; ++length) part[length] = found->body[length];
  osip_message_free(parsed);
  return length;
}

/* How GMime finds the location of a request. Build it with the pkg-config modules pidflo-fuzz and gmime-3.0. */
#include <gmime/gmime.h>
#include <pidflo_fuzz.h>
#include <string.h>

/* GMime reads mail, so it is given SIP's headers in mail's spelling: without the start line, with Content-Type for its
 * compact form, and without white space before a colon. */
static GMimeStream* as_mail(const char* message, size_t size) {
  GMimeStream* stream = g_mime_stream_mem_new();
  const char* const end = message + size;
  const char* line = memchr(message, '\n', size);
  for (line = line != NULL ? line + 1 : end; line < end && *line != '\r';) {
    const char* rest = line;
    while (rest < end && (g_ascii_isalnum(*rest) || *rest == '-')) ++rest;
    if (rest == line + 1 && g_ascii_tolower(*line) == 'c') {
      g_mime_stream_write_string(stream, "Content-Type");
    } else {
      g_mime_stream_write(stream, line, (size_t)(rest - line));
    }
    while (rest > line && rest < end && (*rest == ' ' || *rest == '\t')) ++rest;
    line = memchr(rest, '\n', (size_t)(end - rest));
    line = line != NULL ? line + 1 : end;
    g_mime_stream_write(stream, rest, (size_t)(line - rest));
  }
  g_mime_stream_write(stream, line, (size_t)(end - line));
  g_mime_stream_reset(stream);
  return stream;
}

static GMimePart* find_part(GMimeObject* object, const char* geolocation) {
  if (g_type_is_a(G_OBJECT_TYPE(object), g_mime_part_get_type()))
    return pidflo_fuzz_names_part(geolocation, g_mime_object_get_header(object, "Content-ID"))
               ? (GMimePart*)object
               : NULL;
  if (!g_type_is_a(G_OBJECT_TYPE(object), g_mime_multipart_get_type())) return NULL;
  GMimePart* found = NULL;
  for (int i = 0; found == NULL && i < g_mime_multipart_get_count((GMimeMultipart*)object); ++i)
    found = find_part(g_mime_multipart_get_part((GMimeMultipart*)object, i), geolocation);
  return found;
}

/* With its transfer encoding undone. */
static size_t copy_content(GMimePart* found, char* part, size_t room) {
  GMimeDataWrapper* content = found != NULL ? g_mime_part_get_content(found) : NULL;
  if (content == NULL) return 0;
  GMimeStream* decoded = g_mime_stream_mem_new();
  g_mime_data_wrapper_write_to_stream(content, decoded);
  g_mime_stream_reset(decoded);
  const ssize_t length = g_mime_stream_read(decoded, part, room);
  g_object_unref(decoded);
  return length > 0 ? (size_t)length : 0;
}

size_t pidflo_fuzz_location_part(const char* message, size_t size, char* part) {
  static int is_started = 0;
  if (!is_started) g_mime_init();
  is_started = 1;
  GMimeStream* stream = as_mail(message, size);
  GMimeParser* parser = g_mime_parser_new_with_stream(stream);
  GMimeMessage* mail = g_mime_parser_construct_message(parser, NULL);
  GMimeObject* root = mail != NULL ? g_mime_message_get_mime_part(mail) : NULL;
  const char* geolocation = mail != NULL ? g_mime_object_get_header((GMimeObject*)mail, "Geolocation") : NULL;
  const size_t length = root != NULL ? copy_content(find_part(root, geolocation), part, size) : 0;
  if (mail != NULL) g_object_unref(mail);
  g_object_unref(parser);
  g_object_unref(stream);
  return length;
}

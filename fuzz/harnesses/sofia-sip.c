/* How sofia-sip finds the location of a request. Build it with the pkg-config modules pidflo-fuzz and sofia-sip-ua. */
#include <pidflo_fuzz.h>
#include <sofia-sip/msg.h>
#include <sofia-sip/msg_mime.h>
#include <sofia-sip/msg_mime_protos.h>
#include <sofia-sip/sip_header.h>
#include <sofia-sip/su_string.h>
#include <string.h>

static const char* unknown_header(const msg_unknown_t* header, const char* name) {
  while (header != NULL && !su_casematch(header->un_name, name)) header = header->un_next;
  return header != NULL ? header->un_value : NULL;
}

static int is_multipart(const msg_content_type_t* type) {
  return type != NULL && su_casenmatch(type->c_type, "multipart/", strlen("multipart/"));
}

static const msg_payload_t* find_part(su_home_t* home, const msg_content_type_t* type, msg_payload_t* body,
                                      const char* geolocation) {
  if (!is_multipart(type) || body == NULL) return NULL;
  for (msg_multipart_t* part = msg_multipart_parse(home, type, body); part != NULL; part = part->mp_next) {
    const msg_payload_t* inner = find_part(home, part->mp_content_type, part->mp_payload, geolocation);
    if (inner != NULL) return inner;
    if (part->mp_content_id != NULL && pidflo_fuzz_names_part(geolocation, part->mp_content_id->g_string))
      return part->mp_payload;
  }
  return NULL;
}

size_t pidflo_fuzz_location_part(const char* message, size_t size, char* part) {
  msg_t* parsed = msg_make(sip_default_mclass(), 0, message, (ssize_t)size);
  const sip_t* sip = sip_object(parsed);
  /* Parts that are moved into the message's own home keep sofia-sip from freeing that, and LeakSanitizer would stop. */
  su_home_t home = SU_HOME_INIT(home);
  size_t length = 0;
  if (sip != NULL && !msg_has_error(parsed)) {
    const char* geolocation = unknown_header(sip->sip_unknown, "Geolocation");
    const msg_payload_t* found =
        pidflo_fuzz_names_part(geolocation, unknown_header(sip->sip_unknown, "Content-ID"))
            ? sip->sip_payload
            : find_part(&home, sip->sip_content_type, sip->sip_payload, geolocation);
    for (; found != NULL && length < found->pl_len; ++length) part[length] = found->pl_data[length];
  }
  su_home_deinit(&home);
  if (parsed != NULL) msg_destroy(parsed);
  return length;
}

/* A SIP server on sofia-sip that answers an INVITE with 200, or with 424 if its location cannot be used.
 * It listens on loopback only, and sets up no media.
 *
 *   cc uas.c $(pkg-config --cflags --libs pidflo sofia-sip-ua) -o pidflo-uas && ./pidflo-uas 5070
 */
#include <pidflo.h>
#include <sofia-sip/msg_header.h>
#include <sofia-sip/nta.h>
#include <sofia-sip/nta_stateless.h>
#include <sofia-sip/sip_header.h>
#include <sofia-sip/sip_status.h>
#include <sofia-sip/sip_tag.h>
#include <sofia-sip/su.h>
#include <stdio.h>
#include <stdlib.h>

/* The Geolocation-Error code for a request, or 0. A PSAP would pass PIDFLO_LENIENT, and take any call it can place. */
static int location_error(msg_t* request) {
  size_t length = 0;
  const char* bytes = msg_as_string(msg_home(request), request, NULL, 0, &length);
  struct pidflo_result* decoded = pidflo_decode_message(bytes, length, 0);
  struct pidflo_result* checked = pidflo_check(decoded, "rfc", 3);
  const int code = pidflo_geolocation_error(checked);
  for (size_t i = 0; i < pidflo_finding_count(checked); ++i) {
    const struct pidflo_finding* finding = pidflo_finding_at(checked, i);
    if (finding->severity == PIDFLO_ERROR) printf("%s: %s\n", finding->rule.data, finding->message.data);
  }
  pidflo_result_free(checked);
  pidflo_result_free(decoded);
  return code;
}

static int on_message(nta_agent_magic_t* context, nta_agent_t* agent, msg_t* message, sip_t* sip) {
  (void)context;
  if (sip == NULL || sip->sip_request == NULL || sip->sip_request->rq_method == sip_method_ack) {
    nta_msg_discard(agent, message);
    return 0;
  }
  const int code = sip->sip_request->rq_method == sip_method_invite ? location_error(message) : 0;
  if (code == 0) return nta_msg_treply(agent, message, SIP_200_OK, SIPTAG_CONTACT(nta_agent_contact(agent)), TAG_END());
  const char* header = su_sprintf(msg_home(message), "Geolocation-Error: %d;code=\"Cannot Process Location\"", code);
  return nta_msg_treply(agent, message, 424, "Bad Location Information", SIPTAG_HEADER_STR(header), TAG_END());
}

int main(int argc, char** argv) {
  if (argc != 2) {
    (void)fputs("usage: pidflo-uas PORT\n", stderr);
    return 2;
  }
  if (su_init() != 0 || !pidflo_initialize() || setvbuf(stdout, NULL, _IOLBF, 0) != 0) return 1;
  su_root_t* root = su_root_create(NULL);
  char* url = su_sprintf(NULL, "sip:127.0.0.1:%s", argv[1]);
  nta_agent_t* agent = nta_agent_create(root, (const url_string_t*)url, on_message, NULL, TAG_END());
  if (agent == NULL) {
    perror(url);
    return 1;
  }
  printf("listening on %s\n", url);
  su_free(NULL, url);
  su_root_run(root);
  nta_agent_destroy(agent);
  su_root_destroy(root);
  su_deinit();
  return 0;
}

/* A SIP endpoint on libre that takes a SIP-I call apart and gives it a sound location, as a gateway does before it
 * passes the call on. libre has no multipart parser, so the parts come from pidflo too. It listens on loopback only,
 * prints what it would change, and answers the call itself.
 *
 *   cc gateway.c -DHAVE_INTTYPES_H -DHAVE_STDBOOL_H -DHAVE_INET6 $(pkg-config --cflags --libs pidflo libre) -o
 * pidflo-gateway
 *   ./pidflo-gateway 5070
 */
#include <pidflo.h>
#include <re.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct pidflo_string string_of(const struct pl* text) {
  const struct pidflo_string string = {text->p, text->l};
  return string;
}

/* Hands over the headers that libre has split, and the body. */
static struct pidflo_result* decode_request(const struct sip_msg* request) {
  struct pidflo_sip_header* headers = calloc(list_count(&request->hdrl) + 1, sizeof *headers);
  if (headers == NULL) return NULL;
  size_t count = 0;
  for (const struct le* each = list_head(&request->hdrl); each != NULL; each = each->next) {
    const struct sip_hdr* header = each->data;
    headers[count].name = string_of(&header->name);
    headers[count++].value = string_of(&header->val);
  }
  const struct pidflo_string body = {(const char*)mbuf_buf(request->mb), mbuf_get_left(request->mb)};
  struct pidflo_result* decoded = pidflo_decode_split(
      string_of(&request->met), string_of(&request->ruri), headers, count, body, PIDFLO_LENIENT, NULL);
  free(headers);
  return decoded;
}

static struct pidflo_result* with_site_location(const struct pidflo_result* decoded) {
  static const char entity[] = "pres:site@example.com";
  static const char this_host[] = "gateway.example.com";
  const struct pidflo_position site = {41.880691, -87.674176, 0, 0};
  struct pidflo_builder* builder = pidflo_builder_new(entity, strlen(entity));
  pidflo_set_shape(builder, "Point", strlen("Point"), &site, 1);
  pidflo_set_routing(builder, 1);
  const struct pidflo_string source = {this_host, strlen(this_host)};
  const struct pidflo_string derived_id = {NULL, 0};
  struct pidflo_result* rewrite =
      pidflo_replace_location(decoded, PIDFLO_CALLERS_LOCATION, builder, source, derived_id);
  pidflo_builder_free(builder);
  return rewrite;
}

static void print_parts(const struct pidflo_result* decoded) {
  const struct pidflo_part* part = NULL;
  for (size_t i = 0; (part = pidflo_part_at(decoded, i)) != NULL; ++i) {
    /* The type is the sender's text, so it is compared and not printed. */
    const struct pl type = {part->type.data, part->type.length};
    if (pl_strcasecmp(&type, "application/sdp") == 0) printf("SDP: %zu bytes\n", part->content.length);
    if (pl_strcasecmp(&type, "application/isup") == 0) printf("ISUP: %zu bytes\n", part->content.length);
  }
}

/* A gateway would leave the dropped headers out of its own request, add the others, and send pidflo_text as the body.
 */
static void print_changes(const struct pidflo_result* rewrite) {
  if (!pidflo_ok(rewrite)) {
    puts("the call goes on as it came");
    return;
  }
  const struct pidflo_repair_made* repair = NULL;
  for (size_t i = 0; (repair = pidflo_repair_at(rewrite, i)) != NULL; ++i) printf("repaired: %s\n", repair->rule.data);
  for (size_t i = 0; pidflo_dropped_header_at(rewrite, i).length > 0; ++i)
    printf("drop: %s\n", pidflo_dropped_header_at(rewrite, i).data);
  const struct pidflo_sip_header* header = NULL;
  for (size_t i = 0; (header = pidflo_added_header_at(rewrite, i)) != NULL; ++i) printf("add: %s\n", header->name.data);
  printf("body: %zu bytes\n", pidflo_text(rewrite).length);
}

static bool on_request(const struct sip_msg* request, void* stack) {
  if (pl_strcmp(&request->met, "INVITE") != 0) return pl_strcmp(&request->met, "ACK") == 0;
  struct pidflo_result* decoded = decode_request(request);
  struct pidflo_result* checked = pidflo_check(decoded, "rfc", strlen("rfc"));
  print_parts(decoded);
  if (pidflo_is_emergency_call(decoded, NULL)) {
    const bool has_none = pidflo_verdict_of(checked) == PIDFLO_UNLOCATED;
    struct pidflo_result* rewrite = has_none ? with_site_location(decoded) : pidflo_repair(decoded, NULL);
    print_changes(rewrite);
    pidflo_result_free(rewrite);
  }
  pidflo_result_free(checked);
  pidflo_result_free(decoded);
  return sip_reply(stack, request, 200, "OK") == 0;
}

int main(int argc, char** argv) {
  if (argc != 2) {
    (void)fputs("usage: pidflo-gateway PORT\n", stderr);
    return 2;
  }
  if (libre_init() != 0 || !pidflo_initialize() || setvbuf(stdout, NULL, _IOLBF, 0) != 0) return 1;
  struct sa address;
  struct sip* stack = NULL;
  const uint32_t table_size = 32;
  int error = sa_set_str(&address, "127.0.0.1", (uint16_t)strtoul(argv[1], NULL, 10));
  if (error == 0) error = sip_alloc(&stack, NULL, table_size, table_size, table_size, "pidflo-gateway", NULL, NULL);
  if (error == 0) error = sip_transp_add(stack, SIP_TRANSP_UDP, &address);
  if (error == 0) error = sip_listen(NULL, stack, true, on_request, stack);
  if (error == 0) {
    printf("listening on 127.0.0.1:%s\n", argv[1]);
    error = re_main(NULL);
  }
  if (error != 0) (void)fprintf(stderr, "pidflo-gateway: %s\n", strerror(error));
  mem_deref(stack);
  libre_close();
  return error != 0;
}

// The SIP interface. What it accepts and refuses is in corpus/.
#include "support.hpp"

namespace pidflo::testing {

using Status = sip::Frame::Status;

BOOST_AUTO_TEST_SUITE(conveyance)

BOOST_AUTO_TEST_CASE(values_come_in_header_order_as_slices) {
  const std::string message = replaced(
      invite_with(typical_document()), "Geolocation: <",
      "Geolocation: <https://example.com/a,b>;loc-src=p.example.com;x=\"1;2\", <sip:l@example.com>\r\nGeolocation: <");
  const sip::Conveyance conveyed = sip::locations(message);
  BOOST_TEST(conveyed.findings.empty());
  BOOST_TEST_REQUIRE(conveyed.locations.size() == 3U);
  BOOST_TEST(conveyed.locations[0].uri == "https://example.com/a,b");
  BOOST_TEST(conveyed.locations[0].parameters.at(1).value == "\"1;2\"");
  BOOST_TEST(conveyed.locations[1].uri == "sip:l@example.com");
  BOOST_TEST(value_of(conveyed.routing));
  BOOST_TEST(
      conveyed.message.range_of(conveyed.message.parts.at(value_of(conveyed.locations[2].part)).content).offset ==
      message.find("<?xml"));
  BOOST_TEST(conveyed.primary_location()->address()->fields.at(Civic::a3).source.offset == message.find("Chicago"));
}

BOOST_AUTO_TEST_CASE(a_fault_in_quoted_printable_points_into_the_message) {
  const std::string xml = replaced(replace_all(typical_document(), "=", "=3D"), ">false<", ">n=\no<");
  const std::string message = request_with(
      "Geolocation: <cid:a@b>\nContent-ID: <a@b>\nContent-Type: application/pidf+xml\nContent-Transfer-Encoding: "
      "quoted-printable\n",
      xml);
  const sip::Conveyance conveyed = sip::locations(message);
  BOOST_TEST_REQUIRE(rules_of(conveyed.findings) == "boolean-invalid");
  BOOST_TEST(message.substr(conveyed.findings[0].range.offset, conveyed.findings[0].range.length) == "n=\no");
}

BOOST_AUTO_TEST_CASE(need_more_differs_from_bad) {
  const std::string message = invite_with(typical_document());
  for (std::size_t cut = 0; cut < message.size(); ++cut)
    BOOST_TEST_REQUIRE((sip::frame(message.substr(0, cut)).status == Status::need_more), cut);
  const sip::Frame first = sip::frame("\r\n\r\n" + message + message);
  BOOST_TEST((first.status == Status::complete && first.length == message.size() + 4));
  BOOST_TEST((sip::frame("GET / HTTP/1.1\r\n").status == Status::bad));
  BOOST_TEST((sip::frame(replaced(message, "Content-Length: ", "Content-Length: -")).status == Status::bad));
  BOOST_TEST((sip::frame(replaced(message, "Content-Length: ", "Content-Length: 9999")).status == Status::bad));
}

BOOST_AUTO_TEST_CASE(only_text_may_have_lost_its_carriage_returns) {
  const std::string pasted = replace_all(invite_with(typical_document()), "\r", "");
  BOOST_TEST(rules_of(sip::parse(pasted, sip::Transport::text).findings()).empty());
  BOOST_TEST(rules_of(sip::parse(pasted, sip::Transport::datagram).findings()) ==
             "line-end-bare content-length-mismatch");
}

BOOST_AUTO_TEST_CASE(a_length_that_is_one_off_is_blamed) {
  const std::string message = invite_with(typical_document());
  const std::size_t length = sip::parse(message)->body.size();
  for (const std::size_t wrong : {length + 1, length + 2, length - 3}) {
    const std::string changed = replaced(message, concat("Length: ", length), concat("Length: ", wrong));
    BOOST_TEST(rules_of(sip::parse(changed, sip::Transport::text).findings()) == "content-length-mismatch", wrong);
  }
}

BOOST_AUTO_TEST_CASE(an_error_code_only_when_no_value_is_usable) {
  const auto code = [](const std::string& message, Mode mode) {
    const auto error = sip::geolocation_error(sip::locations(message, {mode}));
    return error ? error->code : 0;
  };
  const std::string flawed = invite_with(replaced(typical_document(), ">false<", ">no<"));
  BOOST_TEST(code(flawed, Mode::strict) == 100);
  BOOST_TEST(code(flawed, Mode::lenient) == 0);
  BOOST_TEST(code(replaced(flawed, "Geolocation: ", "Geolocation: <https://example.com/1>,"), Mode::strict) == 0);
  BOOST_TEST(code(invite_without_location(), Mode::strict) == 0);
}

BOOST_AUTO_TEST_CASE(what_is_attached_is_read_back) {
  const Document document = *decode(typical_document());
  const sip::Attachment attached = *sip::attach(document, {"a/b@example.com", "v=0\ns=-"});
  std::string headers;
  for (const sip::OutgoingHeader& header : attached.headers) headers += concat(header.name, ": ", header.value, '\n');
  CHECK_CONTAINS(headers, "Geolocation: <cid:a%2Fb@example.com>\nGeolocation-Routing: yes\n");
  const std::string message = request_with(headers, attached.body);
  const sip::Conveyance conveyed = sip::locations(message, {Mode::strict, sip::Transport::stream});
  BOOST_TEST(rules_of(check(conveyed)).empty());
  BOOST_TEST(conveyed.message.parts.at(0).content == "v=0\r\ns=-\r\n");
  BOOST_TEST((conveyed.locations.at(0).document == document));
  BOOST_TEST(!sip::attach(document, {"a@example.com>\r\nEvil: 1"}));
}

BOOST_AUTO_TEST_CASE(no_valid_torture_message_is_refused, *needs_reference()) {
  // RFC 4475 section 3.1.1.
  for (const std::string_view name : {"wsinv", "intmeth", "esc01", "escnull", "esc02", "lwsdisp", "longreq", "dblreq",
                                      "semiuri", "transports", "mpart01", "unreason", "noreason"}) {
    const std::string message = read_file(reference_path(concat("reference/examples/rfc4475/", name, ".dat")));
    const auto parsed = sip::parse(message, sip::Transport::datagram);
    BOOST_TEST((parsed.ok() && parsed.findings().empty()), name << ": " << rules_of(parsed.findings()));
    LintSettings all;
    all.all = true;
    const Linted linted = lint(message, all);
    BOOST_TEST((linted.status == 0 && !linted.records().empty()), name << ": " << linted.out);
  }
}

BOOST_AUTO_TEST_CASE(torture_messages_with_broken_framing_are_reported, *needs_reference()) {
  const std::map<std::string, std::string> faults{
      {"clerr", "content-length-mismatch"}, {"ncl", "content-length-invalid"}, {"mcl01", "content-length-invalid"},
      {"ltgtruri", "start-line-invalid"},   {"lwsruri", "start-line-invalid"}, {"lwsstart", "start-line-invalid"},
      {"trws", "start-line-invalid"},       {"badvers", "start-line-invalid"}, {"bigcode", "start-line-invalid"}};
  for (const auto& [name, rule] : faults) {
    const std::string message = read_file(reference_path(concat("reference/examples/rfc4475/", name, ".dat")));
    BOOST_TEST(rules_of(sip::parse(message, sip::Transport::datagram).findings()) == rule, name);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

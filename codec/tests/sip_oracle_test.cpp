// Our split into parts against libosip2's and GMime's.
#include "gmime_parts.hpp"
#include "support.hpp"

// After Boost.Test, whose names libosip2's macros would replace.
#include <osipparser2/osip_parser.h>

#include "libxml.hpp"

namespace pidflo::testing {
namespace {

using Contents = std::vector<std::string>;

/// Nothing if libosip2 refuses the message.
std::optional<Contents> osip_parts(std::string_view bytes) {
  [[maybe_unused]] static const int started = (osip_trace_initialize(TRACE_LEVEL0, nullptr), parser_init());
  osip_message_t* raw = nullptr;
  osip_message_init(&raw);
  const Owned<osip_message_t, osip_message_free> message(raw);
  if (osip_message_parse(raw, bytes.data(), bytes.size()) != 0) return std::nullopt;
  Contents contents;
  for (osip_body_t* body = nullptr; osip_message_get_body(raw, static_cast<int>(contents.size()), &body) >= 0;)
    contents.emplace_back(body->body, body->length);
  return contents;
}

/// Returns how many messages libosip2 could judge too.
std::size_t compare_splits(const std::vector<std::string>& files) {
  std::size_t compared = 0;
  for (const std::string& file : files) {
    const std::string bytes = content_of(file);
    const auto message = sip::parse(bytes);
    if (!message.ok() || message->parts.empty() || message->parts[0].depth == 0) continue;
    Contents ours;
    for (const sip::Part& part : message->parts) ours.emplace_back(part.content);
    // GMime takes a comment for part of the boundary, which parsers-disagree warns of.
    const bool is_known_to_differ = contains(file, "comment-after-boundary");
    BOOST_TEST((ours == gmime_parts(*message)) != is_known_to_differ, "GMime's split of " << file);
    // libosip2 does not look inside a nested multipart, and takes a delimiter's padding for a header.
    const bool plain = message->parts.back().depth == 1 && !contains(file, "padded-delimiters");
    const auto theirs = plain ? osip_parts(bytes) : std::nullopt;
    if (!theirs) continue;
    BOOST_TEST((ours == *theirs), "libosip2 splits " << file << " differently");
    ++compared;
  }
  return compared;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mime_oracles)

BOOST_AUTO_TEST_CASE(agree_on_the_corpus) {
  BOOST_TEST(compare_splits(files_in(source_path("corpus/sip/valid"))) >= 40U);
}

BOOST_AUTO_TEST_CASE(agree_on_other_senders_messages, *needs_reference()) {
  BOOST_TEST(compare_splits(reference_files("samples/peers", ".sip")) >= 5U);
  BOOST_TEST(compare_splits(reference_files("field-cases", ".sip")) >= 6U);
  BOOST_TEST(compare_splits(reference_files("reference/examples/rfc4475", "mpart01.dat")) == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

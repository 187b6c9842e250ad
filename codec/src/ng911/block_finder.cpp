// Finds the blocks of a SIP message or of a location. RFC 7852 section 6 puts the call before the data, so every fault
// here is a warning.
#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "ng911/blocks.hpp"
#include "ng911/envelope.hpp"
#include "ng911/tree.hpp"
#include "sip/part_content.hpp"

namespace pidflo {
namespace detail {

constexpr Rule rules::additional_data_unresolved =
    RuleWithId("additional-data-unresolved")
        .severity(Severity::warning)
        .citation("RFC 7852 section 6.1")
        .why("No body part has the Content-ID that Call-Info names, so the call taker does not get this data.")
        .bad("Call-Info: <cid:a@example.com>;purpose=EmergencyCallData.ProviderInfo, and no such part")
        .good("a part with Content-ID: <a@example.com>");

constexpr Rule rules::additional_data_mislabelled =
    RuleWithId("additional-data-mislabelled")
        .severity(Severity::warning)
        .citation("RFC 7852 section 6.1")
        .why(
            "Receivers find a block by its purpose in Call-Info and read it by its Content-Type. Both must name what "
            "it is.")
        .bad("purpose=EmergencyCallData.DeviceInfo for a ProviderInfo block")
        .good("purpose=EmergencyCallData.ProviderInfo");

constexpr Rule rules::additional_data_malformed =
    RuleWithId("additional-data-malformed")
        .severity(Severity::warning)
        .citation("RFC 7852 section 4")
        .why("The block cannot be parsed, so the call taker gets nothing of it.")
        .bad("<DataProviderString>Smith & Sons</DataProviderString>")
        .good("<DataProviderString>Smith &amp; Sons</DataProviderString>");

constexpr Rule rules::additional_data_invalid =
    RuleWithId("additional-data-invalid")
        .severity(Severity::warning)
        .citation("RFC 7852 section 8")
        .why("The block breaks its schema, so a validating receiver drops it.")
        .bad("a ProviderInfo block without ContactURI")
        .good("<ContactURI>tel:+1-202-555-0100</ContactURI>");

namespace {

constexpr std::string_view purpose_prefix = "EmergencyCallData.";

void report_as_of_block(const std::vector<Finding>& faults, std::string_view block, Report& report) {
  for (const Finding& fault : faults) {
    if (fault.severity == Severity::note) continue;
    const bool is_unread = has(fault, Trait::stops_reading);
    report
        .add(is_unread ? rules::additional_data_malformed : rules::additional_data_invalid, fault.range,
             concat("in ", block, ": ", fault.message))
        .detail(fault.detail)
        .help(fault.help);
  }
}

/// "EmergencyCallData.Comment" of "application/EmergencyCallData.Comment+xml"; empty for a type of any other kind.
std::string_view purpose_in_type(std::string_view type) {
  const bool is_application = iequals(trim(take_until(type, '/')), "application");
  type = trim(type);
  return is_application && istarts_with(type, purpose_prefix) ? type.substr(0, type.find('+')) : "";
}

bool is_of_the_five(std::string_view purpose) {
  return find_where(block_roots, [&](const auto& root) { return iequals(root.first, purpose); }) != nullptr;
}

class BlockFinder {
 public:
  BlockFinder(const sip::Message& message, const Limits& limits)
      : message_(message), limits_(limits), report_(limits.max_findings), is_named_(message.parts.size()) {}

  additional_data::Found run() && {
    for (const sip::Header& header : message_.headers) {
      if (!header.is("Call-Info")) continue;
      for (const std::string_view value : split_items(header.value, ',')) follow(value);
    }
    for (std::size_t i = 0; i < message_.parts.size(); ++i) {
      const sip::Part& part = message_.parts[i];
      const std::string_view purpose = purpose_in_type(part.type);
      if (is_named_[i] || !is_of_the_five(purpose)) continue;
      if (!has_missed_a_part_)
        add(rules::additional_data_mislabelled, part.type,
            "no Call-Info header names this block, so receivers do not use it")
            .help(concat(
                "add Call-Info: <cid:", part.content_id.empty() ? "..." : part.content_id, ">;purpose=", purpose));
      read_part(part, purpose);
    }
    found_.findings = report_.take();
    return std::move(found_);
  }

 private:
  Report::Entry add(const Rule& rule, std::string_view slice, std::string_view text) {
    return report_.add(rule, message_.range_of(slice), text);
  }

  void follow(std::string_view value) {
    const std::string purpose = unquote(find_parameter(value, "purpose").value_or(""));
    const bool is_data = istarts_with(purpose, purpose_prefix);
    if (!is_data && !contains(value, "cid:")) return;
    const std::string_view uri = address_uri(value);
    if (++followed_ > limits_.max_headers) {
      if (followed_ == limits_.max_headers + 1)
        add(rules::additional_data_malformed, uri,
            concat("more than ", limits_.max_headers, " values in Call-Info (limit max_headers)"));
      return;
    }
    const bool is_cid = istarts_with(uri, "cid:");
    const std::optional<std::size_t> index = is_cid ? sip::find_part(message_, uri) : std::nullopt;
    if (index) return follow_to_part(value, purpose, *index);
    if (is_data && is_cid) {
      has_missed_a_part_ = true;
      add(rules::additional_data_unresolved, uri,
          concat("Call-Info names a body part for ", quote(purpose), " that is not in the message"))
          .help(
              concat("attach the block, with the Content-ID ", quote(concat('<', percent_decode(uri.substr(4)), '>'))));
    } else if (is_data) {
      found_.references.push_back({purpose, std::string(uri)});
    }
  }

  void follow_to_part(std::string_view value, const std::string& purpose, std::size_t index) {
    const sip::Part& part = message_.parts[index];
    const std::string_view of_type = purpose_in_type(part.type);
    if (is_named_[index] || (of_type.empty() && !istarts_with(purpose, purpose_prefix))) return;
    is_named_[index] = true;
    const bool may_be_block =
        is_of_the_five(of_type) || (is_of_the_five(purpose) && contains(part.content, purpose_prefix));
    const std::string_view meant =
        may_be_block ? read_part(part, is_of_the_five(of_type) ? of_type : purpose) : of_type;
    if (!may_be_block && iequals(of_type, purpose))
      found_.references.push_back({purpose, std::string(address_uri(value))});
    if (meant.empty()) {
      add(rules::additional_data_mislabelled, value,
          concat("the purpose is ", quote(purpose), ", but the part is of type ", quote(part.type)))
          .help(concat(
              "name a part with that block, of type application/", purpose, is_of_the_five(purpose) ? "+xml" : ""));
      return;
    }
    if (!iequals(purpose, meant))
      add(rules::additional_data_mislabelled, value,
          concat("the purpose is ", quote(purpose), ", but the part is ", quote(meant)))
          .help(concat("write purpose=", meant));
    if (may_be_block && !is_media_type(part.type, concat("application/", meant, "+xml")))
      add(rules::additional_data_mislabelled, part.type.empty() ? part.content_id : part.type,
          concat("the Content-Type of this block is ", quote(part.type)))
          .help(concat("write Content-Type: application/", meant, "+xml"));
  }

  /// Returns the purpose of what it holds; `expected` if that cannot be told.
  std::string_view read_part(const sip::Part& part, std::string_view expected) {
    Report faults(limits_.max_findings);
    std::optional<additional_data::Block> block;
    if (const auto content = read_part_content(message_, part, faults)) {
      const Envelope envelope = read_envelope(
          content->bytes(), Kind::block_document, {Mode::lenient, false, content->charset, limits_}, faults,
          content->placement);
      if (envelope.root) block = block_of(*envelope.root);
    }
    if (block) expected = additional_data::purpose_of(found_.blocks.emplace_back(std::move(*block)));
    report_as_of_block(faults.take(), concat("the ", expected.substr(purpose_prefix.size()), " block"), report_);
    return expected;
  }

  const sip::Message& message_;
  const Limits& limits_;
  Report report_;
  additional_data::Found found_;
  std::vector<bool> is_named_;
  std::size_t followed_ = 0;
  bool has_missed_a_part_ = false;
};

void collect_blocks(const Element& parent, additional_data::Found& found) {
  for (const Element& child : parent.children) {
    if (std::optional<additional_data::Block> block = block_of(child)) found.blocks.push_back(std::move(*block));
    if (child.ns != uri_of(Ns::call_data)) continue;
    if (child.name == "EmergencyCallDataValue") collect_blocks(child, found);
    if (child.name == "EmergencyCallDataReference")
      found.references.push_back({attribute_in(child, "purpose"), attribute_in(child, "ref")});
  }
}

}  // namespace
}  // namespace detail

namespace additional_data {

Found read(const sip::Message& message, const Limits& limits) {
  return detail::BlockFinder(message, limits).run();
}

Found read(const Location& location, const Limits& limits) {
  using namespace detail;
  const auto is_call_data = [](const Element& each) {
    return starts_with(each.ns, uri_of(Ns::call_data)) || starts_with(each.name, "EmergencyCallData");
  };
  if (std::none_of(location.provided_by.begin(), location.provided_by.end(), is_call_data)) return {};
  Report faults(limits.max_findings);
  Found found;
  collect_blocks(check_provided_by(location.provided_by, limits, faults), found);
  Report report(limits.max_findings);
  report_as_of_block(faults.take(), "the additional data", report);
  found.findings = report.take();
  return found;
}

}  // namespace additional_data
}  // namespace pidflo

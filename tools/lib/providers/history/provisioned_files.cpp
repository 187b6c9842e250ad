#include "history/provisioned_files.hpp"

#include "input.hpp"
#include "providers_rules.hpp"
#include "sheets/sheet.hpp"

namespace pidflo::tools {

ProvisionedFiles::ProvisionedFiles(const ToolLimits& limits, std::vector<std::string> columns,
                                   std::vector<std::string>& notices, Redactor* redactor)
    : options_{limits, {}, false, std::move(columns)}, roomy_(limits), notices_(notices), redactor_(redactor) {
  roomy_.max_document_bytes = roomy_.max_elements = roomy_.max_findings = limits.max_provisioned_bytes;
}

static void redact(Payload& payload, Redactor& redactor) {
  const auto replace = [&](std::string& text) { text = redactor.pseudonym_of(text); };
  for (ProvisionedAddress& address : payload.addresses) {
    replace(address.id);
    if (const auto name = address.civic.fields.find(Civic::nam); name != address.civic.fields.end())
      replace(name->second.value);
  }
  for (ProvisionedEndpoint& endpoint : payload.endpoints) {
    for (std::string* text : {&endpoint.id, &endpoint.callback_number, &endpoint.caller_name, &endpoint.address_id})
      replace(*text);
  }
}

void ProvisionedFiles::load_item(const Item& item, const std::string& name) {
  Locator locator(item);
  const auto origin_of = [&](Range range) {
    const bool has_sheet_name = item.row && !item.row->layout->name.empty();
    return has_sheet_name ? concat(name, ", ", item.row->name())
                          : concat(name, ':', locator.locate(range.offset).place.line);
  };
  if (!item.is_payload()) throw Failure(origin_of({}), ": this is not a Telnyx or Bandwidth payload");
  Payload payload = read_payload(item, profiles::rfc(), roomy_);
  const auto is_own_fault = [](const Finding& f) {
    return f.severity == Severity::error && !is_of(f, rules::provider_refused);
  };
  if (const Finding* error = find_where(payload.findings, is_own_fault)) {
    const std::string complaint = concat(origin_of(error->range), ": ", error->message);
    const bool is_broken_row = item.row && starts_with(error->message, "the row needs a street");
    if ((payload.addresses.empty() && payload.endpoints.empty()) || is_broken_row)
      throw Failure(complaint, error->help.empty() ? "" : "; ", error->help);
    notices_.push_back(concat(complaint, payload.is_reply ? "" : "; the provider may have refused it"));
  }
  for (const Finding& finding : payload.findings) {
    if (is_of(finding, rules::zip_zero_dropped) && !std::exchange(has_told_of_zeros_, true)) {
      notices_.push_back(concat(origin_of({}), ": ZIP codes such as ", item.row->find(Civic::pc)->text,
                                " are read with the leading zeros that a spreadsheet drops"));
    } else if (is_of(finding, rules::payload_value_invalid) && finding.severity == Severity::warning) {
      notices_.push_back(concat(origin_of(finding.range), ": ", finding.message, "; ", finding.help));
    } else if (is_of(finding, rules::provider_refused) && payload.bare_refusal != Payload::Refusal::none) {
      notices_.push_back(concat(origin_of(finding.range), ": ", finding.message,
                                "; it does not say which, so give each such reply right after its request"));
    }
  }
  pages_.add(payload);
  if (redactor_ == nullptr) return history_.add(std::move(payload), origin_of);
  redact(payload, *redactor_);
  history_.add(std::move(payload), [&](Range range) {
    return concat(redactor_->name_for(name), ':', locator.locate(range.offset).place.line);
  });
}

void ProvisionedFiles::load_content(const std::string& name, ByteStream& bytes) {
  const ItemSink sink = [&](const Item& item) { load_item(item, name); };
  if (read_workbook_sheets(bytes, options_, sink)) return;
  bool marked = false;
  ByteStream stream = as_plain_text(bytes, marked);
  if (!read_documents(whole_file(stream, options_.limits), marked, sink)) read_csv_sheet(stream, options_, sink);
}

void ProvisionedFiles::load(const std::string& name, ByteStream& bytes) {
  options_.notice = [&](std::string_view text) { notices_.push_back(concat(name, ": ", text)); };
  has_told_of_zeros_ = false;
  try {
    load_content(name, bytes);
  } catch (const Failure& failure) {
    throw Failure(placed_in(name, failure));
  }
}

AddressBook ProvisionedFiles::finish() && {
  append(notices_, pages_.gaps());
  return {std::move(history_).resolve(), pages_.gaps()};
}

}  // namespace pidflo::tools

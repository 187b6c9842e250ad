// --redact: an item with its names, numbers and addresses replaced. It is judged as any other, so a report of it can
// hold nothing that the item does not.
#pragma once

#include <map>

#include "item.hpp"
#include "pseudonyms.hpp"

namespace pidflo::tools {

/// For the reader of what was redacted.
constexpr std::string_view redaction_notice =
    "Redacted: names, numbers, ids and IP addresses are replaced. The place is not, since it is the evidence.";

class Redactor {
 public:
  /// Of the context, the emergency numbers, the regions and the limits count.
  Redactor(const RedactionKey& key, Context context)
      : context_(std::move(context)), pseudonyms_(key, Prefilter(context_)) {}

  /// Its bytes are valid until the next call. Throws Failure for a sheet or a provider's payload.
  Item redact(const Item& item);
  /// What a caller, an id or a URI becomes in a message.
  std::string pseudonym_of(std::string_view text) { return pseudonyms_.replace(text); }
  /// "input-1" and so on, since a file may be named after its caller.
  const std::string& name_for(std::string_view source);

 private:
  void keep_emergency_numbers_of(const Item& item);
  std::string without_uris(std::string_view sentence);

  Context context_;
  Pseudonyms pseudonyms_;
  std::string bytes_;
  std::map<std::string, std::string, std::less<>> names_;
};

}  // namespace pidflo::tools

// The files of --provisioned, read into one history.
#pragma once

#include "byte_stream.hpp"
#include "history/address_book.hpp"
#include "pages.hpp"
#include "read_options.hpp"
#include "redactor.hpp"

namespace pidflo::tools {

class ProvisionedFiles {
 public:
  /// What had to be assumed or left out is added to `notices`. With a `redactor`, callers and ids get the pseudonyms
  /// that they have in calls.
  ProvisionedFiles(const ToolLimits& limits, std::vector<std::string> columns, std::vector<std::string>& notices,
                   Redactor* redactor = nullptr);

  /// Payloads, or a sheet. Throws Failure.
  void load(const std::string& name, ByteStream& bytes);
  AddressBook finish() &&;

 private:
  void load_content(const std::string& name, ByteStream& bytes);
  void load_item(const Item& item, const std::string& name);

  ReadOptions options_;
  Limits roomy_;
  std::vector<std::string>& notices_;
  Redactor* redactor_;
  History history_;
  PageCount pages_;
  bool has_told_of_zeros_ = false;
};

}  // namespace pidflo::tools

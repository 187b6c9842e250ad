// What is being converted, and how it is read.
#pragma once

#include "options.hpp"
#include "recordings.hpp"
#include "report/reporter.hpp"

namespace pidflo::tools {

/// One call, document or address.
struct Original {
  std::string label;  ///< For messages: "calls.pcap, frame 12".
  std::vector<Document> documents{};
  std::vector<std::string> references{};  ///< Locations that the call only points to.
  std::string call_id{};
  std::optional<std::uint64_t> frame{};
  std::optional<Time> time{};
  std::string location_id{};
  std::vector<ProvisionedEndpoint> endpoints{};  ///< Those at its address, or the caller of a call.
  std::string order_id{};
  std::optional<Event> event{};  ///< Of a payload or a row.
  std::optional<Verdict> verdict{};
  std::size_t row = 0;  ///< Of a sheet; else 0.
  bool has_only_flags = false;
  bool checked = false;                ///< Its documents were judged as they stand.
  bool faulty = false;                 ///< It has an error that was not repaired.
  std::optional<Timestamp> expires{};  ///< Of the references in a HELD response.
  std::optional<Outcome> outcome{};
};

/// What goes to standard error.
class Remarks {
 public:
  Remarks(std::function<void(std::string_view)> out, bool colour) : out_(std::move(out)), style_{false, colour} {}

  void say(std::string_view label, std::string_view text) const { out_(printable(concat(label, ": ", text)) + '\n'); }
  void say_repaired(std::string_view label, const Finding& repair);
  /// Each repair so far, in words.
  [[nodiscard]] const std::vector<std::string>& repairs() const { return repairs_; }
  /// Errors, and warnings of rules that have not been heard from. Returns whether there was an error.
  bool show(const Record& record);
  /// For findings about the model or about output, which have no line in the user's file.
  bool show(std::string_view label, const std::vector<Finding>& findings);

 private:
  std::function<void(std::string_view)> out_;
  ReportStyle style_;
  std::vector<std::string> rules_heard_;
  std::vector<std::string> repairs_;
};

struct ConvertInput {
  std::vector<InputFile> files{};
  const Record* record = nullptr;     ///< In place of files, for what has been read already.
  std::vector<InputFile> location{};  ///< Of --location: none or one.

  [[nodiscard]] bool empty() const { return files.empty() && record == nullptr; }
};

/// Throws Failure if an input is of no known kind.
std::vector<Original> read_originals(const ConvertInput& input, const ConvertOptions& options, const Profile& profile,
                                     Remarks& remarks);
// These throw Failure for a malformed flag.
void check_flags(const ConvertOptions& options);
void apply_flags(const ConvertOptions& options, Original& original, const Remarks& remarks);
/// detail::mend_model(), saying what it did.
void mend_model(Document& document, std::string_view label, Remarks& remarks);

}  // namespace pidflo::tools

// Which target has a place for which of the things that come with an address.
#include "writers.hpp"

namespace pidflo::tools {

namespace {

/// The first value of each kind that the target has no place for.
class LeftOut {
 public:
  void note(std::string_view what, std::string_view value, bool is_written) {
    const auto is_this = [&](const std::string& each) { return starts_with(each, what); };
    if (!value.empty() && !is_written && std::none_of(details_.begin(), details_.end(), is_this))
      details_.push_back(concat(what, ' ', quote(value)));
  }

  void note_caller(const ProvisionedEndpoint& caller, std::string_view target) {
    const bool is_order = target == "bandwidth-order";
    const bool has_caller =
        is_order || is_one_of(target, {"csv", "invite", "telnyx-endpoint", "bandwidth-add-location"});
    const bool is_number = caller.form == ProvisionedEndpoint::Form::number;
    const bool is_id_written =
        has_caller && (target != "telnyx-endpoint" || (is_number && caller.callback_number.empty()));
    const bool is_second_number = !caller.id.empty() && (target == "bandwidth-add-location" || (is_order && is_number));
    note(is_number ? "telephone number" : "endpoint id", caller.id, is_id_written);
    note("callback number", caller.callback_number, has_caller && !is_second_number);
    note("caller name", caller.caller_name, has_caller);
    note("language", caller.language, target == "csv" || (is_order && !caller.id.empty() && !is_number));
  }

  [[nodiscard]] const std::vector<std::string>& details() const { return details_; }

 private:
  std::vector<std::string> details_;
};

}  // namespace

void report_details_left_out(const std::vector<Original>& originals, const WriteContext& context) {
  const ConvertOptions& options = context.options;
  const std::string& target = options.target;
  const bool is_order = target == "bandwidth-order";
  const bool is_endpoint = target == "telnyx-endpoint";
  LeftOut left_out;
  left_out.note("address id", options.address_id, is_endpoint);
  left_out.note("order id", options.order_id, is_order);
  left_out.note("location id", options.location_id, is_order || options.form == "ids");
  for (const Original& original : originals) {
    left_out.note("order id", original.order_id, is_order);
    left_out.note("location id", original.location_id, target == "csv" || is_order || is_endpoint);
    if (is_endpoint && address_of(original) != nullptr) left_out.note("address in", original.label, false);
    for (const ProvisionedEndpoint& caller : callers_of(original, options)) left_out.note_caller(caller, target);
  }
  if (left_out.details().empty()) return;
  context.remarks.say(
      "pidf-convert", concat("left out, as --to ", target, " has no place for it: ", join(left_out.details(), ", "),
                             originals.size() > 1 ? ", and the like of the others" : ""));
}

}  // namespace pidflo::tools

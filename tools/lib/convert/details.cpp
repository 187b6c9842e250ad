// Which target has a place for which of the things that come with an address.
#include "writers.hpp"

namespace pidflo::tools {

void report_details_left_out(const std::vector<Original>& originals, const WriteContext& context) {
  const ConvertOptions& options = context.options;
  const std::string& target = options.target;
  std::vector<std::string> left_out;
  const auto note = [&](std::string_view what, std::string_view value, bool is_written) {
    const auto is_this = [&](const std::string& each) { return starts_with(each, what); };
    if (!value.empty() && !is_written && std::none_of(left_out.begin(), left_out.end(), is_this))
      left_out.push_back(concat(what, ' ', quote(value)));
  };
  const bool is_sheet = target == "csv";
  const bool is_order = target == "bandwidth-order";
  const bool has_caller =
      is_sheet || is_order || is_one_of(target, {"invite", "telnyx-endpoint", "bandwidth-add-location"});
  note("address id", options.address_id, target == "telnyx-endpoint");
  note("order id", options.order_id, is_order);
  note("location id", options.location_id, is_order || options.form == "ids");
  for (const Original& original : originals) {
    note("order id", original.order_id, is_order);
    note("location id", original.location_id, is_sheet || is_order || target == "telnyx-endpoint");
    if (target == "telnyx-endpoint" && address_of(original) != nullptr) note("address in", original.label, false);
    for (const ProvisionedEndpoint& caller : callers_of(original, options)) {
      const bool is_number = caller.form == ProvisionedEndpoint::Form::number;
      const bool is_id_written =
          has_caller && (target != "telnyx-endpoint" || (is_number && caller.callback_number.empty()));
      const bool is_second_number =
          !caller.id.empty() && (target == "bandwidth-add-location" || (is_order && is_number));
      note(is_number ? "telephone number" : "endpoint id", caller.id, is_id_written);
      note("callback number", caller.callback_number, has_caller && !is_second_number);
      note("caller name", caller.caller_name, has_caller);
      note("language", caller.language, is_sheet || (is_order && !caller.id.empty() && !is_number));
    }
  }
  if (left_out.empty()) return;
  context.remarks.say(
      "pidf-convert", concat("left out, as --to ", target, " has no place for it: ", join(left_out, ", "),
                             originals.size() > 1 ? ", and the like of the others" : ""));
}

}  // namespace pidflo::tools

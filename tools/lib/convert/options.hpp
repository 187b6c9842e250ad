#pragma once

#include <optional>
#include <string>
#include <vector>

#include "permutations.hpp"
#include "settings/settings.hpp"

namespace pidflo::tools {

/// An empty string is a flag that was not given.
struct ConvertOptions {
  std::string target;
  std::vector<std::string> columns;  ///< Each HEADING=FIELD.
  bool writes_folder = false;        ///< With a file for each call or address.
  std::string profile;
  std::string receiver;
  bool lenient = false;
  std::optional<std::size_t> index;

  // The location, or changes to it.
  std::string latitude;
  std::string longitude;
  std::string position;
  std::string address;
  std::string altitude;
  std::string radius;
  std::string confidence;
  std::vector<std::string> civic;
  std::string method;
  std::string entity;
  std::string timestamp;
  std::string device_id;

  // For --to pcap.
  LintSettings calls;  ///< Which ones, and which numbers are emergency numbers.
  std::optional<RedactionKey> redaction_key;

  // For --to sip.
  bool removes_location = false;
  std::string location_source;
  std::string routing;

  // What an address lacks.
  std::string form;
  std::string caller_name;
  std::string callback_number;
  std::string endpoint_id;
  std::string location_id;
  std::string address_id;
  std::string order_id;
  std::string service;
  std::string response_time;

  [[nodiscard]] bool gives_location() const {
    return !(latitude + longitude + position + address).empty() || !civic.empty();
  }
  /// Whether a flag sets something of a location besides its place.
  [[nodiscard]] bool gives_detail() const {
    return !(altitude + radius + confidence + method + entity + timestamp + device_id).empty();
  }
};

}  // namespace pidflo::tools

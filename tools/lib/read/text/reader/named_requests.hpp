// Lines that name an emergency request without showing it: a packet list's summary, or a proxy's log of its fields.
#pragma once

#include <map>
#include <set>

#include "item.hpp"
#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

/// A log may name a request long before or after it shows it, so only its end tells which it never showed.
class NamedRequests {
 public:
  NamedRequests(const Prefilter& prefilter, const ItemSink& sink) : prefilter_(prefilter), sink_(sink) {}

  void see_line(std::string_view line, std::size_t number);
  void see_item(const Item& item);
  void report_unshown();

 private:
  [[nodiscard]] bool is_shown(const std::string& uri) const;

  const Prefilter& prefilter_;
  const ItemSink& sink_;
  std::map<std::string, TextPlace> named_;  ///< Where each URI was first named.
  std::set<std::string> shown_;
};

}  // namespace pidflo::tools

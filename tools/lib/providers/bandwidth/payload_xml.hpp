#pragma once

#include "vocabulary.hpp"
#include "xml_escape.hpp"

namespace pidflo::tools {

/// Plain XML without namespaces. Empty values are left out.
class PayloadXml {
 public:
  void open(std::string_view name) {
    text_ += concat(indent(), '<', name, ">\n");
    open_.push_back(name);
  }
  void close() {
    const std::string_view name = open_.back();
    open_.pop_back();
    text_ += concat(indent(), "</", name, ">\n");
  }
  void field(std::string_view name, std::string_view value) {
    if (value.empty()) return;
    text_ += concat(indent(), '<', name, '>');
    detail::append_escaped(text_, value);
    text_ += concat("</", name, ">\n");
  }
  std::string finish() {
    while (!open_.empty()) close();
    return text_;
  }

 private:
  [[nodiscard]] std::string indent() const { return {std::string(2 * open_.size(), ' ')}; }

  std::string text_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  std::vector<std::string_view> open_;
};

}  // namespace pidflo::tools

#include "text/reader/unread.hpp"

#include "item.hpp"
#include "read_rules.hpp"
#include "report.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

static std::string_view look_of(std::string_view region) {
  if (contains(region, "Request-Line: ")) return "a dissection that does not show all of it";
  if (contains(region, "SIP/2.0..")) return "a packet dump with dots for line ends";
  if (contains(region, "&lt;")) return "HTML";
  if (contains(region, "%3C") || contains(region, "%20")) return "percent-encoded text";
  if (contains(region, "\\n") || contains(region, "\\\"") || contains(region, "#012")) return "an escaped string";
  return "a log that has cut, wrapped or edited it";
}

constexpr Rule rules::log_unreadable =
    RuleWithId("log-unreadable")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why(
            "The log only names a call, or shows a call or a location but no reading of it agrees with its "
            "Content-Length, its boundary and "
            "its XML. A logger may have changed it, so the sender is not judged.")
        .bad("a message that syslog has cut short")
        .good("the capture, or a log written to a file");

static std::vector<Finding> faults_of(std::string_view message, std::string_view look) {
  detail::Report report;
  report.add(rules::log_unreadable, {}, message)
      .severity(Severity::error)
      .detail(concat("it looks like ", look))
      .help(
          "capture the call itself (tcpdump -s 0 -w call.pcap host ADDRESS), or have the program log whole messages to "
          "a file");
  return report.take();
}

std::vector<Finding> unread_faults(std::string_view what, std::string_view region) {
  return faults_of(concat(what, " could not be read exactly, and was not checked"), look_of(region));
}

std::vector<Finding> unshown_faults(std::string_view uri) {
  return faults_of(concat("a request to ", quote(uri), " is named here but shown nowhere, and was not checked"),
                   "a summary of a packet or a request");
}

}  // namespace pidflo::tools

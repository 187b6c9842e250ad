#include "text/reader/unread.hpp"

#include "item.hpp"
#include "read_rules.hpp"
#include "report.hpp"
#include "text/transforms/transforms.hpp"

namespace pidflo::tools {
namespace {

std::string_view describe(Rejection rejection) {
  switch (rejection) {
    case Rejection::cut_short:
      return "the log has only a part of it";
    case Rejection::interleaved:
      return "lines of another call are among its own";
    case Rejection::prefix_left:
      return "the log's prefix is still in some of its lines";
    case Rejection::line_left_out:
      return "a line that seems to be another entry may be part of it";
    case Rejection::letters_lost:
      return "the log has replaced letters outside ASCII";
    case Rejection::value_cut:
      return "the log has broken a line inside a value, or put its own text there";
    case Rejection::headers_damaged:
      return "its headers are cut or run together";
    case Rejection::body_damaged:
      return "its parts or its XML do not hold together";
    case Rejection::stray_text:
      return "it has stray text that may be the log's";
    case Rejection::length_differs:
      return "no reading of it has the length that Content-Length gives";
    case Rejection::ambiguous:
      return "it can be read in more than one way";
  }
  return {};
}

constexpr std::string_view to_capture = "capture the call itself (tcpdump -s 0 -w call.pcap host ADDRESS)";

std::string advice_for(std::string_view logged) {
  struct Product {
    std::array<std::string_view, 3> traces;
    std::string_view advice;
  };
  static constexpr std::array<Product, 10> products{{
      {{"Request-Line: ", "Status-Line: "}, "lint the capture file, and not Wireshark's text of it"},
      {{"SIP/2.0..", "SIP/2.0.\n"}, "have ngrep save the packets with -O call.pcap, and lint that"},
      {{" Flags [", ": SIP: ", "\t0x0000:"}, "have tcpdump save the packets with -w call.pcap, and lint that"},
      {{"res_pjsip_logger", "<--- Received SIP", "<--- Transmitting SIP"},
       "in Asterisk, use: pjsip set logger pcap /tmp/call.pcap"},
      {{" bytes from udp/[", " bytes from tcp/[", " bytes from tls/["},
       "in FreeSWITCH, set capture-server, use: sofia global capture on, and record that HEP traffic"},
      {{"ccsipDisplayMsg"}, "on the Cisco router, use monitor capture, or log to its buffer and not to syslog"},
      {{"[SID=", "Incoming SIP Message", "Outgoing SIP Message"},
       "on the AudioCodes device, use Debug Recording, and not syslog"},
      {{"kamailio[", "opensips["}, "have the proxy send a trace by HEP, and record that traffic"},
      {{"#012"}, "raise rsyslog's maxMessageSize, or have the program log to a file of its own"},
      {{"<mailto:", "=3D", "\n> "}, "ask for the file as an attachment, since mail programs change pasted text"},
  }};
  const Product* product = find_where(products, [&](const Product& each) {
    return std::any_of(each.traces.begin(), each.traces.end(), [&](std::string_view trace) {
      return !trace.empty() && contains(logged, trace);
    });
  });
  return product != nullptr ? std::string(product->advice)
                            : concat(to_capture, ", or have the program log whole messages to a file");
}

std::vector<Finding> faults_of(std::string_view message, std::string_view detail, std::string_view advice) {
  detail::Report report;
  report.add(rules::log_unreadable, {}, message).severity(Severity::error).detail(detail).help(advice);
  return report.take();
}

}  // namespace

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

std::vector<Finding> unread_faults(std::string_view what, std::optional<Rejection> rejection, std::string_view logged) {
  const std::string_view form = form_of(logged);
  return faults_of(
      concat(
          what, " was not checked: ", rejection ? describe(*rejection) : "its start or its lines cannot be made out"),
      concat("it looks like ", form.empty() ? "a log that has cut, wrapped or edited it" : form), advice_for(logged));
}

std::vector<Finding> unshown_faults(std::string_view uri) {
  return faults_of(concat("a request to ", quote(uri), " is named here but shown nowhere, and was not checked"),
                   "it looks like a summary of a packet or a request",
                   concat(to_capture, ", or have the program log whole messages"));
}

}  // namespace pidflo::tools

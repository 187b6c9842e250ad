// Loggers that write several lines as one: syslog's #012, and the string escapes of JSON, C and Python.
#pragma once

#include "text/segmenter/log_lines.hpp"

namespace pidflo::tools {

/// How each line of Docker's json-file log starts.
constexpr std::string_view docker_record = R"({"log":")";

/// The lines that this one stands for; none if it is an ordinary line.
std::vector<LogLine> unescaped_lines(const LogLine& line);

}  // namespace pidflo::tools

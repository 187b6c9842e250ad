// The ways in which programs write text inside other text.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

/// Appends what the escape at the start of `text` stands for, and returns its length; 0 if there is none.
using EscapeReader = std::size_t (*)(std::string_view text, std::string& out);

/// #012.
std::size_t read_syslog_escape(std::string_view text, std::string& out);
/// Those of JSON, C and Python.
std::size_t read_string_escape(std::string_view text, std::string& out);

Traced unescaped(const Traced& text, EscapeReader read);
/// The kinds of escape that the text seems to have.
std::vector<EscapeReader> escapes_in(std::string_view text);
/// Undoes all of them, which is good enough to search in.
std::string without_any_escapes(std::string_view text);

}  // namespace pidflo::tools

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
std::size_t read_percent_escape(std::string_view text, std::string& out);
/// The same, with + for a space.
std::size_t read_form_escape(std::string_view text, std::string& out);
std::size_t read_quoted_printable(std::string_view text, std::string& out);
std::size_t read_doubled_quote(std::string_view text, std::string& out);
std::size_t read_entity(std::string_view text, std::string& out);
/// Where the message's own brackets are entities, any tag is the page's.
std::size_t read_html(std::string_view text, std::string& out);
/// A log viewer marks the words that were searched for.
std::size_t read_highlight(std::string_view text, std::string& out);

Traced unescaped(const Traced& text, EscapeReader read);

}  // namespace pidflo::tools

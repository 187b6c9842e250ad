// What attaching a document and rewriting a message share.
#pragma once

#include <string>
#include <string_view>

#include "report.hpp"

namespace pidflo::detail {

/// Of the form left@right, without angle brackets.
bool is_content_id(std::string_view id);
/// Adds an error if it is not.
void check_content_id_option(std::string_view id, Report& report);
/// "<cid:left@right>".
std::string cid_value(std::string_view content_id);
/// One that is nowhere in `content`. The same content gives the same boundary, so the output is deterministic.
std::string choose_boundary(std::string content);

}  // namespace pidflo::detail

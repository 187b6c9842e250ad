// The helpers for text and findings that nearly every file of the tools uses. The rest of codec/src/base goes by its
// full name.
#pragma once

#include "rule.hpp"
#include "text.hpp"
#include "utf8.hpp"

namespace pidflo::tools {

using detail::AlnumSet;
using detail::append;
using detail::append_number;
using detail::append_utf8;
using detail::as_size;
using detail::CodePoint;
using detail::collapse;
using detail::concat;
using detail::contains;
using detail::count_characters;
using detail::counted;
using detail::edit_distance;
using detail::ends_with;
using detail::find_finding;
using detail::find_invalid_utf8;
using detail::find_where;
using detail::first_code_point;
using detail::has;
using detail::hex_byte;
using detail::hex_value;
using detail::iequals;
using detail::is_alnum;
using detail::is_alpha;
using detail::is_blank;
using detail::is_continuation;
using detail::is_digit;
using detail::is_invisible_control;
using detail::is_of;
using detail::is_one_of;
using detail::is_space;
using detail::is_upper;
using detail::istarts_with;
using detail::join;
using detail::joined;
using detail::lower;
using detail::made_of;
using detail::npos;
using detail::parse_unsigned;
using detail::percent_encode;
using detail::printable;
using detail::quote;
using detail::replace_all;
using detail::span;
using detail::stable_hex;
using detail::starts_with;
using detail::suggestion;
using detail::take_line;
using detail::take_until;
using detail::take_word;
using detail::to_lower;
using detail::to_upper;
using detail::Trait;
using detail::trim;
using detail::trim_left;
using detail::trim_right;
using detail::utf8_bom;

}  // namespace pidflo::tools

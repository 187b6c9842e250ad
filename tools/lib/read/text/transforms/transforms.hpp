// The table of ways to undo what a logger has done to a message.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

struct Transform {
  /// In the order in which they are undone.
  enum class Layer {
    framing,    ///< What stands around the message's lines, and where they are cut.
    escapes,    ///< There may be two of these.
    line_ends,  ///< Only a message has them, and the next.
    empty_lines,
    context,  ///< What a document has from the text around it.
  };

  std::string_view name;  ///< Of the form that it undoes, to follow "it looks like".
  Layer layer;
  /// None if the text is not in that form. A message or a document seems to begin at the offset `start`.
  std::function<std::vector<Step>(std::string_view text, std::size_t start)> steps_for;
  bool removes_markup = false;  ///< So it is tried, but not applied blindly.
};

/// The identity comes first.
const std::vector<Transform>& transforms();
/// Undoes all escapes and encodings, which is good enough to search in.
std::string without_any_escapes(std::string_view text);
/// The name of the first transform of escapes or line ends that applies; empty if none does.
std::string_view form_of(std::string_view text);

}  // namespace pidflo::tools

// The named ways to frame one call differently. Each leaves it legal, and its location what it was.
#pragma once

#include "message_tree.hpp"
#include "pidflo_mutator.hpp"

namespace pidflo::mutator {

/// A legal message that is being changed.
struct Draft {
  Message& message;
  std::vector<Part*> path;  ///< From the root to the location. Adding or moving a part makes it stale.
  Random& random;

  [[nodiscard]] Part& location() const { return *path.back(); }
  /// The nearest multipart around the location that may have any parts in any order; null if there is none.
  [[nodiscard]] Part* host() const;
  /// Puts a part into that, somewhere before the location, where it is in a parser's way.
  void add_before(Part part) const;
  /// A word that no boundary of the message is likely to start with.
  [[nodiscard]] std::string fresh_word() const;
};

struct Reframing {
  std::string_view name;
  std::string_view clause;  ///< That allows it.
  /// It may do nothing, or leave the message illegal. Then it does not apply.
  void (*change)(const Draft&);
};

/// In the order in which they combine best: parts, boundaries, decoys, then the spelling of headers.
const std::vector<Reframing>& reframings();
/// Returns false, and leaves the message alone, if the reframing does not apply to it. Lengths are kept in step.
bool apply(const Reframing& reframing, Message& message, Random& random);

// The sections of the table.
std::vector<Reframing> reframings_of_parts();
std::vector<Reframing> reframings_of_boundaries();
std::vector<Reframing> reframings_with_decoys();
std::vector<Reframing> reframings_of_headers();

/// Puts a part into a new multipart, which takes its place. Of the message's headers, it keeps those of its body.
void wrap(Part& part, const std::string& type, const std::string& boundary);
/// Changes Content-Type too, and what quotes the delimiter.
void set_boundary(Part& multipart, const std::string& boundary);

}  // namespace pidflo::mutator

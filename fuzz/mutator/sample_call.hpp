// The plain call that framings start from, and the parts that they add.
#pragma once

#include "message_tree.hpp"

namespace pidflo::mutator {

/// In millionths of a degree, north and west.
struct Place {
  unsigned north;
  unsigned west;

  [[nodiscard]] std::string latitude() const;
  [[nodiscard]] std::string longitude() const;
};

// Both are in Chicago, 3 km apart.
constexpr Place usual_place{41880691, 87674176};
constexpr Place decoy_place{41853004, 87665512};

std::string document_at(Place place);
Part leaf_of(const std::string& type, std::string content);
Part document_part(const std::string& id, std::string document);
Part multipart_of(const std::string& type, const std::string& boundary, std::vector<Part> parts);
/// An INVITE to 933 with SDP and the document. `call` makes its Call-ID, tag and branch.
Message plain_call(std::string document, const std::string& call = "sample");
/// The start line and SIP's own headers of one message, with the body of another and the headers about that.
Message with_body_of(Message envelope, const Message& source);

}  // namespace pidflo::mutator

// Changing the location of a SIP request on its way through a proxy or an SBC. docs/rewriting.md has the rules.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/sip.hpp"

namespace pidflo::sip {

/// What a stack does to its message: drop these headers, add those, and set the body and its Content-Length.
struct Rewrite {
  std::vector<std::string> drop;    ///< Every header of each name goes. They are spelled as in the message.
  std::vector<OutgoingHeader> add;  ///< In order.
  std::string body;                 ///< The whole body, changed or not.
  std::vector<Finding> repairs{};   ///< The faults that were mended on the way. `recovery` says how.
};

struct RewriteOptions {
  /// The fully qualified name of this host, for loc-src (RFC 8787). A proxy should give it, and a user agent must not.
  std::string source{};
  /// Of a new part: "left@right", without angle brackets. By default it is derived from the message and the document.
  std::string content_id{};
  /// Geolocation-Routing, for a message that has neither that nor a location. Any other keeps what it says.
  std::optional<bool> routing{};
  /// What to replace or remove, as an index into Conveyance::locations. By default the one that primary_location()
  /// is in, else the first.
  std::optional<std::size_t> which{};
  EncodeOptions encode{};  ///< Its limits hold for the message too.
};

// Each takes what locations() or locations_in() gave. Every other part stays byte for byte. Framing that has one
// reading is mended; a message that has several is refused, with findings that say why.

/// After any locations that are there (RFC 6442 section 4.1).
PIDFLO_API Result<Rewrite> add_location(const Conveyance& conveyed, const Document& document,
                                        const RewriteOptions& options = {});
/// The same for a location URI, which leaves the body alone.
PIDFLO_API Result<Rewrite> add_reference(const Conveyance& conveyed, std::string_view uri,
                                         const RewriteOptions& options = {});
/// In the old one's place among the values and the parts. If there is none, it is added.
PIDFLO_API Result<Rewrite> replace_location(const Conveyance& conveyed, const Document& document,
                                            const RewriteOptions& options = {});
PIDFLO_API Result<Rewrite> remove_location(const Conveyance& conveyed, const RewriteOptions& options = {});

/// The whole message after a rewrite, with its Content-Length. Empty for a request that was split.
PIDFLO_API std::string rewritten(const Message& message, const Rewrite& rewrite);

}  // namespace pidflo::sip

// The steps of repair(), for pidf-convert, which applies its flags between them.
#pragma once

#include "pidflo/sip.hpp"

namespace pidflo::detail {

/// Whether lenient decoding has mended its fault, or mend_model() will.
bool is_repairable(const Finding& finding);
/// Mends what lenient decoding leaves in the model, such as an id of "0". Returns what it did.
std::vector<Finding> mend_model(Document& document);
/// Whether it is an error in a document of the message, or one that keeps a receiver from the place.
bool is_error_of_location(const Finding& finding, const sip::Conveyance& conveyed);

}  // namespace pidflo::detail

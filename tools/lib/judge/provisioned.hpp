#pragma once

#include "record.hpp"

namespace pidflo::tools {

/// Predicts whether the provider will match the record's address, location id and caller with what is provisioned.
void compare_with_provisioned(Record& record, const AddressBook& book);

}  // namespace pidflo::tools

// North American street addresses as the providers write them.
#pragma once

#include "pidflo/civic.hpp"
#include "pidflo/profile.hpp"

namespace pidflo::tools {

/// The values of these fields, with spaces between them.
std::string join_fields(const CivicAddress& address, std::initializer_list<Civic> fields);
std::string house_number_of(const CivicAddress& address);
std::string street_of(const CivicAddress& address);
/// LOC, BLD, FLR, UNIT and ROOM as one line, in capitals and abbreviated as the profile's provider does.
std::string line_two_of(const CivicAddress& address, const Profile& profile);
/// The same without abbreviating: "building A floor 3".
std::string spelled_line_two_of(const CivicAddress& address, std::string_view unit_label = "unit ");
/// "Suite 200" of "200", and of "Ste 200" that itself.
std::string labelled_unit(std::string_view label, std::string_view value);
/// "233 S Wacker Dr, FL 12, Chicago, IL 60606, US".
std::string one_line(const CivicAddress& written);

/// The ISO code for a country's code or English name; empty if it is neither.
std::string country_code_for(std::string_view name);
/// The code of a US state or Canadian province, given that or its name; empty if it is neither.
std::string state_code_for(std::string_view name);
/// "US" or "CA", by the state's code.
std::string_view country_of_state(std::string_view code);

}  // namespace pidflo::tools

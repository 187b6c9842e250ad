// Everything in pidflo::codec.
#pragma once

#include "pidflo/held.hpp"
#include "pidflo/json.hpp"
#include "pidflo/lost.hpp"
#include "pidflo/rewrite.hpp"
#include "pidflo/sip.hpp"
#include "pidflo/xml.hpp"

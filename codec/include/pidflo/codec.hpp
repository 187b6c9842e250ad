// Everything in pidflo::codec.
#pragma once

#include "pidflo/sip.hpp"
#include "pidflo/xml.hpp"

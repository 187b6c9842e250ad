// The short cut through a log: nearly all of it is ordinary SIP and other entries, which need only be counted.
#pragma once

#include "text/prefilter/prefilter.hpp"
#include "text/segmenter/banners.hpp"
#include "text/segmenter/region_sink.hpp"

namespace pidflo::tools {

/// How far skim() came.
struct Skimmed {
  std::size_t bytes = 0;
  std::size_t lines = 0;
  bool has_entries = false;  ///< Some of them were no part of a message.
};

/// Hands on the plain, quiet messages at the start of `text`, and passes over the entries between them. It stops some
/// lines before anything else, so that the segmenter sees what announces that.
Skimmed skim(std::string_view text, std::size_t first_line, const Prefilter& prefilter, Banners& banners,
             RegionSink& sink);

}  // namespace pidflo::tools

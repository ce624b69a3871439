#pragma once

#include "host/settings_files.hpp"
#include "import/refbox/course.hpp"

namespace oranje::refbox {

/// Writes the log that this robot would have kept, as far as the box's logs tell.
void write_transcript(const Match& match, const std::vector<Standing>& course, Side side, int robot,
                      const Settings& settings, const std::filesystem::path& path);

}  // namespace oranje::refbox

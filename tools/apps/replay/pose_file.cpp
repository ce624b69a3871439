#include "replay/pose_file.hpp"

#include <fmt/format.h>

#include "msgbus/sysv/file_descriptor.hpp"
#include "replay/accuracy.hpp"

namespace oranje {
namespace {

// "--poses *.mcap" would otherwise destroy the first of the logs.
std::filesystem::path unless_a_log(const std::filesystem::path& path) {
  constexpr std::string_view mcap_mark = "\x89MCAP";
  std::string start(mcap_mark.size(), '\0');
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored))
    std::ifstream{path}.read(start.data(), std::ssize(start));
  if (start == mcap_mark)
    throw std::invalid_argument{path.string() + ": is a log, which --poses will not overwrite"};
  return path;
}

}  // namespace

PoseFile::PoseFile(const std::filesystem::path& path) : file_{unless_a_log(path)}, out_{file_.path()} {
  out_ << "t,robot,x,y,heading,sigma\n";
}

void PoseFile::add(msgbus::Duration log_time, int robot, const msg::WorldState& state) {
  out_ << fmt::format("{:.6f},{},{:.4f},{:.4f},{:.4f},{:.4f}\n", msgbus::to_seconds(log_time), robot,
                      state.pose().x(), state.pose().y(), state.pose().heading(), position_sigma(state));
}

void PoseFile::finish() {
  out_.close();
  if (!out_) msgbus::throw_errno("cannot write the poses");
  file_.commit();
}

}  // namespace oranje

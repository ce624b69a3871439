#include "console/logs/rerun.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

#include "msgbus/sysv/file_descriptor.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "world_model/settings.hpp"

namespace oranje::console {

Rerun::Rerun(const RecordedTeam& team, SettingsSources own, const Words& changes) : team_{team} {
  // Other sections name programs to run and files to read.
  for (const std::string& change : changes) {
    require_known("section of the world model's settings", change.substr(0, change.find('.')),
                  world_model_sections);
    own.assignments.push_back(change);
  }
  std::string folder = std::filesystem::temp_directory_path() / "oranje-rerun-XXXXXX";
  if (::mkdtemp(folder.data()) == nullptr) msgbus::throw_errno("cannot make a folder for the poses");
  folder_ = folder;
  Words arguments = own.as_arguments();
  arguments.insert(arguments.begin(), {program_path("oranje"), "replay", "--poses", folder_ / "poses.csv"});
  for (const RecordedRobot& robot : team.robots) {
    for (const RecordedRobot::Part& part : robot.parts)
      arguments.push_back(std::filesystem::absolute(part.file->path()));
  }
  process_.emplace(arguments, ChildProcess::Redirects{"/dev/null", folder_ / "errors"});
  text_ = fmt::format("{}", fmt::join(changes, " "));
}

Rerun::~Rerun() {
  process_.reset();
  std::error_code ignored;
  remove_all(folder_, ignored);
}

void Rerun::work() {
  const std::optional<Exit> exit = process_ ? process_->poll() : std::nullopt;
  if (!exit) return;
  process_.reset();
  if (exit->status == 0 && exit->signal == 0) {
    state_ = "done";
    read_poses();
    return;
  }
  state_ = "failed";
  text_ = exit->describe();
  std::ifstream errors{folder_ / "errors"};
  for (std::string line; std::getline(errors, line);) text_ = line;
}

void Rerun::read_poses() {
  // The poses' times are those of the first robot's wall clock.
  const RecordedRobot::Part& first = team_.robots.front().parts.front();
  const double shift = first.shift - msgbus::to_seconds(first.file->header().clock_offset);
  std::ifstream file{folder_ / "poses.csv"};
  for (std::string line; std::getline(file, line);) {
    std::ranges::replace(line, ',', ' ');
    TrailPoint point;
    int number = 0;
    if (!(std::istringstream{line} >> point.time >> number >> point.pose.position.x >>
          point.pose.position.y >> point.pose.heading))
      continue;
    point.time += shift;
    extend(trails_[number], point);
  }
}

const Trail* Rerun::trail_of(int robot) const {
  return trails_.contains(robot) ? &trails_.at(robot) : nullptr;
}

}  // namespace oranje::console

#include "simulator/scenario/staging.hpp"

#include <fmt/format.h>

#include "host/settings_paths.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/field.hpp"

namespace oranje::sim {
namespace {

/// A league or team of the file, as MatchSetup::of takes it. `kind` is "league" or "team".
std::string settings_named(const Scenario& scenario, const Stated<std::string>& name,
                           const std::string& kind) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (name.value.find_first_of("/.") == std::string::npos) {
    try {
      require_known(kind, name.value, shipped_names(kind + 's'));
    } catch (const std::invalid_argument& error) {
      scenario.refuse(name.line, error.what());
    }
    return name.value;
  }
  const fs::path beside = scenario.file.parent_path() / with_home(name.value);
  for (const fs::path& file :
       {beside, shipped_config_folder() / name.value, shipped_config_folder() / (name.value + ".toml")}) {
    if (fs::is_regular_file(file, ignored)) return file;
  }
  scenario.refuse(name.line, fmt::format("there is no {} file {:.300}", kind, beside.string()));
}

void require_on_carpet(const Scenario& scenario, unsigned line, const std::string& what, FieldPoint point,
                       const Field& field) {
  const FieldSettings& size = field.size();
  const double border = size.walled ? 0 : size.border;
  const bool is_in_goal =
      std::abs(point.x) < field.half_length() + size.goal_depth && std::abs(point.y) < size.goal_width / 2;
  if (field.contains(point, border) || is_in_goal) return;
  scenario.refuse(
      line, fmt::format("{} at [{}, {}] is off the carpet, which in league {} ends at x = ±{} and y = ±{}",
                        what, point.x, point.y, scenario.league.value, field.half_length() + border,
                        field.half_width() + border));
}

std::array<std::vector<FieldPose>, 2> checked_poses(const Scenario& scenario, const MatchSetup& setup) {
  constexpr double leeway = 0.01;
  const Config& world = setup.truth;
  std::array<std::vector<FieldPose>, 2> poses;
  std::vector<std::pair<std::string, FieldPoint>> placed;
  for (const Side side : {Side::home, Side::away}) {
    for (const auto& [pose, line] : scenario.robots[index_of(side)]) {
      poses[index_of(side)].push_back(pose);
      if (std::ssize(poses[index_of(side)]) > setup.robots_of(side)) {
        scenario.refuse(
            line,
            fmt::format("{}_robots has {} robots, but a side has at most {} (simulator.team_size and spares)",
                        name_of(side), scenario.robots[index_of(side)].size(), setup.robots_of(side)));
      }
      const std::string name = fmt::format("{} robot {}", name_of(side), poses[index_of(side)].size());
      require_on_carpet(scenario, line, name, pose.position, Field{world.field});
      for (const auto& [neighbour, position] : placed) {
        if (distance(position, pose.position) < 2 * world.body.radius - leeway)
          scenario.refuse(line, fmt::format("{} overlaps {}; a robot is {} m wide", name, neighbour,
                                            2 * world.body.radius));
      }
      placed.emplace_back(name, pose.position);
    }
  }
  return poses;
}

std::vector<FieldPoint> checked_people(const Scenario& scenario, const MatchSetup& setup) {
  std::vector<FieldPoint> people;
  for (const auto& [place, line] : scenario.people) {
    require_on_carpet(scenario, line, "a person", place, Field{setup.truth.field});
    for (const Side side : {Side::home, Side::away}) {
      for (const Stated<FieldPose>& robot : scenario.robots[index_of(side)]) {
        if (distance(robot.value.position, place) < setup.truth.body.radius + person_radius)
          scenario.refuse(line,
                          fmt::format("the person at [{}, {}] overlaps a robot of {}; a person is {} m wide",
                                      place.x, place.y, name_of(side), 2 * person_radius));
      }
    }
    people.push_back(place);
  }
  return people;
}

void check_ball_and_calls(const Scenario& scenario, const Config& world) {
  const auto check_ball = [&](const BallPlacement& ball, unsigned line) {
    if (ball.at) require_on_carpet(scenario, line, "the ball", *ball.at, Field{world.field});
  };
  check_ball(scenario.ball.value, scenario.ball.line);
  for (const ScenarioEvent& event : scenario.events) {
    if (const auto* ball = std::get_if<BallPlacement>(&event.what)) check_ball(*ball, event.line);
    const auto* call = std::get_if<msg::RefereeCommand>(&event.what);
    if (call == nullptr) continue;
    if (call->command() == msg::RefereeCommand::POSITION && !world.rules.robots_place_themselves()) {
      scenario.refuse(event.line, fmt::format("league {} has no {}; its only set piece is the kickoff",
                                              scenario.league.value,
                                              in_words(msg::SetPiece::Kind_Name(call->set_piece().kind()))));
    }
    if (call->has_of_ends() && (!world.rules.robots_place_themselves() || world.field.coloured_goals))
      scenario.refuse(event.line,
                      "change-ends needs a league with set pieces and without coloured goals, such as msl");
  }
}

}  // namespace

MatchSetup setup_for(const Scenario& scenario, const ScenarioOverrides& overrides) {
  const std::string league = settings_named(scenario, scenario.league, "league");
  const std::string home =
      overrides.home.empty() ? settings_named(scenario, scenario.home, "team") : overrides.home;
  const std::string away =
      overrides.away.empty() ? settings_named(scenario, scenario.away, "team") : overrides.away;
  MatchSetup setup =
      MatchSetup::of({league, home, away, overrides.settings, overrides.world, overrides.home_assignments});
  setup.start_poses = checked_poses(scenario, setup);
  setup.people = checked_people(scenario, setup);
  check_ball_and_calls(scenario, setup.truth);
  setup.percepts = !overrides.frames;
  return setup;
}

}  // namespace oranje::sim

#include "apps/json.hpp"
#include "basestation/match_state.hpp"
#include "fuzz/target.hpp"
#include "oranje/messages/percepts.hpp"
#include "oranje/messages/table.hpp"
#include "team_skills/team_messages.hpp"
#include "world_model/team/report_codec.hpp"

namespace oranje::fuzz {
namespace {

template <class Message>
std::function<Seeds()> seed_from(const char* json) {
  return [json] { return Seeds{from_json(Message::descriptor(), json, msgbus::Reach::robot)}; };
}

template <class Message>
bool parse_into(Message& message, std::string_view input) {
  return message.ParseFromArray(input.data(), static_cast<int>(input.size()));
}

bool run_referee_box(std::string_view input) {
  static const Settings settings = load_settings({{}, {"station.robots=6"}});
  const std::vector<station::BoxCommand> commands = station::CommandReader{}.take(input);
  station::CommandReader reader;
  std::vector<station::BoxCommand> in_two = reader.take(input.substr(0, input.size() / 2));
  std::ranges::copy(reader.take(input.substr(input.size() / 2)), std::back_inserter(in_two));
  require(in_two == commands, "it does not matter where a read ends");

  station::MatchState match{settings};
  double now = 0;
  for (const station::BoxCommand& command : commands) {
    // What is no command stands for the box hanging up.
    if (!match.hear(command, ++now)) match.on_hang_up();
    match.observe({}, now);
    int playing = 0;
    for (int robot = 1; robot <= settings.get<StationSettings>().robots; ++robot)
      playing += match.command_for(robot, now).command() == msg::RefereeCommand::START ? 1 : 0;
    require(playing <= (match.is_playing() ? settings.get<RuleSettings>().players : 0),
            "no robot too many plays");
  }
  return !commands.empty();
}

Seeds referee_box_seeds() {
  std::string match;
  for (const std::string name :
       {"WELCOME", "KICKOFF", "FIRST_HALF", "START", "GOAL", "SUBSTITUTION", "IS_ALIVE", "HALF_TIME", "PARK",
        "END_GAME", "PENALTY", "START", "RESET", ""})
    match += R"({"command":")" + name + R"(","targetTeam":"a","robotID":2})" + '\0';
  return {match};
}

bool run_team_report(std::string_view input) {
  msg::TeamReport message;
  if (!parse_into(message, input)) return false;
  const world::Report report = world::from_message(message, 10);
  if (!report.pose) return false;
  require(report.pose->pose.is_finite() && std::isfinite(report.half_held_for), "a report is finite");
  const world::Report passed_on = world::from_message(world::to_message(report), 10);
  require(passed_on.pose && passed_on.obstacles.size() == report.obstacles.size(),
          "a report can be told again");
  return true;
}

constexpr const char* report_seed = R"({
  "pose": {"x": 1, "y": 2, "heading": 3}, "pose_spread": {"xx": 1, "yy": 1, "heading_heading": 1},
  "velocity": {"forward": 1}, "half_held_for": 4,
  "ball": {"position": {"x": 1}, "velocity": {"y": 1}, "spread": {"xx": 1, "yy": 1}, "age": 1},
  "obstacles": [{"position": {"x": 1}, "spread": {"xx": 1, "yy": 1}}],
  "evidence": {"solo_pose": {"x": 1}, "solo_spread": {"xx": 1, "yy": 1, "heading_heading": 1},
    "mark": {"along_variance": 1}, "fix": {"information": {"xx": 1}, "gradient": [1, 2, 3]},
    "sightings": [{"range": 1, "range_sigma": 1, "bearing_sigma": 1, "from": [0, 0, 1]}]}})";

bool run_team_plan(std::string_view input) {
  msg::TeamPlan message;
  const std::optional<Plan> plan = parse_into(message, input) ? team::plan_in(message) : std::nullopt;
  if (!plan) return false;
  const msg::TeamPlan passed_on = team::to_message(*plan);
  require(passed_on.ByteSizeLong() <= msgbus::max_team_payload_bytes,
          "a plan that is passed on fits a datagram");
  require(team::plan_in(passed_on).value().roles == plan->roles, "a plan that is passed on keeps its roles");
  return true;
}

constexpr const char* plan_seed = R"({"role": 1, "version": 3, "merit": 1, "utilities": [1, 2], "pass_to": 2,
  "assignments": [{"robot": 1, "role": 1}, {"robot": 2, "role": 2, "position": {"x": 1, "y": 2}}]})";

bool run_percepts(std::string_view input) {
  msg::Percepts message;
  if (!parse_into(message, input)) return false;
  const Percepts percepts = from_message(message);
  for (const auto& objects : {percepts.balls, percepts.obstacles}) {
    for (const SeenObject& object : objects)
      require(std::isfinite(object.position.norm()) && object.spread.is_valid(), "what is seen has a place");
  }
  for (const EdgePoint& point : percepts.edges)
    require(std::isfinite(point.position.norm()) && percepts.viewpoint.height > 0, "an edge has a place");
  return !percepts.balls.empty();
}

constexpr const char* percepts_seed = R"({"balls": [{"position": {"x": 1}, "spread": {"xx": 1, "yy": 1}}],
  "obstacles": [{"position": {"x": 1}, "spread": {"xx": 1, "yy": 1}, "marker": 1}],
  "goals": [{"left_bearing": 1}], "line_points": [{"x": 1, "y": 2}], "landmarks": [{"id": 1, "range": 2}],
  "viewpoint": {"height": 1, "angle_sigma": 1, "tilt_sigma": 1}})";

bool run_typed_message(std::string_view input) {
  const msgbus::MessageType type = msg::TeamReport::descriptor();
  return accepts("", [&] {
    const std::string bytes = from_json(type, as_argument(input), msgbus::Reach::team);
    require(bytes.size() <= msgbus::max_team_payload_bytes, "a typed message fits a datagram");
    require(to_json(type, bytes).has_value(), "a typed message can be shown");
  });
}

}  // namespace

Targets message_targets() {
  return {{"referee_box", run_referee_box, referee_box_seeds},
          {"team_report", run_team_report, seed_from<msg::TeamReport>(report_seed)},
          {"team_plan", run_team_plan, seed_from<msg::TeamPlan>(plan_seed)},
          {"percepts", run_percepts, seed_from<msg::Percepts>(percepts_seed)},
          {"typed_message", run_typed_message, [] { return Seeds{report_seed}; }}};
}

}  // namespace oranje::fuzz

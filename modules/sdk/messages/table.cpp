#include "oranje/messages/table.hpp"

#include <fmt/format.h>

#include "oranje/base/detail/text.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje {

void detail::register_messages(Registry& registry) {
  using enum Kind;
  using enum Reach;
  using namespace msg;
  constexpr bool urgent = true;
  // Each row ends in its id, which never changes and is never reused, and its rate.
  // clang-format off
  registry.message<Heartbeat>(notification, "any", robot, "The module's loop is turning", {1, 5});
  registry.message<GameState>(order, "any", robot, "The state of play; it lapses unless repeated", {2, 4, urgent});
  registry.message<RefereeCommand>(order, "supervisor", team, "Start, stop, park or set up a restart", {3, 0, urgent});
  registry.message<ControlModule>(order, "supervisor", team, "Restart, stop or start a module", {4});
  registry.message<RobotStatus>(question, "supervisor", team, "The game state and each module's health", {5});
  registry.message<SettingsDigest, SettingsQuery>(question, "supervisor", team, "Checksums of settings, to compare a team's", {6});
  registry.message<Percepts>(notification, "vision", robot, "What one frame shows", {10, 12});
  registry.message<CameraFrame>(sample, "vision", robot, "A frame, if frames are recorded", {11, 12});
  registry.message<CameraStatus>(question, "vision", team, "What is wrong with each camera", {12});
  registry.message<Drive>(order, "motion", robot, "Drive at this speed for a moment, while the referee allows", {20, 20});
  registry.message<DriveByHand>(order, "motion", robot, "Drive for some seconds while play is stopped", {21});
  registry.message<Stop>(order, "motion", team, "Stop the wheels and drop all earlier commands", {22, 0, urgent});
  registry.message<Odometry>(notification, "motion", robot, "How the wheels have moved", {23, 20});
  registry.message<BaseStatus>(question, "motion", team, "The motor board's fault, battery and stall", {24});
  registry.message<BaseReading>(sample, "motion", robot, "What the motor board reported", {25, 20});
  registry.message<KeepAnchor>(order, "motion", robot, "Remember where on the field the odometry stands", {26, 2});
  registry.message<Anchor>(question, "motion", robot, "What was last remembered", {27});
  registry.message<PulseOutput>(order, "motion", robot, "Raise the motor board's kicker output; only the kicker may ask", {28});
  registry.message<BoardInputs>(notification, "motion", robot, "The motor board's digital inputs", {29});
  registry.message<Kick>(order, "kicker", robot, "Kick once, during play", {30});
  registry.message<KickerState>(question, "kicker", team, "Whether the kicker is fitted and ready", {31});
  registry.message<KickerReading>(sample, "kicker", robot, "Whether the kicker took a command", {32});
  registry.message<PlaySound>(order, "sound", team, "Play a cue", {35});
  registry.message<SoundState>(question, "sound", team, "Whether the loudspeaker is fitted and works", {36});
  registry.message<SoundReading>(sample, "sound", robot, "Whether the loudspeaker took a cue", {37});
  registry.message<WorldState>(notification, "world_model", robot, "Own pose, ball, obstacles and team-mates", {40, 20});
  registry.message<TeamReport>(broadcast, "world_model", team, "What this robot knows at first hand", {41, 8});
  registry.message<Localisation>(notification, "world_model", robot, "The robot is lost, or found", {42});
  registry.message<Cue>(order, "world_model", robot, "Ball held, released or kicked; bumped; lost", {43, 2});
  registry.message<SetPose>(order, "world_model", team, "The robot stands here", {44});
  registry.message<ObjectInfo, ObjectQuery>(question, "world_model", team, "One object, now or in the future", {45});
  registry.message<BlobsInRange, BlobQuery>(question, "world_model", robot, "The obstacles in a sector", {46});
  registry.message<Possession>(question, "world_model", team, "Who has the ball", {47});
  registry.message<FixedObjects>(question, "world_model", robot, "Goals, centre spot and landmarks", {48});
  registry.message<Act>(order, "player_skills", robot, "Carry out one skill", {50, 2});
  registry.message<TeamPlan>(broadcast, "team_skills", team, "The roles, and this robot's bid for them", {60, 5});
  registry.message<Commitment>(broadcast, "team_skills", team, "This robot's state in a joint behaviour", {61});
  registry.message<ChangeSettings>(order, "any", team, "Switch a method or a value while the module runs", {62});
  registry.message<SettingsChanges>(notification, "any", robot, "The changes that this module took, for the supervisor", {63});
  registry.message<SharedSettings>(order, "any", robot, "The changes that all modules took, from the supervisor", {64});
  registry.message<Truth>(sample, "truth", robot, "Where the robot and the ball really were", {70, 10});
  registry.message<Simulation>(question, "truth", robot, "The simulated match as it is; robot 0 has it", {71});
  registry.message<ControlSimulation>(order, "truth", robot, "Pause or referee the simulated match, or move something; for robot 0", {72});
  registry.message<Relayed, RelayQuery>(question, "supervisor", team, "A question to a module, carried over the network in pieces", {80});
  registry.message<SettingsText, PieceQuery>(question, "any", team, "The supervisor's settings, or those that a module can change", {81});
  registry.message<WallClock>(question, "supervisor", team, "The robot's time of day", {82});
  registry.message<TakePicture>(order, "vision", team, "Keep the next frame, at most twice a second", {83});
  registry.message<PicturePart, PieceQuery>(question, "vision", team, "The frame that was kept, with what it shows", {84});
  registry.message<ReportCounts>(question, "world_model", team, "How many reports were sent, and heard from each team-mate", {85});
  registry.message<Route>(question, "player_skills", team, "The action in progress, and the way planned for it", {86});
  registry.message<Reasons>(notification, "any", robot, "Why the module, its plays or its skills acted", {87, 5});
  registry.message<Halted>(notification, "motion", robot, "A Stop order has come", {88});
  registry.message<StoredPose>(sample, "world_model", robot, "The pose that was stored before the module started", {89});
  registry.message<LetGo>(order, "motion", robot, "Switch the ball handlers off for a while", {90});
  // clang-format on
}

msgbus::Catalogue detail::catalogue_of(const Registry& registry) {
  constexpr std::uint32_t first_free = 1U << 16U;
  constexpr std::uint32_t free_ids = (1U << 28U) - first_free;
  std::vector<msgbus::Topic> topics;
  for (auto [topic, owner] : registry.messages()) {
    const std::string& name = topic.type->full_name();
    if (topic.id == 0) topic.id = first_free + hash_of(name) % free_ids;
    const auto module = std::ranges::find(registry.modules(), owner, &msgbus::ModuleInfo::name);
    if (module == registry.modules().end() && owner != "any")
      throw std::invalid_argument{fmt::format("the owner of {}, '{}', is no module", name, owner)};
    if (owner != "any") topic.owner = module->id;
    if (topic.kind == Kind::broadcast && topic.reach != Reach::team)
      throw std::invalid_argument{name + " is a broadcast, so its reach must be the team"};
    for (const msgbus::Topic& other : topics) {
      if (other.id != topic.id && other.name() != topic.name()) continue;
      throw std::invalid_argument{fmt::format("the messages {} and {} have the same {}; rename one",
                                              other.type->full_name(), name,
                                              other.name() == topic.name() ? "name" : "id")};
    }
    topics.push_back(std::move(topic));
  }
  return {{registry.modules().begin(), registry.modules().end()}, std::move(topics)};
}

const msgbus::Catalogue& catalogue() {
  static const msgbus::Catalogue table = detail::catalogue_of(registry());
  return table;
}

}  // namespace oranje

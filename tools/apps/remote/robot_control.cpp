#include "remote/robot_control.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "apps/standing_command.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/messages/devices.pb.h"
#include "supervisor/game_keeper.hpp"
#include "supervisor/team_link.hpp"

namespace oranje {
namespace {

constexpr std::chrono::seconds order_patience{3};

void insist(const RemoteOptions& options, const google::protobuf::Message& order, Duration lease) {
  const msgbus::OrderReport report =
      Remote{options}.order(catalogue().topic_of(order.GetDescriptor()), order.SerializeAsString(), lease);
  if (report.state != msgbus::OrderState::done) throw std::runtime_error{report.reason};
}

std::vector<std::pair<std::string, std::uint64_t>> drops_by_cause(const msg::TeamLink& link) {
  std::vector<std::pair<std::string, std::uint64_t>> drops;
  for (int i = 0; i < msg::TeamLink::Dropped::descriptor()->field_count(); ++i) {
    const google::protobuf::FieldDescriptor* cause = msg::TeamLink::Dropped::descriptor()->field(i);
    drops.emplace_back(cause->name(),
                       msg::TeamLink::Dropped::GetReflection()->GetUInt64(link.dropped(), cause));
  }
  return drops;
}

nlohmann::ordered_json link_json(const msg::TeamLink& link) {
  nlohmann::ordered_json dropped;
  for (const auto& [cause, count] : drops_by_cause(link)) dropped[cause] = count;
  return {{"up", link.up()},
          {"key_id", link.key_id().empty() ? nullptr : nlohmann::ordered_json(link.key_id())},
          {"sent", link.sent()},
          {"received", link.received()},
          {"dropped", dropped},
          {"shared_numbers", std::vector(link.shared_numbers().begin(), link.shared_numbers().end())}};
}

std::string link_line(const msg::TeamLink& link) {
  Words drops;
  for (const auto& [cause, count] : drops_by_cause(link)) {
    if (count > 0) drops.push_back(fmt::format("{} {}", count, in_words(cause)));
  }
  if (drops.empty()) drops.emplace_back("none");
  std::string twins;
  for (const std::uint32_t number : link.shared_numbers())
    twins += shared_number_trouble(static_cast<int>(number)) + '\n';
  return fmt::format("team link: {}, {}, {} sent, {} received; dropped: {}\n{}", link.up() ? "up" : "down",
                     link.key_id().empty() ? "no key" : "key " + link.key_id(), link.sent(), link.received(),
                     fmt::join(drops, ", "), twins);
}

std::string status_json(const msg::RobotStatus& status) {
  nlohmann::ordered_json modules = nlohmann::ordered_json::array();
  for (const auto& module : status.modules()) {
    modules.push_back({{"name", module.name()},
                       {"pid", module.pid() != 0 ? nlohmann::ordered_json(module.pid()) : nullptr},
                       {"state", module.state()},
                       {"restarts", module.restarts()},
                       {"last_failure", module.last_failure()}});
  }
  const nlohmann::ordered_json object{{"robot", status.robot()},
                                      {"game_state", phase_name(status.game())},
                                      {"held", status.game().held()},
                                      {"lost", status.lost()},
                                      {"doubt", status.doubt()},
                                      {"modules", modules},
                                      {"base_station_lost", status.base_station_lost()},
                                      {"recording", status.recording()},
                                      {"lost_log_events", status.lost_log_events()},
                                      {"link", link_json(status.link())}};
  return object.dump() + '\n';
}

std::string status_table(const msg::RobotStatus& status) {
  std::string text = fmt::format("robot {}: {}, {}", status.robot(), phase_name(status.game()),
                                 status.recording() ? "recording" : "not recording");
  if (status.game().held()) text += ", held by a Stop order until play is started";
  if (status.lost()) text += ", pose lost" + (status.doubt().empty() ? "" : " (" + status.doubt() + ')');
  if (status.base_station_lost()) text += ", base station lost";
  if (status.lost_log_events() > 0) text += fmt::format(", {} events lost", status.lost_log_events());
  const auto add_row = [&](const auto& name, const auto& state, const auto& pid, const auto& restarts,
                           const std::string& failure) {
    text += fmt::format("\n{:<15}{:<9}{:>8}{:>10}", name, state, pid, restarts);
    if (!failure.empty()) text += "  " + failure;
  };
  add_row("module", "state", "pid", "restarts", "last failure");
  for (const auto& module : status.modules()) {
    add_row(module.name(), module.state(), module.pid() != 0 ? std::to_string(module.pid()) : "-",
            module.restarts(), module.last_failure());
  }
  return text + '\n' + (status.has_link() ? link_line(status.link()) : "");
}

}  // namespace

void print_status(const RemoteOptions& options, bool as_json, std::ostream& out) {
  msg::RobotStatus status;
  if (!status.ParseFromString(Remote{options}.ask(catalogue().topic_of(msg::RobotStatus::descriptor())))) {
    throw std::runtime_error{"the robot's answer is unreadable"};
  }
  out << (as_json ? status_json(status) : status_table(status));
}

void control_module(const RemoteOptions& options, const std::string& module,
                    msg::ControlModule::Action action) {
  msg::ControlModule order;
  order.set_module(catalogue().module_name(daemon_named(module)));
  order.set_action(action);
  insist(options, order, order_patience);
}

std::string by_hand_command(const RemoteOptions& options, const std::string& module) {
  const msgbus::Place place{options.common.bus, {options.robot(), daemon_named(module)}};
  const SettingsSources running{.configs = {running_settings_path(place)}};
  Words command = daemon_command(
      place, laid_over(options.to != 0 ? options.common.settings : running).get<ProgramSettings>());
  if (options.to != 0) command.front() = std::filesystem::path{command.front()}.filename();
  std::ranges::transform(command, command.begin(), shell_quoted);
  return fmt::format("{}", fmt::join(command, " "));
}

msg::RefereeCommand command_in_words(const std::string& word, const std::string& side) {
  using Command = msg::RefereeCommand;
  using Piece = msg::SetPiece;
  struct Call {
    const char* word;
    Command::Command command;
    Piece::Kind piece = Piece::NONE;
  };
  constexpr std::array<Call, 13> calls{{{"start", Command::START},
                                        {"stop", Command::STOP},
                                        {"kickoff", Command::OWN_KICKOFF, Piece::KICKOFF},
                                        {"free-kick", Command::POSITION, Piece::FREE_KICK},
                                        {"goal-kick", Command::POSITION, Piece::GOAL_KICK},
                                        {"throw-in", Command::POSITION, Piece::THROW_IN},
                                        {"corner", Command::POSITION, Piece::CORNER},
                                        {"penalty", Command::POSITION, Piece::PENALTY},
                                        {"shoot-out", Command::POSITION, Piece::SHOOT_OUT},
                                        {"dropped-ball", Command::POSITION, Piece::DROPPED_BALL},
                                        {"park", Command::PARK},
                                        {"alive", Command::PROVE_ALIVE},
                                        {"change-ends", Command::STOP}}};
  Words words;
  for (const Call& call : calls) words.emplace_back(call.word);
  require_known("referee's command", word, words);
  const Call& call = *std::ranges::find(calls, word, &Call::word);
  const bool has_side = call.piece != Piece::NONE && call.piece != Piece::DROPPED_BALL;
  if (!side.empty() && !has_side) throw std::invalid_argument{fmt::format("'{}' has no side", word)};
  if (!side.empty()) require_known("side", side, {"ours", "theirs"});
  Command command;
  command.set_command(word == "kickoff" && side == "theirs" ? Command::THEIR_KICKOFF : call.command);
  if (call.piece != Piece::NONE) command.mutable_set_piece()->set_kind(call.piece);
  if (has_side) command.mutable_set_piece()->set_ours(side != "theirs");
  if (word == "change-ends") command.mutable_of_ends();
  return command;
}

void referee(const RemoteOptions& options, const msg::RefereeCommand& order) {
  insist(options, order, order_patience);
}

void hold_referee_command(const RemoteOptions& options, const msg::RefereeCommand& command) {
  msg::RefereeCommand order = command;
  order.set_standing(true);
  const msgbus::Topic& topic = catalogue().topic_of(msg::RefereeCommand::descriptor());
  Remote remote{options};
  const msgbus::OrderReport first = remote.order(topic, order.SerializeAsString(), order_patience);
  if (first.state != msgbus::OrderState::done) throw std::runtime_error{first.reason};
  order.clear_of_ends();  // or the ends would change again and again
  StandingCommand standing{remote.node(), remote.target(topic)};
  remote.node().every(StandingCommand::period, [&](Time) { standing.repeat(order); });
  remote.run_until([] { return false; });
}

void drive_by_hand(const RemoteOptions& options, Twist speed, double duration) {
  msg::DriveByHand order;
  order.set_forward(static_cast<float>(speed.forward));
  order.set_turn(static_cast<float>(speed.turn));
  order.set_left(static_cast<float>(speed.left));
  order.set_duration(static_cast<float>(duration));
  insist(options, order, driving_lease);
}

}  // namespace oranje

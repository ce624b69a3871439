#include "console/live/live_source.hpp"

#include "console/live/controls.hpp"
#include "oranje/messages/world.pb.h"

namespace oranje::console {
namespace {

/// Orders and device readings reach only logs.
bool can_be_asked_for(const msgbus::Topic& message) {
  return message.kind != msgbus::Kind::order && message.kind != msgbus::Kind::sample &&
         message.owner != msgbus::any_module && message.owner != module_id::truth &&
         message.query != msg::PieceQuery::descriptor() && message.query != msg::RelayQuery::descriptor();
}

/// The share of its team-mates' reports that a robot misses.
std::optional<double> team_loss(const RobotFinder::Team& team, int number, const std::vector<int>& present) {
  double sent = 0;
  double heard = 0;
  for (const int mate : present) {
    const std::optional<double> sends = team.at(mate).reports().sent();
    const std::optional<double> hears = team.at(number).reports().heard_from(mate);
    if (mate == number || !sends || !hears) continue;
    sent += *sends;
    heard += *hears;
  }
  return sent > 0 ? std::optional{std::clamp(1 - heard / sent, 0.0, 1.0)} : std::nullopt;
}

class LiveSource : public Source {
 public:
  LiveSource(const CommonOptions& options, bool only_network)
      : bus_{options.bus}, finder_{options, only_network} {}

  Json describe() const override {
    Words names;
    for (const msgbus::Topic& message : catalogue().topics()) {
      if (can_be_asked_for(message)) names.push_back(message.name());
    }
    return {{"mode", "live"}, {"title", "bus " + bus_}, {"messages", names}};
  }

  TeamView view(const Focus& focus) override {
    for (const msgbus::Topic* message : focus.messages) {
      if (!can_be_asked_for(*message))
        throw std::invalid_argument{message->name() + " can be seen only in logs"};
    }
    TeamView view{.teams = finder_.team(1).empty() ? Words{"home"} : Words{"home", "away"}};
    std::vector<int> present;
    for (auto& [number, robot] : finder_.team(focus.team)) {
      RobotView seen = robot.look(number == focus.robot ? focus.messages : decltype(focus.messages){});
      if (!robot.is_known()) continue;
      const Heard& world = seen.messages.at(&topic<msg::WorldState>());
      if (world.payload && world.age < 2) present.push_back(number);
      view.robots.push_back(std::move(seen));
    }
    for (RobotView& robot : view.robots) {
      const auto loss = team_loss(finder_.team(focus.team), robot.number, present);
      if (loss && std::ranges::count(present, robot.number) > 0)
        robot.extras["link"]["team_loss"] = rounded(*loss);
    }
    view.extras["trouble"] = finder_.trouble();
    ask_simulator();
    if (truth_) view.truth = focus.team == 0 ? *truth_ : turned_round(*truth_);
    return view;
  }

  void picture(const Focus& focus, unsigned camera, LiveRobot::OnPicture done) override {
    finder_.robot(focus).picture(camera, done);
  }
  void settings(const Focus& focus, LiveRobot::OnSettings done) override {
    finder_.robot(focus).fetch_settings(done);
  }
  void obey(const std::string& verb, const Json& request, const Focus& focus, const Reply& reply) override {
    control(finder_, verb, request, focus, reply);
  }
  void work() override { finder_.work(); }

 private:
  void ask_simulator() {
    if (finder_.simulator() == nullptr) truth_.reset();
    const msgbus::Time now = msgbus::monotonic_now();
    // As often as the beliefs, or it would seem to run ahead of them.
    if (finder_.simulator() == nullptr || now - truth_asked_ < LiveRobot::local_period ||
        std::exchange(awaits_truth_, true))
      return;
    truth_asked_ = now;
    finder_.simulator()->ask(topic<msg::Simulation>(), [this](const msgbus::Answer<std::string>& answer) {
      awaits_truth_ = false;
      if (!answer.value || !truth_.emplace().ParseFromString(*answer.value)) truth_.reset();
    });
  }

  std::string bus_;
  RobotFinder finder_;
  std::optional<msg::Simulation> truth_;
  msgbus::Time truth_asked_;
  bool awaits_truth_ = false;
};

}  // namespace

std::unique_ptr<Source> watch_robots(const CommonOptions& options, bool only_network) {
  return std::make_unique<LiveSource>(options, only_network);
}

}  // namespace oranje::console

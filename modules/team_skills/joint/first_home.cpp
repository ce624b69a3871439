#include "team_skills/joint/behaviour.hpp"

namespace oranje::team::joint {
namespace {

constexpr Stage initiator_waits = first_state + 1;
constexpr Stage partner_waits = first_state + 2;

Action go_home(const PartnerView& view) {
  const std::optional<FieldPose> home =
      Field{view.settings.field}.kickoff_pose(static_cast<int>(view.game.me), false);
  return home ? Action{.skill = skill::go_to, .position = home->position} : Action{};
}

std::optional<Stage> once_home(const PartnerView& view, Stage stage) {
  return view.outcome == Progress::State::done ? std::optional{stage} : std::nullopt;
}

}  // namespace

// Van der Vecht 6.3. When a robot gets the ball, two race to their kick-off places; the first waits there.
Behaviour first_home() {
  return {"first_home",
          [](const PartnerView& view) {
            return view.situation().holds_ball() ? std::optional{anyone} : std::nullopt;
          },
          [](const PartnerView& /*view*/) { return true; },
          {{go_home,
            [](const PartnerView& view) {
              return once_home(view, view.initiates ? initiator_waits : partner_waits);
            }},
           {[](const PartnerView& view) { return view.initiates ? Action{skill::stand_by} : go_home(view); },
            [](const PartnerView& view) { return once_home(view, done); }},
           {[](const PartnerView& view) { return view.initiates ? go_home(view) : Action{skill::stand_by}; },
            [](const PartnerView& view) { return once_home(view, done); }}}};
}

}  // namespace oranje::team::joint

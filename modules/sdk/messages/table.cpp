#include "oranje/messages/table.hpp"

#include "oranje/messages/devices.pb.h"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje {

const msgbus::Catalogue& catalogue() {
  using enum msgbus::Kind;
  using enum msgbus::Reach;
  using namespace module_id;
  using namespace msg;
  constexpr msgbus::ModuleId any = msgbus::any_module;
  constexpr bool urgent = true;

  // clang-format off
  static const msgbus::Catalogue table{
      {{supervisor, "supervisor", 4},
       {team_skills, "team_skills", 3},
       {first_extra, "extra1", 3}, {first_extra + 1, "extra2", 3}, {first_extra + 2, "extra3", 3}, {first_extra + 3, "extra4", 3},
       {world_model, "world_model", 2}, {player_skills, "player_skills", 2},
       {vision, "vision", 1}, {motion, "motion", 1}, {kicker, "kicker", 1}, {sound, "sound", 1},
       {truth, "truth", 0}},
      // Ids never change and are never reused.
      // id, type                      kind          owner          Hz   reach
      {{1,  Heartbeat::descriptor(),      notification, any,           5,   robot, "The module's loop is turning"},
       {2,  GameState::descriptor(),      order,        any,           4,   robot, "The state of play; it lapses unless repeated", urgent},
       {3,  RefereeCommand::descriptor(), order,        supervisor,    0,   team,  "Start, stop, park or set up a restart", urgent},
       {4,  ControlModule::descriptor(),  order,        supervisor,    0,   team,  "Restart, stop or start a module"},
       {5,  RobotStatus::descriptor(),    question,     supervisor,    0,   team,  "The game state and each module's health"},
       {6,  SettingsDigest::descriptor(), question,     supervisor,    0,   team,  "Checksums of settings, to compare a team's", false, SettingsQuery::descriptor()},
       {10, Percepts::descriptor(),       notification, vision,        12,  robot, "What one frame shows"},
       {11, CameraFrame::descriptor(),    sample,       vision,        12,  robot, "A frame, if frames are recorded"},
       {12, CameraStatus::descriptor(),   question,     vision,        0,   team,  "What is wrong with each camera"},
       {20, Drive::descriptor(),          order,        motion,        20,  robot, "Drive at this speed for a moment, while the referee allows"},
       {21, DriveByHand::descriptor(),    order,        motion,        0,   robot, "Drive for some seconds while play is stopped"},
       {22, Stop::descriptor(),           order,        motion,        0,   team,  "Stop the wheels and drop all earlier commands", urgent},
       {23, Odometry::descriptor(),       notification, motion,        20,  robot, "How the wheels have moved"},
       {24, BaseStatus::descriptor(),     question,     motion,        0,   team,  "The motor board's fault, battery and stall"},
       {25, BaseReading::descriptor(),    sample,       motion,        20,  robot, "What the motor board reported"},
       {26, KeepAnchor::descriptor(),     order,        motion,        2,   robot, "Remember where on the field the odometry stands"},
       {27, Anchor::descriptor(),         question,     motion,        0,   robot, "What was last remembered"},
       {28, PulseOutput::descriptor(),    order,        motion,        0,   robot, "Raise the motor board's kicker output; only the kicker may ask"},
       {29, BoardInputs::descriptor(),    notification, motion,        0,   robot, "The motor board's digital inputs"},
       {30, Kick::descriptor(),           order,        kicker,        0,   robot, "Kick once, during play"},
       {31, KickerState::descriptor(),    question,     kicker,        0,   team,  "Whether the kicker is fitted and ready"},
       {32, KickerReading::descriptor(),  sample,       kicker,        0,   robot, "Whether the kicker took a command"},
       {35, PlaySound::descriptor(),      order,        sound,         0,   team,  "Play a cue"},
       {36, SoundState::descriptor(),     question,     sound,         0,   team,  "Whether the loudspeaker is fitted and works"},
       {37, SoundReading::descriptor(),   sample,       sound,         0,   robot, "Whether the loudspeaker took a cue"},
       {40, WorldState::descriptor(),     notification, world_model,   20,  robot, "Own pose, ball, obstacles and team-mates"},
       {41, TeamReport::descriptor(),     broadcast,    world_model,   8,   team,  "What this robot knows at first hand"},
       {42, Localisation::descriptor(),   notification, world_model,   0,   robot, "The robot is lost, or found"},
       {43, Cue::descriptor(),            order,        world_model,   2,   robot, "Ball held, released or kicked; bumped; lost"},
       {44, SetPose::descriptor(),        order,        world_model,   0,   team,  "The robot stands here"},
       {45, ObjectInfo::descriptor(),     question,     world_model,   0,   team,  "One object, now or in the future", false, ObjectQuery::descriptor()},
       {46, BlobsInRange::descriptor(),   question,     world_model,   0,   robot, "The obstacles in a sector", false, BlobQuery::descriptor()},
       {47, Possession::descriptor(),     question,     world_model,   0,   team,  "Who has the ball"},
       {48, FixedObjects::descriptor(),   question,     world_model,   0,   robot, "Goals, centre spot and landmarks"},
       {50, Act::descriptor(),            order,        player_skills, 2,   robot, "Carry out one skill"},
       {60, TeamPlan::descriptor(),       broadcast,    team_skills,   5,   team,  "The roles, and this robot's bid for them"},
       {61, Commitment::descriptor(),     broadcast,    team_skills,   0,   team,  "This robot's state in a joint behaviour"},
       {62, ChangeSettings::descriptor(), order,        any,           0,   team,  "Switch a method or a value while the module runs"},
       {70, Truth::descriptor(),          sample,       truth,         10,  robot, "Where the robot and the ball really were"},
       {71, Simulation::descriptor(),     question,     truth,         0,   robot, "The simulated match as it is; robot 0 has it"},
       {72, ControlSimulation::descriptor(), order,     truth,         0,   robot, "Pause or referee the simulated match, or move something; for robot 0"},
       {80, Relayed::descriptor(),        question,     supervisor,    0,   team,  "A question to a module, carried over the network in pieces", false, RelayQuery::descriptor()},
       {81, SettingsText::descriptor(),   question,     any,           0,   team,  "The supervisor's settings, or those that a module can change", false, PieceQuery::descriptor()},
       {82, WallClock::descriptor(),      question,     supervisor,    0,   team,  "The robot's time of day"},
       {83, TakePicture::descriptor(),    order,        vision,        0,   team,  "Keep the next frame, at most twice a second"},
       {84, PicturePart::descriptor(),    question,     vision,        0,   team,  "The frame that was kept, with what it shows", false, PieceQuery::descriptor()},
       {85, ReportCounts::descriptor(),   question,     world_model,   0,   team,  "How many reports were sent, and heard from each team-mate"},
       {86, Route::descriptor(),          question,     player_skills, 0,   team,  "The action in progress, and the way planned for it"}}};
  // clang-format on
  return table;
}

}  // namespace oranje

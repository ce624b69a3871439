#include "cli/options.hpp"
#include "oranje/base/detail/text.hpp"
#include "remote/robot_control.hpp"
#include "remote/square_drive.hpp"

namespace oranje::cli {
namespace {

Action module_command(CLI::App& command, msg::ControlModule::Action action) {
  struct Options {
    RemoteOptions remote;
    std::string module;
  };
  const auto options = std::make_shared<Options>();
  command.add_option("MODULE", options->module, fmt::format("One of {}", fmt::join(daemon_names(), ", ")))
      ->required();
  add_remote_options(command, options->remote);
  return [options, action] {
    control_module(options->remote, options->module, action);
    if (action == msg::ControlModule::STOP) {
      std::cerr << options->module << " has stopped. To run it by hand:\n";
      std::cout << by_hand_command(options->remote, options->module) << '\n';
    }
    return 0;
  };
}

}  // namespace

Action restart_command(CLI::App& command) { return module_command(command, msg::ControlModule::RESTART); }
Action stop_command(CLI::App& command) { return module_command(command, msg::ControlModule::STOP); }
Action start_command(CLI::App& command) { return module_command(command, msg::ControlModule::START); }

Action status_command(CLI::App& command) {
  struct Options {
    RemoteOptions remote;
    bool json = false;
  };
  const auto options = std::make_shared<Options>();
  command.add_flag("--json", options->json, "Print one JSON object");
  add_remote_options(command, options->remote);
  return [options] {
    print_status(options->remote, options->json, std::cout);
    return 0;
  };
}

Action game_command(CLI::App& command) {
  struct Options {
    RemoteOptions remote;
    std::string word;
    std::string side;
    bool hold = false;
  };
  const auto options = std::make_shared<Options>();
  command
      .add_option("COMMAND", options->word,
                  "start, stop, kickoff, free-kick, goal-kick, throw-in, corner, penalty, shoot-out, "
                  "dropped-ball, park, alive or change-ends")
      ->required();
  command.add_option("SIDE", options->side, "Whose set piece it is: ours, the default, or theirs");
  command.add_flag("--hold", options->hold,
                   "Act as a base station: repeat the command, and the robot stops when this ends");
  add_remote_options(command, options->remote);
  return [options] {
    (options->hold ? hold_referee_command : referee)(options->remote,
                                                     command_in_words(options->word, options->side));
    return 0;
  };
}

Action drive_command(CLI::App& command) {
  struct Options {
    RemoteOptions remote;
    Twist speed;
    double duration = 1;
    double side = 0;
    bool clockwise = false;
  };
  const auto options = std::make_shared<Options>();
  command.add_option("--forward", options->speed.forward, "Speed; negative is backwards")
      ->type_name("M_S")
      ->check(number_within(-10, 10));
  command.add_option("--left", options->speed.left, "Sideways speed, of an omnidirectional base")
      ->type_name("M_S")
      ->check(number_within(-10, 10));
  command.add_option("--turn", options->speed.turn, "Turn rate; positive is to the left")
      ->type_name("RAD_S")
      ->check(number_within(-20, 20));
  command.add_option("--duration", options->duration, "How long; Ctrl-C stops sooner")
      ->type_name("S")
      ->check(number_within(0.01, 600))
      ->capture_default_str();
  CLI::Option* square =
      command
          .add_option("--square", options->side, "Instead, drive round a square with this side, by odometry")
          ->type_name("M")
          ->check(number_within(0.1, 20))
          ->excludes("--forward", "--left", "--turn", "--duration");
  command.add_flag("--clockwise", options->clockwise, "Turn right at the square's corners")->needs(square);
  add_robot_options(command, options->remote.common);
  add_settings_options(command, options->remote.common);
  return [options] {
    if (options->side > 0) {
      const Step end = drive_square(options->remote, options->side, options->clockwise);
      std::cout << fmt::format("{{\"x\":{:.4f},\"y\":{:.4f},\"heading\":{:.4f}}}\n", end.position.x,
                               end.position.y, end.heading);
      return 0;
    }
    drive_by_hand(options->remote, options->speed, options->duration);
    return 0;
  };
}

}  // namespace oranje::cli

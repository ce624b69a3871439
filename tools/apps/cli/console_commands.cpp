#include "cli/options.hpp"
#include "console/console.hpp"
#include "console/report/report.hpp"

namespace oranje::cli {

Action console_command(CLI::App& command) {
  const auto options = std::make_shared<console::ConsoleOptions>();
  CLI::Option* logs =
      command.add_option("LOG", options->logs, "The logs of one match; without any, live robots");
  command
      .add_option("--port", options->port,
                  fmt::format("0 takes any free one; by default {} if it is free", console::usual_port))
      ->type_name("N")
      ->check(number_within(0, 65535));
  command
      .add_option("--listen", options->listen,
                  "0.0.0.0 lets other machines watch, and control with the token")
      ->type_name("ADDRESS")
      ->capture_default_str();
  command
      .add_option("--host", options->host_names, "A further name by which browsers may reach this machine")
      ->type_name("NAME")
      ->allow_extra_args(false);
  command.add_option("--labels", options->label_folder, "Where labelled frames are saved")
      ->type_name("DIR")
      ->capture_default_str();
  command.add_flag("--network", options->only_network, "Look on the network even if that is loopback")
      ->excludes(logs);
  command.add_flag("--open", options->opens_browser, "Open the page in a browser, if there is a desktop");
  add_robot_options(command, options->common);
  add_settings_options(command, options->common);
  add_parent_option(command, options->common);
  return [options] {
    console::run_console(*options, options->common.parent == 0 ? std::cout : std::cerr, std::cerr);
    return 0;
  };
}

Action report_command(CLI::App& command) {
  const auto options = std::make_shared<console::ReportOptions>();
  command.add_option("LOG", options->logs, "The logs of one match, of one team or both")->required();
  command.add_option("--out", options->out, "The page; its JSON goes beside it. By default report.html")
      ->type_name("FILE");
  command.add_flag("--json", options->prints_json, "Print the JSON; files are then written only with --out");
  return [options] {
    if (options->out.empty() && !options->prints_json) options->out = "report.html";
    console::write_report(*options, std::cout, std::cerr);
    return 0;
  };
}

}  // namespace oranje::cli

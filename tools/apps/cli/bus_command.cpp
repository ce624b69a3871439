#include "cli/options.hpp"
#include "remote/bus_json.hpp"

namespace oranje::cli {

Action bus_command(CLI::App& command) {
  struct Options {
    BusRequest request;
    std::uint64_t count = 0;
    double duration = 0;
  };
  const auto options = std::make_shared<Options>();
  BusRequest& request = options->request;
  require_verb(command);
  CLI::App* list = command.add_subcommand("list", "Every message: its kind, owner, rate, reach and fields");
  CLI::App* echo = command.add_subcommand("echo", "Print each value of a notification or broadcast");
  CLI::App* ask =
      command.add_subcommand("ask", "Print a question's answer, or a notification's latest value");
  CLI::App* order = command.add_subcommand("order", "Give an order and print how it ended");
  for (CLI::App* verb : {echo, ask, order}) {
    verb->add_option("MESSAGE", request.message, "Its name, as 'oranje bus list' has it")->required();
    verb->add_option("--module", request.module, "Whose, if several modules have it")->type_name("MODULE");
  }
  for (CLI::App* verb : {list, echo, ask, order}) add_remote_options(*verb, request.remote);
  echo->add_option("--count", options->count, "Stop after this many")
      ->type_name("N")
      ->check(number_within(1, 1e9));
  echo->add_option("--duration", options->duration, "Stop after this long")
      ->type_name("S")
      ->check(number_within(0.001, 86400));
  ask->add_option("JSON", request.json, "The question's arguments, if it has any");
  order->add_option("JSON", request.json, R"(The order's fields, such as '{"strength": 0.5}')");
  return [=] {
    if (*list) list_messages(std::cout);
    if (*echo) echo_message(options->request, options->count, options->duration, std::cout);
    if (*ask) ask_message(options->request, std::cout);
    return *order && !order_message(options->request, std::cout) ? exit_failure : 0;
  };
}

}  // namespace oranje::cli

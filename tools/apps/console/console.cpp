#include "console/console.hpp"

#include <fmt/format.h>

#include <atomic>
#include <ostream>

#include "console/console_session.hpp"
#include "console/live/live_source.hpp"
#include "console/logs/log_source.hpp"
#include "console/pages.hpp"
#include "host/child_process.hpp"
#include "msgbus/sysv/stop_signal.hpp"

namespace oranje::console {
namespace {

std::string machine_name() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

// In a session of its own, so that the browser outlives the console.
void open_browser(const std::string& url) {
  if (std::getenv("DISPLAY") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr) return;
  ChildProcess{{"/usr/bin/env", "setsid", "--fork", "xdg-open", url}, {"/dev/null", "/dev/null"}}.wait(
      std::chrono::seconds{1});
}

std::unique_ptr<Source> open_source(const ConsoleOptions& options, std::ostream& progress) {
  if (options.logs.empty()) return watch_robots(options.common, options.only_network);
  Recording recording = open_recording(options.logs);
  for (const std::string& fault : recording.faults) progress << fault << '\n';
  return watch_recording(std::move(recording), options.common.settings);
}

}  // namespace

void run_console(const ConsoleOptions& options, std::ostream& results, std::ostream& progress) {
  start_text_log("console", "warning");
  Words names = options.host_names;
  names.insert(names.end(), {machine_name(), machine_name() + ".local"});
  const Access access{names};
  std::optional<ConsoleSession> session;
  Server server{
      {options.listen, static_cast<std::uint16_t>(options.port.value_or(usual_port)), !options.port},
      access,
      {{"/", {"text/html", read_page_file("index.html")}},
       {"/console.js", {"text/javascript", read_page_file("console.js")}},
       {"/console.css", {"text/css", read_page_file("console.css")}}},
      [&](const std::string& request, Visitor& visitor, const Server::Send& send) {
        session->answer(request, visitor, send);
      }};
  const std::unique_ptr<Source> source = open_source(options, progress);
  session.emplace(*source, access, options.label_folder);
  std::atomic<bool> stopping = false;
  const msgbus::StopSignal stop{[&] { stopping = true; }, options.common.parent, std::chrono::seconds{10}};

  const std::string url = server.url() + (server.is_on_loopback() ? "" : "#token=" + access.token());
  results << "Console: " << url << '\n' << std::flush;
  if (!server.is_on_loopback())
    progress << "From another machine, use this one's address. With the token it may control the robots; "
                "without, only watch.\n";
  if (options.opens_browser) open_browser(url);
  while (!stopping) {
    server.serve_for(std::chrono::milliseconds{4});
    source->work();
  }
}

}  // namespace oranje::console

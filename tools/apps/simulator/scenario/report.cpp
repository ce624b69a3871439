#include "simulator/scenario/report.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "oranje/base/detail/text.hpp"

namespace oranje::sim {

bool ScenarioResult::meets_rate() const { return static_cast<double>(passed()) / seeds >= rate; }

std::string ScenarioResult::as_text() const {
  return fmt::format("{}  {}: {} of {} seeds passed{}\n", meets_rate() ? "ok    " : "FAILED", file.string(),
                     passed(), seeds, rate < 1 ? fmt::format(", and its rate is {}", rate) : "");
}

std::string ScenarioResult::as_json() const {
  using Line = nlohmann::ordered_json;
  Line line{{"scenario", file.string()},
            {"seeds", seeds},
            {"passed", passed()},
            {"rate", rate},
            {"failures", Line::array()}};
  for (const SeedFailure& failure : failures) {
    line["failures"].push_back({{"seed", failure.seed},
                                {"time", std::round(failure.time * 100) / 100},
                                {"condition", failure.condition}});
  }
  // A file's name need not be UTF-8.
  return line.dump(-1, ' ', false, Line::error_handler_t::replace) + '\n';
}

std::string failure_text(const SeedFailure& failure, const std::filesystem::path& file,
                         const ScenarioOverrides& overrides, const std::string& program) {
  const std::string path = file.string();
  Words command{program, "scenario", path.starts_with('-') ? "./" + path : path, "--seed",
                std::to_string(failure.seed)};
  if (!overrides.home.empty()) command.push_back("--home=" + overrides.home);
  if (!overrides.away.empty()) command.push_back("--away=" + overrides.away);
  if (!overrides.world.empty()) command.push_back("--world=" + overrides.world);
  std::ranges::copy(overrides.settings.as_arguments(), std::back_inserter(command));
  if (overrides.frames) command.emplace_back("--frames");
  command.emplace_back("--console");
  for (std::string& word : command) word = shell_quoted(word);
  return fmt::format("{}: seed {} failed at {:.2f} s: {}\n  {}\n", path, failure.seed, failure.time,
                     failure.cause, fmt::join(command, " "));
}

}  // namespace oranje::sim

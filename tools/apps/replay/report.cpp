#include "replay/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

namespace oranje {
namespace {

using Json = nlohmann::ordered_json;

std::array<std::pair<std::string_view, std::optional<double>>, 6> figures_of(const Accuracy& accuracy) {
  return {{{"rmse_m", accuracy.squared_error.root()},
           {"pose_error_m", accuracy.error.value()},
           {"localised_fraction", accuracy.localised.value()},
           {"within_3_sigma", accuracy.within_3_sigma.value()},
           {"rms_sigma_m", accuracy.variance.root()},
           {"ball_error_m", accuracy.ball_error.value()}}};
}

void add_figures(Json& object, const Accuracy& accuracy) {
  for (const auto& [name, value] : figures_of(accuracy))
    object[std::string{name}] = value ? Json(*value) : nullptr;
}

std::string accuracy_row(const std::string& label, const Accuracy& accuracy) {
  std::string row = fmt::format("{:<5}", label);
  for (const auto& [name, value] : figures_of(accuracy)) {
    row += fmt::format("  {:>{}}", value ? fmt::format("{:.3f}", *value) : "-", name.size());
  }
  return row + '\n';
}

std::string accuracy_table(const ReplayReport& report) {
  std::string table = "\nrobot";
  for (const auto& figure : figures_of({})) table += fmt::format("  {}", figure.first);
  table += '\n';
  for (const LogReport& log : report.logs) table += accuracy_row(std::to_string(log.robot), log.accuracy);
  return report.logs.size() > 1 ? table + accuracy_row("all", report.overall()) : table;
}

}  // namespace

bool ReplayReport::passed() const {
  return std::ranges::none_of(logs, [](const LogReport& log) { return log.check_failure.has_value(); });
}

Accuracy ReplayReport::overall() const {
  Accuracy sum;
  for (const LogReport& log : logs) sum += log.accuracy;
  return sum;
}

std::string to_text(const ReplayReport& report) {
  std::string text;
  for (const LogReport& log : report.logs) {
    text += fmt::format("{}: {} of robot {}, {:.1f} s, {} steps, {} outputs", log.log, report.module,
                        log.robot, log.seconds, log.steps, log.outputs);
    if (report.checked) text += log.check_failure ? "\n  FAILED: " + *log.check_failure : ", all as recorded";
    text += '\n';
  }
  return report.overall().error.value() ? text + accuracy_table(report) : text;
}

std::string to_json(const ReplayReport& report) {
  Json object{{"module", report.module}};
  if (report.checked) object["identical"] = report.passed();
  add_figures(object, report.overall());
  for (const LogReport& log : report.logs) {
    Json entry{{"log", log.log},        {"robot", log.robot},     {"seconds", log.seconds},
               {"steps", log.steps},    {"outputs", log.outputs}, {"lost_events", log.lost_events},
               {"cut_off", log.cut_off}};
    if (report.checked) entry["check_failure"] = log.check_failure ? Json(*log.check_failure) : nullptr;
    add_figures(entry, log.accuracy);
    object["logs"].push_back(std::move(entry));
  }
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace oranje

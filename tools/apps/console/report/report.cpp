#include "console/report/report.hpp"

#include <fmt/format.h>

#include <fstream>

#include "console/pages.hpp"
#include "console/report/statistics.hpp"
#include "host/pending_file.hpp"

namespace oranje::console {
namespace {

// "--out *.mcap" would destroy a log, and the JSON's name is not the user's own choice.
void require_replaceable(const std::filesystem::path& path, bool is_page) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored) || file_size(path, ignored) == 0) return;
  std::string start(4096, '\0');
  std::ifstream{path}.read(start.data(), std::ssize(start));
  if (is_page ? start.starts_with("\x89MCAP")
              : !start.starts_with(fmt::format(R"({{"format":"{}")", report_format)))
    throw std::invalid_argument{path.string() + ": is not a report, and will not be overwritten"};
}

/// The format's name comes first, so that a report is known by its first bytes.
std::string report_text(Json statistics) {
  statistics.erase("format");
  return fmt::format(R"({{"format":"{}",{})", report_format, text_of(statistics).substr(1));
}

std::string page_of(const std::string& json) {
  std::string data;
  // Names must not be able to end the element that holds them.
  for (const char letter : json)
    data += letter == '<' ? std::string_view{"\\u003c"} : std::string_view{&letter, 1};
  return fmt::format(R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>Oranje match report</title>
<style>{}</style>
<body>
<noscript>This report needs JavaScript. The JSON file beside it has the same figures.</noscript>
<script type="application/json" id="report">{}</script>
<script>{}</script>
</html>
)",
                     read_page_file("report.css"), data, read_page_file("report.js"));
}

}  // namespace

void write_report(const ReportOptions& options, std::ostream& results, std::ostream& warnings) {
  std::filesystem::path page = options.out;
  std::error_code ignored;
  if (is_directory(page, ignored)) page /= "report.html";
  if (page.extension() == ".json") page.replace_extension(".html");
  const std::filesystem::path data = std::filesystem::path{page}.replace_extension(".json");
  if (!page.empty()) {
    require_replaceable(page, true);
    require_replaceable(data, false);
  }
  const Recording recording = open_recording(options.logs);
  for (const std::string& fault : recording.faults) warnings << fault << '\n';
  const std::string json = report_text(statistics_of(recording));
  if (!page.empty()) {
    write_whole_file(page, page_of(json));
    if (is_regular_file(page, ignored)) write_whole_file(data, json + '\n');
  }
  if (options.prints_json) {
    results << json << '\n';
  } else {
    warnings << fmt::format("Wrote {} and {}\n", page.string(), data.string());
  }
}

}  // namespace oranje::console

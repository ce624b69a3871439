#include "basestation/match_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "host/pending_file.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::station {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Ends::Record, period, period_began, is_guess, we_kicked_off, was_deaf,
                                   deaf_for, deaf_since, has_heard_goal, changes, changed_at, side, end)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Squad::Member, duty, since, has_just_left, boot)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Squad::Absence, cause, called, played_before, is_signalled, robot)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Squad::Record, members, absences, is_in_play, started, played,
                                   substitution_ends)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MatchState::Call, command, piece, taker, serial, given)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MatchState::Tally, match, goals, shoot_out_kicks)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MatchState::Link, identity, is_deaf, deaf_since)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MatchState::Record, call, tally, link, ends, squad)

namespace {

constexpr int file_version = 1;
constexpr std::size_t longest_file = 64 * std::size_t{1024};

std::string text_of(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::uint32_t checksum_of(const MatchState::Record& record, double clock) {
  return hash_of(text_of({record, clock}));
}

}  // namespace

MatchFile::MatchFile(std::filesystem::path path, const Settings& settings, std::ostream& progress)
    : path_{std::move(path)},
      fixture_{fmt::format("box {}, {} robots, {} players", settings.get<StationSettings>().refbox,
                           settings.get<StationSettings>().robots, settings.get<RuleSettings>().players)},
      progress_{progress} {
  // A station that was killed as it wrote has left a part.
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator{path_.parent_path(), ignored}) {
    if (entry.path().extension() == ".part" && entry.path().stem().stem() == path_.filename())
      std::filesystem::remove(entry.path(), ignored);
  }
}

std::optional<double> MatchFile::resume(MatchState& match, double unix_time) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path_, error)) return std::nullopt;
  try {
    const nlohmann::json file = nlohmann::json::parse(read_text_file(path_, longest_file));
    const auto record = file.at("state").get<MatchState::Record>();
    const auto then = file.at("clock").get<double>();
    if (file.at("version") != file_version || file.at("checksum") != checksum_of(record, then))
      throw std::invalid_argument{"another version or checksum"};
    if (file.at("fixture") != fixture_) {
      progress_ << path_.string() << ": is for another box or team, so a new match begins\n";
      return 0;
    }
    // The time of day may have been set back.
    const double now = then + std::max(unix_time - file.at("unix_time").get<double>(), 0.0);
    match.restore(record, then, now);
    progress_ << fmt::format("{}: {:.0f} s old, so {}\n", path_.string(), now - then,
                             match.id() == record.tally.match ? "that match goes on" : "a new match begins");
    return now;
  } catch (const std::exception&) {
    const std::string aside = path_.string() + ".damaged";
    std::filesystem::rename(path_, aside, error);
    progress_ << fmt::format("{}: is no whole match file of version {}; moved to {}\n", path_.string(),
                             file_version, aside);
    return std::nullopt;
  }
}

void MatchFile::keep(const MatchState& match, double now, double unix_time) {
  constexpr double refresh_period = 5;
  const MatchState::Record record = match.record();
  const nlohmann::json state = record;
  std::string text = text_of(state);
  if (text == kept_ && now - kept_at_ < refresh_period) return;
  kept_ = std::move(text);
  kept_at_ = now;
  try {
    make_folders(path_.parent_path());
    write_whole_file(path_, text_of({{"version", file_version},
                                     {"fixture", fixture_},
                                     {"unix_time", unix_time},
                                     {"clock", now},
                                     {"checksum", checksum_of(record, now)},
                                     {"state", state}}) +
                                '\n');
    has_failed_ = false;
  } catch (const std::exception& error) {
    if (!std::exchange(has_failed_, true)) progress_ << error.what() << "; the match goes on from memory\n";
  }
}

}  // namespace oranje::station

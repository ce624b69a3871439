#include <fmt/format.h>

#include "doctor/checks.hpp"
#include "host/key_file.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::doctor {

Finding check_key_file(const NetworkSettings& network) {
  const std::optional<std::filesystem::path> path = key_path(network);
  if (!path) return judge_running_key({});
  if (std::error_code error; !std::filesystem::exists(*path, error) && !error) {
    return {
        "team key", Level::failed, path->string() + " is missing",
        "copy the team's key there, or name it in network.key_file; if there is none yet, run 'oranje key'"};
  }
  try {
    const std::string found =
        fmt::format("{} in {}", shown_key_id(read_key_file(*path).id()), path->string());
    if (!is_open_to_others(*path)) return {"team key", Level::ok, found};
    return {"team key", Level::warning, found + ", which is open to other users",
            "chmod 600 " + shell_quoted(path->string())};
  } catch (const std::invalid_argument& error) {
    return {"team key", Level::failed, error.what(), "copy the team's key there again, as this user"};
  }
}

Finding judge_running_key(const msg::TeamLink& link) {
  return {"team key", Level::ok, link.key_id().empty() ? "none, which will do on loopback" : link.key_id()};
}

std::optional<Finding> judge_other_keys(const msg::TeamLink& before, const msg::TeamLink& after,
                                        bool misses_a_mate) {
  // An opponent may have the same bus name, which does no harm.
  const Level level = misses_a_mate ? Level::failed : Level::warning;
  const std::string fix =
      "copy one key file to every robot and restart them; 'oranje status' shows each key's id";
  if (after.dropped().other_key() > before.dropped().other_key()) {
    return Finding{"others' keys", level,
                   after.key_id().empty() ? "someone on this bus has a team key, and this robot has none"
                                          : "someone on this bus has a different key than " + after.key_id(),
                   fix};
  }
  if (after.dropped().no_key() > before.dropped().no_key())
    return Finding{"others' keys", level, "someone on this bus has no key, or software from before keys",
                   fix};
  return std::nullopt;
}

}  // namespace oranje::doctor

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oranje::station {

struct BoxCommand {
  std::string name;
  std::string target;  ///< a team's label; empty for both
  unsigned robot = 0;
  bool operator==(const BoxCommand&) const = default;
};

/// Splits what the referee box sends into commands: each a JSON object and a NUL.
class CommandReader {
 public:
  static constexpr std::size_t longest_command = 4096;

  /// Whatever is no command is counted and left out, and costs no command around it. A garbled STOP counts.
  std::vector<BoxCommand> take(std::string_view bytes);
  std::size_t junk() const { return junk_; }

 private:
  void read_all_in(std::string_view text, std::vector<BoxCommand>& commands);

  std::string unfinished_;
  std::size_t junk_ = 0;
};

}  // namespace oranje::station

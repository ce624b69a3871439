#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "msgbus/sysv/file_descriptor.hpp"
#include "oranje/base/random.hpp"

namespace oranje::chaos {

/// The name of the interface that a cable ends in.
constexpr const char* team_interface = "team";

/// Joins network namespaces as an access point would, and mistreats their frames. Kernels often lack netem.
class Hub {
 public:
  /// The base station is host 0, in this process's own namespace. A robot's host is its number.
  static constexpr int station = 0;

  struct Weather {
    bool bursts = false;   ///< each host's reception fails for a fifth of a second, half of the time
    bool reorder = false;  ///< frames take up to 0.3 s, and some come twice
    bool replay = false;   ///< someone sends recorded frames again, and altered ones
    std::set<int> deaf;    ///< hear only each other
    std::set<int> mute;    ///< are heard only by each other
  };

  explicit Hub(std::uint64_t seed);

  /// Makes a cable whose far end is down and has no address.
  void lay_cable(int host, const std::filesystem::path& network_namespace);
  void bring_up(int host, const std::filesystem::path& network_namespace);
  void remove_cable(int host);
  bool connects(int from, int to) const;
  void relay(double now);

  Weather weather;

 private:
  struct Frame {
    int from = 0;
    int to = 0;
    std::string bytes;
  };
  struct Port {
    int interface = 0;
    bool in_burst = false;
  };
  void receive(double now);
  void spread(Frame frame, double now);
  void record(const Frame& frame);
  void replay(double now);

  Random random_;
  msgbus::FileDescriptor socket_;
  std::map<int, Port> ports_;
  std::multimap<double, Frame> in_the_air_;
  std::deque<Frame> recent_;
  std::deque<Frame> archive_;
};

}  // namespace oranje::chaos

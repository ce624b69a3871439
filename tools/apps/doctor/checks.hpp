#pragma once

#include <filesystem>
#include <optional>

#include "doctor/finding.hpp"
#include "motion/settings.hpp"
#include "oranje/messages/supervision.pb.h"
#include "remote/remote.hpp"
#include "sound/sound.hpp"

namespace oranje::doctor {

// This computer.
/// Nothing if this user can read and write the device that the setting `key` names.
std::optional<Finding> access_problem(const std::string& check, const std::string& key,
                                      const std::filesystem::path& device);
Finding check_queues(const std::filesystem::path& kernel_settings = "/proc/sys/kernel");
Finding check_disk(const std::filesystem::path& log, double quota_mb);
Finding check_network(const NetworkSettings& network);
/// `root` stands for /.
Finding check_linger(const std::string& user, const std::filesystem::path& root = "/");
std::string user_name();
struct Interface {
  unsigned flags = 0;  ///< such as IFF_UP
  bool is_can = false;
  bool has_address = false;
};
std::optional<Interface> find_interface(const std::string& name);
Finding judge_can_link(const MotionSettings& settings, const std::optional<Interface>& interface);

// The robot's devices: opened here, or asked of the modules that hold them.
void check_idle_devices(const Settings& settings, Findings& findings);
void check_live_robot(Remote& robot, const Settings& settings, Findings& findings);
Finding judge_camera(unsigned number, const std::string& source, const std::string& fault);
/// Empty unless a frame that has just come cannot have been captured when it says.
std::string stamp_fault(Time captured, Time now);
void judge_base(const MotionSettings& settings, const std::string& fault, double volts, Findings& findings);
Finding judge_sound(const SoundSettings& settings, const std::string& fault);

// The team's key.
Finding check_key_file(const NetworkSettings& network);
Finding judge_running_key(const msg::TeamLink& link);
/// Nothing unless datagrams with another key, or none, came between the two readings.
std::optional<Finding> judge_other_keys(const msg::TeamLink& before, const msg::TeamLink& after,
                                        bool misses_a_mate);

/// `expected` may be empty; then any team-mate will do.
void check_team(Remote& network, int robot, bool is_running, const std::vector<int>& expected,
                const Settings& settings, Findings& findings);

}  // namespace oranje::doctor

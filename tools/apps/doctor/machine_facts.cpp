#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <sstream>
#include <thread>

#include "doctor/checks.hpp"
#include "doctor/match_checks.hpp"

namespace oranje::doctor {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code error;
  for (fs::directory_iterator entry{folder, error}, end; !error && entry != end; entry.increment(error))
    entries.push_back(entry->path());
  std::ranges::sort(entries);
  return entries;
}

Words parts_of(const fs::path& file, char separator = '\n') {
  Words parts;
  std::ifstream text{file};
  for (std::string part; std::getline(text, part, separator);) parts.push_back(part);
  return parts;
}

std::string dotted(const sockaddr* address) {
  std::array<char, INET_ADDRSTRLEN> text{};
  if (address != nullptr)
    ::inet_ntop(AF_INET, &reinterpret_cast<const sockaddr_in*>(address)->sin_addr, text.data(), text.size());
  return text.data();
}

std::vector<MachineFacts::Link> links_that_are_up(const fs::path& root) {
  ifaddrs* list = nullptr;
  if (::getifaddrs(&list) != 0) msgbus::throw_errno("cannot list the network interfaces");
  std::vector<MachineFacts::Link> links;
  for (const ifaddrs* entry = list; entry != nullptr; entry = entry->ifa_next) {
    if ((entry->ifa_flags & IFF_UP) == 0 || (entry->ifa_flags & IFF_LOOPBACK) != 0) continue;
    const std::string label = entry->ifa_name;
    const std::string name = label.substr(0, label.find(':'));
    auto link = std::ranges::find(links, name, &MachineFacts::Link::name);
    std::error_code ignored;
    if (link == links.end())
      link = links.insert(link, {name, fs::exists(root / "sys/class/net" / name / "phy80211", ignored)});
    if (entry->ifa_addr != nullptr && entry->ifa_addr->sa_family == AF_INET) {
      link->addresses.push_back(
          {dotted(entry->ifa_addr), dotted(entry->ifa_netmask), dotted(entry->ifa_broadaddr)});
    }
  }
  ::freeifaddrs(list);
  return links;
}

std::vector<MachineFacts::Process> own_programs(const fs::path& root) {
  std::vector<MachineFacts::Process> found;
  for (const fs::path& folder : entries_of(root / "proc")) {
    int pid = 0;
    if (!(std::istringstream{folder.filename()} >> pid)) continue;
    Words arguments = parts_of(folder / "cmdline", '\0');
    if (arguments.size() > 1 && fs::path{arguments[0]}.filename() == "oranje")
      found.push_back({pid, {arguments.begin() + 1, arguments.end()}});
  }
  return found;
}

std::vector<int> open_ports(const fs::path& root) {
  std::vector<int> ports;
  for (const char* table : {"proc/net/tcp", "proc/net/tcp6"}) {
    for (const std::string& line : parts_of(root / table)) {
      std::string row;
      std::string local;
      std::string remote;
      std::string state;
      std::istringstream{line} >> row >> local >> remote >> state;
      // Addresses are in hexadecimal, with each word's bytes reversed.
      const std::string address = local.substr(0, local.find(':'));
      const bool is_loopback = address.ends_with("7F") || address == "00000000000000000000000001000000";
      if (state == "0A" && !is_loopback)
        ports.push_back(std::stoi(local.substr(address.size() + 1), nullptr, 16));
    }
  }
  std::ranges::sort(ports);
  ports.erase(std::unique(ports.begin(), ports.end()), ports.end());
  return ports;
}

double bytes_through(const std::string& interface, const fs::path& root) {
  for (std::string line : parts_of(root / "proc/net/dev")) {
    std::ranges::replace(line, ':', ' ');
    std::istringstream words{line};
    std::string name;
    std::array<double, 9> counts{};
    words >> name;
    for (double& count : counts) words >> count;
    if (name == interface) return counts.front() + counts.back();
  }
  return 0;
}

}  // namespace

bool sleeps_when_shut(const fs::path& root) {
  std::error_code ignored;
  if (!fs::exists(root / "run/systemd/system", ignored) || entries_of(root / "proc/acpi/button/lid").empty())
    return false;
  std::vector<fs::path> files = entries_of(root / "etc/systemd/logind.conf.d");
  std::erase_if(files, [](const fs::path& file) { return file.extension() != ".conf"; });
  files.insert(files.begin(), root / "etc/systemd/logind.conf");
  std::map<std::string, std::string> actions{{"HandleLidSwitch", "suspend"}};
  for (const fs::path& file : files) {
    for (std::string line : parts_of(file)) {
      std::erase_if(line, [](char letter) { return letter == ' ' || letter == '\t' || letter == '\r'; });
      const std::size_t equals = line.find('=');
      if (line.starts_with("HandleLidSwitch") && equals != std::string::npos)
        actions[line.substr(0, equals)] = line.substr(equals + 1);
    }
  }
  return std::ranges::any_of(
      actions, [](const auto& each) { return each.second != "ignore" && each.second != "lock"; });
}

MachineFacts gather_facts(const std::string& interface, const fs::path& root) {
  constexpr std::chrono::seconds counting_time{2};
  MachineFacts facts{links_that_are_up(root), own_programs(root), open_ports(root)};
  for (const fs::path& device : entries_of(root / "dev/input")) {
    if (device.filename().string().starts_with("js")) facts.gamepads.push_back(device.filename());
  }
  const Time began = msgbus::monotonic_now();
  const double bytes_before = bytes_through(interface, root);
  std::this_thread::sleep_for(counting_time);
  facts.kbit_per_second = (bytes_through(interface, root) - bytes_before) * 8 / 1000 /
                          msgbus::to_seconds(msgbus::monotonic_now() - began);
  facts.sleeps_when_shut = sleeps_when_shut(root);
  return facts;
}

}  // namespace oranje::doctor

#include "msgbus/sysv/claim.hpp"

#include <fcntl.h>
#include <sys/msg.h>
#include <sys/stat.h>
#include <zlib.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <thread>
#include <vector>

namespace msgbus {
namespace {

constexpr std::string_view lock_suffix = "lock";
constexpr std::size_t max_bus_name = 48;

bool is_bus_name(const std::string& name) {
  return !name.empty() && name.size() <= max_bus_name && std::ranges::all_of(name, [](unsigned char letter) {
    return (letter < 128 && std::isalnum(letter) != 0) || letter == '-' || letter == '_';
  });
}

// In memory, so that no write waits for a disk, and the same for a service and a login shell.
std::filesystem::path runtime_folder() {
  std::filesystem::path folder = "/dev/shm/msgbus-" + std::to_string(::geteuid());
  if (::mkdir(folder.c_str(), S_IRWXU) != 0 && errno != EEXIST)
    throw_errno("cannot create " + folder.string());
  struct stat info{};
  if (::lstat(folder.c_str(), &info) != 0 || !S_ISDIR(info.st_mode) || info.st_uid != ::geteuid() ||
      (info.st_mode & (S_IRWXG | S_IRWXO)) != 0) {
    throw std::runtime_error{folder.string() + " must be a folder that only you can use; remove it"};
  }
  return folder;
}

std::string stem_of(const Place& place) {
  return place.bus() + '.' + std::to_string(place.address().robot) + '.' +
         std::to_string(place.address().module) + '.';
}

std::optional<Place> place_of_lock(std::string name) {
  std::ranges::replace(name, '.', ' ');
  std::istringstream words{name};
  std::string bus;
  std::string suffix;
  unsigned robot = 0;
  unsigned module = 0;
  if (!(words >> bus >> robot >> module >> suffix) || suffix != lock_suffix || !is_bus_name(bus))
    return std::nullopt;
  return Place{bus, {static_cast<RobotId>(robot), static_cast<ModuleId>(module)}};
}

std::vector<Place> places_with_a_lock_file() {
  std::vector<Place> places;
  for (const auto& entry : std::filesystem::directory_iterator{runtime_folder()}) {
    if (std::optional<Place> place = place_of_lock(entry.path().filename()))
      places.push_back(std::move(*place));
  }
  return places;
}

struct flock whole_file() {
  struct flock lock{};
  lock.l_type = F_WRLCK;
  return lock;
}

FileDescriptor try_lock(const std::filesystem::path& path) {
  while (true) {
    FileDescriptor file{::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR)};
    if (!file) throw_errno("cannot open " + path.string());
    struct flock lock = whole_file();
    if (::fcntl(file.get(), F_OFD_SETLK, &lock) != 0) return FileDescriptor{};
    // The last holder may have removed the file between our opening and locking it.
    struct stat info{};
    if (::fstat(file.get(), &info) == 0 && info.st_nlink > 0) return file;
  }
}

}  // namespace

Place::Place(std::string bus, Address address) : bus_{std::move(bus)}, address_{address} {
  if (!is_bus_name(bus_)) {
    throw std::invalid_argument{"bus name '" + bus_ + "' must be 1 to " + std::to_string(max_bus_name) +
                                " letters, digits, '-' or '_'"};
  }
}

key_t Place::queue_key() const {
  const std::string name = "msgbus." + std::to_string(::geteuid()) + '.' + stem_of(*this);
  const auto key = static_cast<key_t>(::crc32_z(0, reinterpret_cast<const Bytef*>(name.data()), name.size()));
  return key == IPC_PRIVATE ? 1 : key;
}

std::filesystem::path Place::file(std::string_view suffix) const {
  return runtime_folder() / (stem_of(*this) + std::string{suffix});
}

std::filesystem::path Place::create_file(std::string_view suffix) const {
  std::filesystem::path path = file(suffix);
  if (!FileDescriptor{::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR)})
    throw_errno("cannot create " + path.string());
  return path;
}

std::optional<pid_t> Place::holder() const {
  const std::filesystem::path path = file(lock_suffix);
  const FileDescriptor lock_file{::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  struct flock lock = whole_file();
  if (!lock_file || ::fcntl(lock_file.get(), F_OFD_GETLK, &lock) != 0 || lock.l_type == F_UNLCK)
    return std::nullopt;
  pid_t pid = 0;
  std::ifstream{path} >> pid;
  return pid;
}

Claim::Claim(Place place, FileDescriptor lock) : place_{std::move(place)}, lock_{std::move(lock)} {
  remove_belongings();
  std::ofstream{place_.file(lock_suffix)} << ::getpid() << '\n';
}

std::optional<Claim> Claim::take(const Place& place, Duration patience) {
  const Time give_up = monotonic_now() + patience;
  while (true) {
    if (FileDescriptor lock = try_lock(place.file(lock_suffix))) return Claim{place, std::move(lock)};
    if (monotonic_now() >= give_up) return std::nullopt;
    std::this_thread::sleep_for(std::chrono::milliseconds{5});
  }
}

Claim Claim::take_tool(const std::string& bus, RobotId robot) {
  for (ModuleId module = first_tool; module <= last_tool; ++module) {
    if (std::optional<Claim> claim = take({bus, {robot, module}})) return std::move(*claim);
  }
  throw std::runtime_error{"too many tools are attached to robot " + std::to_string(robot) +
                           "; the limit is " + std::to_string(last_tool - first_tool + 1)};
}

Claim::~Claim() {
  if (!lock_) return;
  try {
    remove_belongings();
    std::filesystem::remove(place_.file(lock_suffix));
  } catch (const std::exception&) {
    return;  // the next sweep tries again
  }
}

void Claim::remove_belongings() const {
  const int queue = ::msgget(place_.queue_key(), 0);
  msqid_ds info{};
  if (queue >= 0 && ::msgctl(queue, IPC_STAT, &info) == 0 && info.msg_perm.cuid == ::geteuid()) {
    ::msgctl(queue, IPC_RMID, nullptr);
  }
  const std::string stem = stem_of(place_);
  for (const auto& entry : std::filesystem::directory_iterator{runtime_folder()}) {
    const std::string name = entry.path().filename();
    if (name.starts_with(stem) && name.substr(stem.size()) != lock_suffix) ::unlink(entry.path().c_str());
  }
}

void sweep_abandoned_places() {
  for (const Place& place : places_with_a_lock_file()) Claim::take(place);
}

void sweep_abandoned_places(std::string_view bus) {
  for (const Place& place : places_with_a_lock_file()) {
    if (place.bus() == bus) Claim::take(place);
  }
}

}  // namespace msgbus

#include "host/memo_file.hpp"

#include <fcntl.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include <condition_variable>
#include <cstring>
#include <fstream>
#include <thread>
#include <utility>

#include "host/settings_paths.hpp"

namespace oranje {
namespace {

/// Then come a byte for the length and the bytes. All lies in one sector, which a disk writes whole.
constexpr std::string_view memo_mark = "oranje-memo-1\n";
constexpr std::size_t memo_size = memo_mark.size() + 1 + drivers::Memo::capacity;

class MemoFile : public drivers::Memo {
 public:
  explicit MemoFile(std::filesystem::path path) : path_{std::move(path)} {
    std::string record(memo_size, '\0');
    std::ifstream{path_, std::ios::binary}.read(record.data(), memo_size);
    if (record.starts_with(memo_mark)) {
      found_ = record.substr(memo_mark.size() + 1, static_cast<unsigned char>(record[memo_mark.size()]));
    } else if (record != std::string(memo_size, '\0')) {
      spdlog::error("{}: is not a pose file of this version, so no pose is stored", path_.string());
      return;
    }
    writer_ = std::jthread{[this](const std::stop_token& stop) { keep_writing(stop); }};
  }

  std::string read() override { return found_; }
  void write(const std::string& bytes) override {
    const std::scoped_lock lock{mutex_};
    waiting_ = std::string{memo_mark} + static_cast<char>(bytes.size()) + bytes;
    waiting_.resize(memo_size);
    changed_.notify_one();
  }

 private:
  void keep_writing(const std::stop_token& stop) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds sync_period{250};
    msgbus::FileDescriptor file;
    Clock::time_point synced;
    bool is_dirty = false;
    bool has_warned = false;
    for (bool is_last = false; !is_last;) {
      is_last = stop.stop_requested();
      std::unique_lock lock{mutex_};
      changed_.wait_for(lock, stop, sync_period, [&] { return !waiting_.empty(); });
      const std::string record = std::exchange(waiting_, {});
      lock.unlock();
      if (!record.empty()) {
        if (!file) file = open();
        is_dirty = file && ::pwrite(file.get(), record.data(), memo_size, 0) == std::ssize(record);
        if (!is_dirty && !std::exchange(has_warned, true))
          spdlog::warn("{}: the pose cannot be stored: {}", path_.string(), std::strerror(errno));
      }
      if (is_dirty && Clock::now() - synced >= sync_period) {
        ::fsync(file.get());
        synced = Clock::now();
        is_dirty = false;
      }
    }
  }

  msgbus::FileDescriptor open() const {
    std::error_code ignored;
    create_directories(path_.parent_path(), ignored);
    return msgbus::FileDescriptor{::open(path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR)};
  }

  std::filesystem::path path_;
  std::string found_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::string waiting_;
  std::jthread writer_;
};

}  // namespace

std::filesystem::path state_folder() {
  const char* chosen = std::getenv("XDG_STATE_HOME");
  return (chosen != nullptr && *chosen == '/' ? chosen : with_home("~/.local/state")) / "oranje";
}

std::filesystem::path pose_file(const SupervisorSettings& settings, const msgbus::Place& place) {
  if (!settings.pose_file.empty()) return settings.pose_file;
  return state_folder() / fmt::format("{}-robot{}.pose", place.bus(), place.address().robot);
}

std::unique_ptr<drivers::Memo> open_memo_file(const std::filesystem::path& path) {
  return std::make_unique<MemoFile>(path);
}

}  // namespace oranje

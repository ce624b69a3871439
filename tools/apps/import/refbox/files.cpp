#include "import/refbox/files.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <clocale>
#include <map>
#include <memory>
#include <set>

#include "oranje/base/detail/text.hpp"

namespace oranje::refbox {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t most_unpacked_bytes = std::int64_t{2} << 30U;
constexpr int most_zip_entries = 1000;
constexpr std::size_t block_bytes = 65536;

struct LogName {
  std::string match;
  std::optional<Side> side;
  bool is_packed = false;
};

std::optional<LogName> log_name(const fs::path& path) {
  fs::path name = path.filename();
  const auto strip = [&](std::string_view extension) {
    const bool has_it = in_lower_case(name.extension()) == extension;
    if (has_it) name = name.stem();
    return has_it;
  };
  LogName log{.is_packed = strip(".xz") || strip(".gz")};
  if (name.string().starts_with('.') || !strip(".msl") || strip(".merged")) return std::nullopt;
  if (strip(".a")) {
    log.side = left;
  } else if (strip(".b")) {
    log.side = right;
  }
  log.match = name;
  return log;
}

[[noreturn]] void refuse(const fs::path& path, std::string_view cause) {
  throw std::invalid_argument{fmt::format("{}: {}", path.string(), cause)};
}

constexpr std::string_view no_logs = "has no logs of a referee box, such as 20160703_155014.msl";

/// libarchive drops a name that the locale cannot spell.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    ::uselocale(before_);
    if (own_ != nullptr) ::freelocale(own_);
  }

 private:
  locale_t own_ = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t before_ = ::uselocale(own_);
};

class Unpacker {
 public:
  Unpacker(const Opener& open, Notes& notes) : open_{open}, notes_{notes} {}

  void read_file(const fs::path& path, std::optional<Side> side) {
    archive_.reset(::archive_read_new());
    ::archive_read_support_filter_xz(archive_.get());
    ::archive_read_support_filter_gzip(archive_.get());
    ::archive_read_support_format_raw(archive_.get());
    ::archive_read_support_format_empty(archive_.get());
    const int status = open_archive(path) ? next_entry() : ARCHIVE_FATAL;
    if (status == ARCHIVE_OK) {
      const bool is_plain = ::archive_filter_code(archive_.get(), 0) == ARCHIVE_FILTER_NONE;
      pour(path, is_plain ? static_cast<std::int64_t>(fs::file_size(path)) : 0, open_(side, path));
    } else if (status != ARCHIVE_EOF) {
      notes_.push_back(fmt::format("{}: cannot be read ({}), and is left out", path.string(), problem()));
    }
  }

  void read_zip(const fs::path& path) {
    const Utf8Locale locale;
    archive_.reset(::archive_read_new());
    ::archive_read_support_format_zip(archive_.get());
    if (!open_archive(path)) refuse(path, fmt::format("is not a folder, a log or a zip ({})", problem()));
    int entries = 0;
    int status = ARCHIVE_OK;
    bool is_whole = true;
    while ((status = next_entry()) == ARCHIVE_OK || status == ARCHIVE_WARN) {
      if (++entries > most_zip_entries) refuse(path, fmt::format("holds over {} files", most_zip_entries));
      is_whole = read_zip_entry(path);
    }
    if (seen_.empty()) refuse(path, status == ARCHIVE_EOF ? no_logs : "is cut off before its first log");
    if (status != ARCHIVE_EOF && is_whole)
      notes_.push_back(path.string() + ": is cut off or damaged after a whole file; any others are lost");
  }

 private:
  bool open_archive(const fs::path& path) {
    return ::archive_read_open_filename(archive_.get(), path.c_str(), block_bytes) == ARCHIVE_OK;
  }
  int next_entry() { return ::archive_read_next_header(archive_.get(), &entry_); }
  std::string problem() const {
    const char* text = ::archive_error_string(archive_.get());
    return as_label(text != nullptr ? text : "it ends too soon");
  }

  bool read_zip_entry(const fs::path& zip) {
    const char* stored = ::archive_entry_pathname(entry_);
    const fs::path inner = fs::path{stored != nullptr ? stored : ""}.filename();
    const std::string name = fmt::format("{}({})", zip.string(), as_label(inner.string()));
    const std::optional<LogName> log = log_name(inner);
    // Other files count too: without the zip's index, the only way past one is to unpack it.
    if (!log || ::archive_entry_filetype(entry_) != AE_IFREG)
      return pour(name, ::archive_entry_size(entry_), [](std::string_view) {});
    if (log->is_packed) refuse(name, "is packed twice; unpack the zip, and give its folder");
    if (::archive_entry_is_encrypted(entry_) != 0) refuse(name, "has a password; unpack the zip first");
    if (seen_.empty()) match_ = log->match;
    if (log->match != match_ || !seen_.insert(log->side).second)
      refuse(zip, "holds more than one match; unpack it, and give one match's .msl file");
    return pour(name, ::archive_entry_size(entry_), open_(log->side, name));
  }

  bool pour(const std::string& name, std::int64_t declared_bytes, const Consumer& consume) {
    const auto require_room = [&](std::int64_t bytes) {
      if (bytes > most_unpacked_bytes - unpacked_) refuse(name, "takes the match past 2 GiB when unpacked");
    };
    require_room(declared_bytes);
    const void* block = nullptr;
    std::size_t size = 0;
    la_int64_t offset = 0;
    int status = ARCHIVE_OK;
    while ((status = ::archive_read_data_block(archive_.get(), &block, &size, &offset)) != ARCHIVE_EOF) {
      // A wrong checksum is only a warning, and comes with the last block.
      if (status < ARCHIVE_WARN) break;
      require_room(static_cast<std::int64_t>(size));
      unpacked_ += static_cast<std::int64_t>(size);
      if (size > 0) consume({static_cast<const char*>(block), size});
      if (status != ARCHIVE_OK) break;
    }
    if (status == ARCHIVE_EOF) return true;
    notes_.push_back(fmt::format("{}: is cut off or damaged ({}); read as far as it goes", name, problem()));
    return false;
  }

  const Opener& open_;
  Notes& notes_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{nullptr, ::archive_read_free};
  archive_entry* entry_ = nullptr;
  std::int64_t unpacked_ = 0;
  std::string match_;
  std::set<std::optional<Side>> seen_;
};

struct Listing {
  std::map<std::string, std::map<std::optional<Side>, fs::path>> matches;
  std::set<fs::path> zips;
};

Listing list_folder(const fs::path& folder) {
  Listing listing;
  std::error_code error;
  const fs::directory_iterator entries{folder, error};
  if (error) refuse(folder, error.message());
  for (const fs::directory_entry& entry : entries) {
    if (!entry.is_regular_file(error)) continue;
    if (in_lower_case(entry.path().extension()) == ".zip") listing.zips.insert(entry);
    if (const std::optional<LogName> log = log_name(entry)) {
      fs::path& chosen = listing.matches[log->match][log->side];
      if (chosen.empty() || !log->is_packed) chosen = entry;
    }
  }
  return listing;
}

}  // namespace

void read_files(const fs::path& source, const Opener& open, Notes& notes) {
  std::error_code error;
  const fs::file_status status = fs::status(source, error);
  if (error) refuse(source, error.message());
  if (fs::is_other(status)) refuse(source, "is not a folder, a log or a zip");
  Unpacker unpacker{open, notes};
  const bool is_folder = fs::is_directory(status);
  const std::optional<LogName> named = is_folder ? std::nullopt : log_name(source);
  if (!is_folder && !named) return unpacker.read_zip(source);

  auto [matches, zips] = list_folder(is_folder                  ? source
                                     : source.has_parent_path() ? source.parent_path()
                                                                : ".");
  if (named) std::erase_if(matches, [&](const auto& each) { return each.first != named->match; });
  if (matches.empty() && zips.size() == 1) return unpacker.read_zip(*zips.begin());
  if (matches.empty() && zips.empty()) refuse(source, no_logs);
  if (matches.size() != 1) {
    const fs::path example = matches.empty() ? *zips.begin() : matches.begin()->second.begin()->second;
    refuse(source, fmt::format("holds {} matches; give one of them, such as {}",
                               matches.empty() ? zips.size() : matches.size(), example.string()));
  }
  for (const auto& [side, path] : matches.begin()->second) unpacker.read_file(path, side);
}

}  // namespace oranje::refbox

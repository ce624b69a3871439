#include "apps/pending_file.hpp"

#include <unistd.h>

#include <cstring>
#include <fstream>
#include <stdexcept>

namespace oranje {

PendingFile::PendingFile(const std::filesystem::path& destination)
    : destination_{destination}, path_{destination} {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::file_status status = fs::status(destination, ignored);
  if (fs::is_directory(status))
    throw std::invalid_argument{destination.string() + ": is a folder, not a file"};
  if (fs::is_other(status)) return;
  if (fs::exists(status)) destination_ = fs::canonical(destination);  // a link stays a link
  path_ = destination_.string() + '.' + std::to_string(::getpid()) + ".part";
  if (!std::ofstream{path_}) {
    throw std::invalid_argument{destination.string() + ": cannot be written: " + std::strerror(errno)};
  }
}

PendingFile::~PendingFile() {
  std::error_code ignored;
  if (path_ != destination_) std::filesystem::remove(path_, ignored);
}

void PendingFile::commit() {
  if (path_ != destination_) std::filesystem::rename(path_, destination_);
}

void write_whole_file(const std::filesystem::path& destination, std::string_view content) {
  PendingFile pending{destination};
  std::ofstream file{pending.path(), std::ios::binary};
  file << content;
  file.close();
  if (!file) throw std::runtime_error{destination.string() + ": cannot be written: " + std::strerror(errno)};
  pending.commit();
}

}  // namespace oranje

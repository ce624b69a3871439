#pragma once

#include <map>

#include "msgbus/sysv/file_descriptor.hpp"
#include "tuning/trials.hpp"

namespace oranje::tuning {

/// Every outcome of one search, on disk as soon as it is known. The search follows from them, so it can
/// resume.
class Journal {
 public:
  /// Throws std::invalid_argument if the file is in use, or is not of the search with this fingerprint.
  Journal(std::filesystem::path file, std::uint32_t fingerprint);

  std::size_t size() const { return outcomes_.size(); }
  const Outcome* find(const Trial& trial) const;
  void add(const Trial& trial, const Outcome& outcome);

 private:
  void append(const std::string& text) const;

  std::filesystem::path path_;
  std::uint32_t fingerprint_;
  msgbus::FileDescriptor file_;
  std::map<std::string, Outcome> outcomes_;
};

}  // namespace oranje::tuning

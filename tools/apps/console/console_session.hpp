#pragma once

#include <filesystem>

#include "console/server/server.hpp"
#include "console/source.hpp"

namespace oranje::console {

/// Answers the page. A request is {"id", "do", ...}, and its answer {"id", "result"} or {"id", "error"}.
class ConsoleSession {
 public:
  ConsoleSession(Source& source, const Access& access, std::filesystem::path label_folder)
      : source_{source}, access_{access}, label_folder_{std::move(label_folder)} {}

  void answer(const std::string& text, Visitor& visitor, const Server::Send& send);

 private:
  void dispatch(const Json& request, Visitor& visitor, const Reply& reply);
  Json save_frame(const Json& request, const Focus& focus) const;

  Source& source_;
  const Access& access_;
  std::filesystem::path label_folder_;
};

}  // namespace oranje::console

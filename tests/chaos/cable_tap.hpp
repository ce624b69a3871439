#pragma once

#include <memory>
#include <string_view>

namespace oranje::chaos {

/// Reads along with a motor board, with code that is not the board's.
class CableTap {
 public:
  /// `driver` is "scout" or "odrive".
  static std::unique_ptr<CableTap> of(std::string_view driver);
  virtual ~CableTap() = default;

  struct Heard {
    bool anything = false;
    bool told_to_turn = false;
  };
  virtual Heard take(std::string_view bytes) = 0;
  /// Its watchdog has run out.
  virtual void time_out() = 0;
  virtual bool is_driven() const = 0;
  /// Seconds of silence; 0 for none.
  virtual double watchdog() const = 0;
};

}  // namespace oranje::chaos

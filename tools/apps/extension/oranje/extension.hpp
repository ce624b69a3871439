// A module or base driver as a program of its own, which talks in JSON. It needs C++17 and nothing else.
// Later releases only add to it, so a program that was built against this one keeps running.
#pragma once

#include <functional>
#include <memory>
#include <string>

#pragma GCC visibility push(default)
namespace oranje::extension {

/// A module's line to its robot. Messages go by the names and in the JSON of `oranje bus`.
/// All handlers run on one thread, and must return within a fraction of a second.
/// An unknown name or wrong JSON throws std::invalid_argument; a call up the layers, std::logic_error.
class Robot {
 public:
  using MessageHandler = std::function<void(const std::string& json)>;
  /// `json` is empty if there is a `failure`.
  using AnswerHandler = std::function<void(const std::string& json, const std::string& failure)>;
  /// `state` is started, and then or only one of done, refused, aborted and timed_out.
  using ReportHandler = std::function<void(const std::string& state, const std::string& reason)>;

  int number() const;
  /// The robot's clock, as in the messages' time_ns. Any other clock would spoil replay.
  long long now_ns() const;
  bool playing() const;

  void every(double seconds, std::function<void()> handler);
  /// A notification, or the team-mates' broadcasts if this module is their owner.
  /// "GameState" gives each new command of the referee, and can be asked for too.
  void subscribe(const std::string& message, MessageHandler handler);
  void ask(const std::string& message, const std::string& query_json, AnswerHandler handler);
  void order(const std::string& message, const std::string& json, ReportHandler handler = {});
  /// For a module that replaces the message's owner.
  void publish(const std::string& message, const std::string& json);

  struct Parts;
  explicit Robot(std::unique_ptr<Parts> parts);
  ~Robot();

 private:
  std::unique_ptr<Parts> parts_;
};

/// The whole of `main` for a module. `set_up` registers its handlers.
int run_module(int argc, char** argv, const std::function<void(Robot&)>& set_up);

struct Velocity {
  double forward = 0;  ///< m/s
  double left = 0;     ///< m/s
  double turn = 0;     ///< rad/s, counter-clockwise
};

struct Reading {
  Velocity travelled;  ///< metres and radians since the last new reading
  Velocity velocity;
  double battery_volts = 0;  ///< 0 if unknown
  bool is_new = false;       ///< false while the board has said nothing
  std::string fault;         ///< what keeps the base from driving
};

/// A motor board. No call may block. Arm the board's own watchdog, and feed it only from these calls.
class Base {
 public:
  virtual ~Base() = default;
  /// Holds until the next call. It is within the limits of the settings, and zero when commands have ceased.
  virtual void drive(Velocity velocity) = 0;
  /// Called at motion.rate.
  virtual Reading read() = 0;
};

/// The whole of `main` for the motion module with your base. `open` is given motion.port.
int run_base(int argc, char** argv,
             const std::function<std::unique_ptr<Base>(const std::string& port)>& open);

}  // namespace oranje::extension
#pragma GCC visibility pop

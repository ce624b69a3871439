// Two further modules for each robot: extra1 gives orders that all differ, and extra2 carries them out.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/msg.h>

#include <cstdlib>

#include "environment.hpp"
#include "host/daemon.hpp"
#include "msgbus/sysv/file_descriptor.hpp"
#include "oranje/messages/module.hpp"
#include "oranje/messages/play.pb.h"
#include "simulator/settings.hpp"

namespace oranje::chaos {
namespace {

constexpr msgbus::ModuleId giver = module_id::first_extra;
constexpr msgbus::ModuleId taker = module_id::first_extra + 1;

class Probe : public Module {
 public:
  explicit Probe(ModuleContext& context) : node_{context.node()} {
    if (!journal_) msgbus::throw_errno(journal_variable);
    if (sabotage_) leak();
    if (node_.address().module == giver) {
      const int robots = context.settings<SimulatorSettings>().team_size;
      node_.every(std::chrono::milliseconds{200}, [this, robots](Time) {
        const msgbus::RobotId self = node_.address().robot;
        for (const int robot : {int{self}, self % robots + 1})
          give(fmt::format("{:x}-{}", node_.seed(), ++given_), static_cast<msgbus::RobotId>(robot));
      });
      return;
    }
    // In place of the host's handler.
    node_.on_order<msg::ChangeSettings>([this](const msg::ChangeSettings& order, Time) {
      for (const std::string& name : order.assignments()) note("carried_out", name);
      return msgbus::Verdict::accept();
    });
  }

 private:
  // The time-out outlasts a restart, so that repeats meet the taker's successor.
  void give(const std::string& name, msgbus::RobotId robot) {
    msg::ChangeSettings order;
    order.add_assignments(name);
    const auto on_report = [this, name](const msgbus::OrderReport& report, Time) {
      note(to_string(report.state), name);
    };
    const msgbus::CallOptions call{{robot, taker}, std::chrono::seconds{3}};
    node_.order(order, on_report, call);
    if (sabotage_) node_.order(order, {}, call);
  }

  void note(std::string_view what, const std::string& name) const {
    const std::string line = fmt::format("{} {}\n", what, name);
    if (::write(journal_.get(), line.data(), line.size()) < 0) msgbus::throw_errno(journal_variable);
  }

  void leak() {
    ::msgget(IPC_PRIVATE, IPC_CREAT | S_IRUSR);
    if (::fork() == 0) ::execlp("sleep", "sleep", "600", nullptr);
    node_.every(std::chrono::milliseconds{100}, [this](Time) { hoard_.emplace_back(100'000, 'x'); });
  }

  msgbus::Node& node_;
  msgbus::FileDescriptor journal_{::open(std::getenv(journal_variable), O_WRONLY | O_APPEND | O_CLOEXEC)};
  bool sabotage_ = std::getenv(sabotage_variable) != nullptr;
  unsigned given_ = 0;
  std::vector<std::string> hoard_;
};

}  // namespace
}  // namespace oranje::chaos

int main(int argc, char** argv) {
  return oranje::run_daemon(argc, argv, msgbus::any_module, [](oranje::ModuleContext& context) {
    return std::make_unique<oranje::chaos::Probe>(context);
  });
}

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "chaos/faults.hpp"
#include "chaos/sandbox.hpp"
#include "chaos/trial.hpp"
#include "host/program.hpp"

namespace oranje::chaos {
namespace {

constexpr int exit_skipped = 77;
volatile std::sig_atomic_t was_interrupted = 0;

int run_inside(const Setup& setup, bool keeps_folder) {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { was_interrupted = 1; });
  start_text_log("chaos", "warning");
  const Verdict verdict = run_trial(setup, [] { return was_interrupted != 0; });
  std::cout << verdict.json() << '\n';
  const bool is_as_hoped = setup.sabotage ? verdict.all_failed() : verdict.all_passed();
  if (keeps_folder || !is_as_hoped) {
    std::cerr << "The robots' text logs are in " << setup.folder.string() << '\n';
  } else {
    execute({"sh", "-c", R"(umount "$0"/robot*/disk "$0"/robot*/network && rm -r "$0")", setup.folder});
  }
  return is_as_hoped ? 0 : exit_failure;
}

std::filesystem::path new_folder(const std::string& wanted) {
  if (wanted.empty()) {
    std::string name = std::filesystem::temp_directory_path() / "oranje-chaos-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) msgbus::throw_errno("cannot make " + name);
    return name;
  }
  if (!std::filesystem::create_directories(wanted)) throw std::invalid_argument{wanted + ": exists already"};
  return std::filesystem::absolute(wanted);
}

int chaos_main(int argc, char** argv) {
  CLI::App app{"Deals seeded faults to a team of real processes, and checks what must always hold.", "chaos"};
  Setup setup;
  std::string out;
  std::string inside;
  app.add_option("--seed", setup.seed, "Fixes the faults and their order")->capture_default_str();
  app.add_option("--league", setup.league, "With Scouts, or with omni robots on ODrives")
      ->check(CLI::IsMember({"classic", "msl"}))
      ->capture_default_str();
  app.add_option("--duration", setup.duration, "Seconds; each fault comes at least once all the same")
      ->check(CLI::Range(0, 86400))
      ->capture_default_str();
  app.add_option("--slack", setup.slack, "Seconds added to each time limit, for a slow machine")
      ->check(CLI::Range(0.0, 10.0))
      ->capture_default_str();
  Words faults;
  for (const Fault& fault : all_faults()) faults.emplace_back(fault.name);
  app.add_option("--only", setup.only, "Deal just these faults")
      ->delimiter(',')
      ->check(CLI::IsMember(faults));
  app.add_flag("--sabotage", setup.sabotage, "Break what each check guards, and succeed if they all notice");
  app.add_option("--out", out, "Keep the robots' text logs in this new folder")->type_name("DIR");
  app.add_option("--inside", inside)->group("");
  return run_program(app, argc, argv, [&] {
    setup.folder = inside;
    for (const Fault& fault : all_faults()) {
      if (fault.needs_msl && !setup.is_msl() && std::ranges::count(setup.only, fault.name) > 0)
        throw std::invalid_argument{std::string{fault.name} + " needs --league msl"};
    }
    if (!inside.empty()) return run_inside(setup, !out.empty());
    // Debian keeps ip here, off a user's PATH.
    const char* path = std::getenv("PATH");
    ::setenv("PATH", fmt::format("{}:/usr/sbin:/sbin", path != nullptr ? path : "/usr/bin:/bin").c_str(), 1);
    if (!can_make_sandbox()) {
      std::cerr << "chaos: this needs iproute2, and a kernel that gives users namespaces and veth devices\n";
      return exit_skipped;
    }
    Words command{argv, argv + argc};
    command.front() = beside_this_program("chaos");
    command.push_back("--inside=" + new_folder(out).string());
    enter_sandbox(command);
  });
}

}  // namespace
}  // namespace oranje::chaos

int main(int argc, char** argv) { return oranje::chaos::chaos_main(argc, argv); }

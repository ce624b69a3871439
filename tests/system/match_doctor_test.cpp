#include <gmock/gmock.h>

#include "doctor/match_checks.hpp"
#include "host/program.hpp"
#include "host/settings.hpp"
#include "system/harness.hpp"

namespace oranje::system {
namespace {

using doctor::Level;
using doctor::Machine;
using testing::ElementsAre;
using testing::IsEmpty;

Settings of_team_63(const Words& changes = {}) {
  return load_settings({{"leagues/msl"},
                        Words{"network.team_number=63", "network.interface=team0", "station.robots=6",
                              "station.refbox=172.16.1.2"} +
                            changes});
}

class MatchDoctor : public testing::Test {
 protected:
  /// The checks at that level. Each must say how to put it right.
  Words found(const Words& changes = {}, Machine machine = Machine::robot,
              Level level = Level::failed) const {
    Words checks;
    for (const doctor::Finding& each : doctor::judge_for_match(of_team_63(changes), machine, facts)) {
      EXPECT_EQ(each.level == Level::ok, each.fix.empty()) << each.check;
      if (each.level == level) checks.push_back(each.check);
    }
    return checks;
  }

  doctor::MachineFacts facts{
      .links = {{"team0", false, {{"172.16.63.11", "255.255.0.0", "172.16.255.255"}}}}};
};

TEST(TeamNumber, GivesGroupAndPeersButChangesNoOtherSetting) {
  EXPECT_EQ(Settings{}.get<NetworkSettings>().group(), "239.255.20.1");
  EXPECT_EQ(gateway_config(of_team_63({"network.interface=lo"}).get<NetworkSettings>()).multicast_group,
            "224.16.32.63");
  EXPECT_EQ(of_team_63({"network.multicast_group=239.1.1.1"}).get<NetworkSettings>().group(), "239.1.1.1");
  EXPECT_THAT(
      of_team_63({"network.peers=['11', '12:5', '192.0.2.1']"}).get<NetworkSettings>().peer_addresses(),
      ElementsAre("172.16.63.11", "172.16.63.12:5", "192.0.2.1"));
}

TEST_F(MatchDoctor, PassesWhatTheBookAllows) {
  for (const Machine machine : {Machine::robot, Machine::base_station}) {
    EXPECT_THAT(found({}, machine), IsEmpty());
    EXPECT_THAT(found({}, machine, Level::warning), IsEmpty());
  }
}

TEST_F(MatchDoctor, NamesEachForbiddenSetting) {
  EXPECT_THAT(found({"network.team_number=0"}), ElementsAre("team number", "addresses", "group"));
  EXPECT_THAT(found({"network.team_number=64"}), ElementsAre("addresses"));
  EXPECT_THAT(found({"network.multicast_group=224.16.32.64"}), ElementsAre("group"));
  EXPECT_THAT(found({"network.peers=['172.16.6.3']"}), ElementsAre("addresses"));
  EXPECT_THAT(found({"network.peers=['255']"}), ElementsAre("broadcast"));
  EXPECT_THAT(found({"network.peers=['1','2','3','4','5','6','100']"}), ElementsAre("bandwidth"));
  EXPECT_THAT(found({"network.interface=lo"}), ElementsAre("addresses", "commands"));
  EXPECT_THAT(found({"supervisor.base_station_timeout=0"}), ElementsAre("whistle"));
}

TEST_F(MatchDoctor, BaseStationMayHaveOnlyItsCable) {
  facts.links.push_back({"eth1", false, {{"192.0.2.1", "255.255.255.0"}}});
  EXPECT_THAT(found({}, Machine::robot, Level::warning), ElementsAre("interfaces"));
  EXPECT_THAT(found({}, Machine::base_station), ElementsAre("interfaces"));
  facts.links.back() = {"wlan0", true};
  EXPECT_THAT(found({}, Machine::base_station), ElementsAre("interfaces"));
  facts.links.pop_back();
  facts.links[0].is_wireless = true;
  facts.links[0].addresses[0].mask = "255.255.255.0";
  EXPECT_THAT(found(), IsEmpty());
  EXPECT_THAT(found({}, Machine::base_station), ElementsAre("addresses", "interfaces"));
}

TEST_F(MatchDoctor, NamesTrafficAndEachWayForAPersonToCommand) {
  facts.kbit_per_second = 2300;
  facts.own_programs = {{7, {"run"}}, {8, {"base"}}, {9, {"console"}}};
  facts.gamepads = {"js0"};
  facts.open_ports = {22};
  EXPECT_THAT(found(), ElementsAre("bandwidth", "commands", "commands"));
  EXPECT_THAT(found({}, Machine::robot, Level::warning), ElementsAre("commands"));
}

TEST_F(MatchDoctor, LaptopMustStayAwakeWhenItIsShut) {
  const support::Scratch root;
  root.write("run/systemd/system/x", "");
  EXPECT_FALSE(doctor::sleeps_when_shut(root.path()));
  root.write("proc/acpi/button/lid/LID0/state", "");
  root.write("etc/systemd/logind.conf", "#HandleLidSwitch=ignore\n");
  facts.sleeps_when_shut = doctor::sleeps_when_shut(root.path());
  EXPECT_THAT(found({}, Machine::base_station), ElementsAre("lid"));
  root.write("etc/systemd/logind.conf.d/match.conf", "[Login]\nHandleLidSwitch = ignore\n");
  EXPECT_FALSE(doctor::sleeps_when_shut(root.path()));
}

TEST_F(MatchDoctor, ReadsARunningStationAndItsComputerInANamespace) {
  const Words sandbox{"unshare", "--map-root-user", "--net",        "--mount", "--ipc", "--pid",
                      "--fork",  "--kill-child",    "--mount-proc", "sh",      "-ec"};
  const std::string wiring = "mount -t tmpfs none /dev/shm; ip link add team0 type veth peer name other0";
  if (run(sandbox + Words{wiring}).status != 0) GTEST_SKIP() << "namespaces cannot be made here";
  const support::Scratch scratch;
  const std::string script = wiring + R"(
    cd "$1"; ip address add 172.16.63.100/16 dev team0
    for link in lo team0 other0; do ip link set $link up; done
    "$0" key team.key >&2
    "$0" base --config leagues/msl --set network.interface=team0 --set network.team_number=63 \
      --set network.key_file=team.key --set station.match_file=match.json &
    until [ -e match.json ]; do kill -0 $!; sleep 0.1; done
    "$0" doctor --match --json || true
    ip address add 192.0.2.1/24 dev other0
    "$0" console --listen 0.0.0.0 > url &
    until [ -s url ]; do kill -0 $!; sleep 0.1; done
    "$0" doctor --match --json)";
  const Outcome outcome = run(sandbox + Words{script} + oranje({scratch.path()}));
  EXPECT_EQ(outcome.status, 1) << outcome.errors;
  std::vector<Words> faults;
  for (const Json& report : outcome.lines()) {
    faults.emplace_back();
    for (const Json& each : report.at("checks")) {
      const std::string check = each.at("check");
      if (each.at("level") != "ok" && check != "linger" && check != "lid") faults.back().push_back(check);
    }
  }
  EXPECT_THAT(faults, ElementsAre(ElementsAre("referee box"),
                                  ElementsAre("interfaces", "commands", "commands", "referee box")))
      << outcome.out;
}

}  // namespace
}  // namespace oranje::system

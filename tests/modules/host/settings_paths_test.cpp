#include "host/settings_paths.hpp"

#include <gmock/gmock.h>
#include <sys/stat.h>

#include "host/settings_files.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje {
namespace {

namespace fs = std::filesystem;

/// The user is at home in the scratch folder, works in its "desk", and keeps the settings in its "robot".
class SettingsPaths : public testing::Test {
 protected:
  SettingsPaths() {
    fs::create_directory(home / "desk");
    fs::current_path(home / "desk");
    ::setenv("HOME", home.c_str(), 1);
  }
  ~SettingsPaths() override {
    fs::current_path(earlier_folder_);
    ::setenv("HOME", earlier_home_.c_str(), 1);
  }

  static std::string value_in(Settings settings, const std::string& key) {
    const Declarations declared = settings.bind();
    return *std::get<std::string*>(std::ranges::find(declared.all(), key, &Setting::key)->value);
  }
  std::string loaded(const std::string& key, const std::string& written) const {
    scratch.write("robot/robot.toml", key + " = '" + written + "'\n");
    return value_in(laid_over({{"../robot/robot.toml"}}), key);
  }

  support::Scratch scratch;
  const fs::path home = fs::canonical(scratch.path());

 private:
  fs::path earlier_folder_ = fs::current_path();
  std::string earlier_home_ = with_home("~/");
};

TEST_F(SettingsPaths, EachMayStartAtItsFileAtHomeOrAtTheCurrentFolder) {
  scratch.write("robot/parts/beside", "");
  scratch.write("desk/parts/here", "");
  for (const char* key :
       {"camera.calibration", "camera3.calibration", "camera2.source", "vision.source", "motion.port",
        "kicker.port", "network.key_file", "programs.extra1", "simulator.robot"}) {
    EXPECT_EQ(loaded(key, "parts/beside"), home / "robot/parts/beside") << key;
    EXPECT_EQ(loaded(key, "parts/here"), home / "desk/parts/here") << key;
    EXPECT_EQ(loaded(key, "~/any"), home / "any") << key;
    EXPECT_EQ(loaded(key, "missing"), "missing") << key;
    EXPECT_EQ(loaded(key, ""), "") << key;
  }
}

TEST_F(SettingsPaths, OneInAnIncludedFileStartsAtThatFile) {
  scratch.write("lenses/front.yaml", "");
  scratch.write("lenses/front.toml", "camera.calibration = 'front.yaml'");
  scratch.write("robot/robot.toml", "include = ['~/lenses/front.toml']");
  EXPECT_EQ(value_in(laid_over({{"~/robot/robot.toml"}}), "camera.calibration"), home / "lenses/front.yaml");
}

TEST_F(SettingsPaths, OneAfterSetStartsAtTheCurrentFolder) {
  scratch.write("desk/front.yaml", "");
  EXPECT_EQ(value_in(laid_over({{}, {"camera.calibration=front.yaml"}}), "camera.calibration"),
            home / "desk/front.yaml");
}

TEST_F(SettingsPaths, ANamesakeInTheCurrentFolderIsRefusedUnlessItIsACopy) {
  scratch.write("robot/front.yaml", "new");
  scratch.write("desk/front.yaml", "new");
  EXPECT_EQ(loaded("camera.calibration", "front.yaml"), home / "robot/front.yaml");
  scratch.write("desk/front.yaml", "old");
  EXPECT_THAT(support::refusal_of([&] { loaded("camera.calibration", "front.yaml"); }),
              testing::AllOf(testing::HasSubstr("robot.toml:1: camera.calibration"),
                             testing::HasSubstr("robot/front.yaml"), testing::HasSubstr("desk/front.yaml")));
}

TEST_F(SettingsPaths, AnInterfaceIsNotTakenForAFileOfItsName) {
  scratch.write("robot/can0", "");
  EXPECT_EQ(loaded("motion.port", "can0"), "can0");
  ASSERT_EQ(::mkfifo((home / "robot/kicks").c_str(), 0600), 0);
  EXPECT_EQ(loaded("kicker.port", "kicks"), home / "robot/kicks");
}

TEST_F(SettingsPaths, AFileOfAnotherComputersLogIsSoughtInTheCurrentFolder) {
  const auto found = [](const std::string& logged) {
    return value_in(with_files_found_here(parse_settings("camera.calibration = '" + logged + "'", "log")),
                    "camera.calibration");
  };
  const std::string still_there = scratch.write("robot/front.yaml", "");
  scratch.write("desk/front.yaml", "");
  scratch.write("desk/lenses/front.yaml", "");
  EXPECT_EQ(found(still_there), still_there);
  EXPECT_EQ(found("front.yaml"), "front.yaml");
  EXPECT_EQ(found(home / "gone/lenses/front.yaml"), "lenses/front.yaml");
}

}  // namespace
}  // namespace oranje

#include <nlohmann/json.hpp>
#include <set>

#include "calibration/overlay.hpp"
#include "cli/options.hpp"
#include "drivers/camera/folder_camera.hpp"
#include "host/pending_file.hpp"
#include "vision/detector.hpp"
#include "vision/files/images.hpp"

namespace oranje::cli {
namespace {

using Detection = nlohmann::ordered_json;

double to_places(double value, int places) {
  return std::round(value * std::pow(10, places)) / std::pow(10, places);
}

Detection json_of(const SeenObject& object) {
  return {{"cx", to_places(object.box.centre.x, 1)},     {"cy", to_places(object.box.centre.y, 1)},
          {"w", to_places(object.box.width, 1)},         {"h", to_places(object.box.height, 1)},
          {"x", to_places(object.position.x, 3)},        {"y", to_places(object.position.y, 3)},
          {"sigma", to_places(object.spread.sigma(), 3)}};
}

Detection json_of(const std::string& image, const drivers::Picture& picture, const Percepts& percepts) {
  Detection line{
      {"image", image}, {"width", picture.width + (picture.lost_column ? 1 : 0)}, {"height", picture.height}};
  for (const char* list : {"balls", "obstacles", "goals", "edges"}) line[list] = Detection::array();
  for (const SeenObject& ball : percepts.balls) line["balls"].push_back(json_of(ball));
  for (const SeenObject& obstacle : percepts.obstacles) {
    line["obstacles"].emplace_back(json_of(obstacle))["marker"] =
        std::array{"unknown", "cyan", "magenta"}[static_cast<std::size_t>(obstacle.marker)];
  }
  for (const SeenGoal& goal : percepts.goals) {
    line["goals"].push_back({{"colour", goal.colour == GoalColour::blue ? "blue" : "yellow"},
                             {"left_bearing", to_places(goal.left_bearing, 3)},
                             {"right_bearing", to_places(goal.right_bearing, 3)}});
  }
  for (const auto [edge, position] : percepts.edges) {
    line["edges"].push_back(
        {{"edge", std::array{"line", "wall", "blue_goal", "yellow_goal"}[static_cast<std::size_t>(edge)]},
         {"x", to_places(position.x, 3)},
         {"y", to_places(position.y, 3)}});
  }
  line["wall_ahead"] = percepts.wall_ahead;
  line["ball_held"] = percepts.ball_held;
  return line;
}

class Detecting {
 public:
  Detecting(const vision::Config& settings, int camera, std::filesystem::path overlays)
      : detector_{settings, camera == 1 ? settings.camera : settings.further_cameras.at(camera - 2).camera},
        overlays_{std::move(overlays)} {
    make_folders(overlays_);
  }

  void look_at(const std::filesystem::path& image) {
    const drivers::Picture picture = vision::read_picture(image);
    const drivers::Frame frame = picture.view({});
    try {
      // Images need not follow each other in time, so each is judged in its own light.
      detector_.light() = {};
      const Percepts& percepts = detector_.detect(frame);
      std::cout << json_of(image, picture, percepts).dump(-1, ' ', false, Detection::error_handler_t::replace)
                << '\n';
      if (overlays_.empty()) return;
      const std::vector<std::uint8_t> jpeg =
          vision::opencv().draw(picture, vision::overlay_of(detector_.survey(frame), percepts));
      write_whole_file(overlay_for(image), {reinterpret_cast<const char*>(jpeg.data()), jpeg.size()});
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument{image.string() + ": " + error.what()};
    }
  }

 private:
  // Images from different folders may have the same name.
  std::filesystem::path overlay_for(const std::filesystem::path& image) {
    std::string name = image.stem().string() + "-overlay.jpg";
    for (int n = 2; !names_.insert(name).second; ++n)
      name = fmt::format("{}-overlay-{}.jpg", image.stem().string(), n);
    return overlays_ / name;
  }

  vision::Detector detector_;
  std::filesystem::path overlays_;
  std::set<std::string> names_;
};

}  // namespace

Action detect_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    std::vector<std::string> images;
    std::string overlays;
    int camera = 1;
  };
  const auto options = std::make_shared<Options>();
  command.add_option("IMAGE", options->images, "JPEG, PNG, BMP or PPM files, or folders of them")->required();
  command.add_option("--overlay", options->overlays, "Draw what was seen into this folder")->type_name("DIR");
  command.add_option("--camera", options->camera, "Which of the robot's cameras took them")
      ->type_name("N")
      ->check(number_within(1, 4));
  add_settings_options(command, options->common);
  return [options] {
    Detecting detecting{load_settings(options->common.settings), options->camera, options->overlays};
    int status = 0;
    const auto or_skip = [&](const auto& act) {
      try {
        act();
      } catch (const std::invalid_argument& error) {
        std::cerr << "oranje: skipped " << error.what() << '\n';
        status = exit_bad_input;
      }
    };
    for (const std::string& given : options->images) {
      std::vector<std::filesystem::path> images;
      std::error_code ignored;
      or_skip([&] {
        images = std::filesystem::is_directory(given, ignored) ? drivers::image_files_in(given)
                                                               : decltype(images){given};
      });
      for (const std::filesystem::path& image : images) or_skip([&] { detecting.look_at(image); });
    }
    return status;
  };
}

}  // namespace oranje::cli

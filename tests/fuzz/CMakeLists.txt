# A few parsers are small parts of large libraries. They are compiled here, so that tools/fuzz need not build those.
set(borrowed_sources
  modules/team_skills/team_messages.cpp modules/world_model/team/report_codec.cpp
  modules/vision/files/images.cpp modules/vision/files/lens_file.cpp modules/vision/files/opencv_plugin.cpp
  tools/apps/basestation/box_protocol.cpp tools/apps/basestation/match_state.cpp tools/apps/calibration/labels.cpp)
list(TRANSFORM borrowed_sources PREPEND ${PROJECT_SOURCE_DIR}/)

oranje_library(fuzz_targets PREFIX fuzz
  SOURCES target.cpp board_targets.cpp bus_targets.cpp file_targets.cpp message_targets.cpp ${borrowed_sources}
  PUBLIC drivers importers messages odometry test_support PkgConfig::zstd
  PRIVATE Eigen3::Eigen JPEG::JPEG nlohmann_json::nlohmann_json PkgConfig::yaml)
foreach(lender basestation calibration host team_play vision world_estimation)
  target_include_directories(fuzz_targets PUBLIC ${PROJECT_BINARY_DIR}/include/${lender})
endforeach()
target_include_directories(fuzz_targets PUBLIC ../drivers)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  target_compile_options(fuzz_targets PRIVATE -O0 -g0)
  oranje_test(bad_input_test SOURCES limits_test.cpp saved_forms_test.cpp targets_test.cpp
    LIBRARIES fuzz_targets JPEG::JPEG)
endif()

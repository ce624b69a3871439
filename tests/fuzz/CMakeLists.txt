oranje_library(fuzz_targets PREFIX fuzz
  SOURCES target.cpp board_targets.cpp bus_targets.cpp file_targets.cpp message_targets.cpp
  PUBLIC basestation calibration importers motion odometry simulator team_play test_support world_estimation PkgConfig::lz4 PkgConfig::zstd
  PRIVATE JPEG::JPEG nlohmann_json::nlohmann_json)
target_include_directories(fuzz_targets PUBLIC ../drivers)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzer fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  oranje_link_stack(fuzzer)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  target_compile_options(fuzz_targets PRIVATE -O0 -g0)
  oranje_test(bad_input_test SOURCES limits_test.cpp saved_forms_test.cpp targets_test.cpp
    LIBRARIES fuzz_targets JPEG::JPEG)
endif()

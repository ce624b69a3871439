# Simulated scenes, which the benchmark uses too.
add_library(vision_stage INTERFACE)
target_include_directories(vision_stage INTERFACE .)
target_link_libraries(vision_stage INTERFACE calibration simulated_world)
target_compile_definitions(vision_stage INTERFACE ORANJE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

oranje_test(vision_test
  SOURCES allocation_test.cpp files_test.cpp labels_test.cpp lenses_test.cpp loops_test.cpp module_test.cpp
    rendered_test.cpp taught_test.cpp
  LIBRARIES vision_stage PkgConfig::hwy)
set_source_files_properties(allocation_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# These link OpenCV, as the authority on its own lens models and file format.
oranje_test(vision_system_test
  SOURCES commands_test.cpp opencv_lens_test.cpp real_frames_test.cpp
  LIBRARIES vision system_harness opencv_parts)
target_compile_options(vision_test PRIVATE -O1)

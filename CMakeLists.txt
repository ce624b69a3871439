cmake_minimum_required(VERSION 3.22)
project(oranje VERSION 0.1.0 LANGUAGES CXX)

option(ORANJE_TESTS "Build the tests and benchmarks" ON)
option(ORANJE_WERROR "Treat warnings in the source as errors" OFF)
# Protobuf, Asio and Eigen dominate compile and lint time; a unity build pays for them once a target.
option(CMAKE_UNITY_BUILD "Compile each target's files together" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release or Debug" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -g1 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/oranje)
# Fused multiply-add would make a robot's log replay differently on another processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

set(ORANJE_SANITIZERS "" CACHE STRING "What to give -fsanitize=; see tools/sanitize")
if(ORANJE_SANITIZERS)
  # -Og builds quickest. Any finding ends the program, so that its test fails.
  add_compile_options(-Og -g1 -DNDEBUG -D_GLIBCXX_ASSERTIONS -fsanitize=${ORANJE_SANITIZERS} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${ORANJE_SANITIZERS})
  if(ORANJE_SANITIZERS STREQUAL thread)
    # TSan ignores Asio's fences, and GCC says so for every handler. That can only add reports.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)
  endif()
endif()

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

include(tools/packaging/dependencies.cmake)
include(tools/packaging/targets.cmake)
include(tools/packaging/OranjeTeam.cmake)

# The programs find the shipped settings and the example team relative to themselves.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/oranje)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/config ${PROJECT_BINARY_DIR}/share/oranje/config SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs/examples ${PROJECT_BINARY_DIR}/share/oranje/examples SYMBOLIC)

add_subdirectory(msgbus)
add_subdirectory(drivers)
add_subdirectory(modules)
add_subdirectory(tools/apps)
oranje_shareable(msgbus_wire msgbus drivers base soccer message_types messages host apps kicker motion)
if(ORANJE_SANITIZERS)
  oranje_optimise(world_estimation vision simulated_world calibration)
  # Instrumented, the simulator's pixel loops are not vectorised, and one scenario takes many minutes.
  set_source_files_properties(tools/apps/simulator/ray_caster.cpp tools/apps/simulator/renderer.cpp
    TARGET_DIRECTORY simulated_world PROPERTIES COMPILE_OPTIONS "-O3;-fno-sanitize=all")
endif()
add_subdirectory(tools/packaging)
if(ORANJE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

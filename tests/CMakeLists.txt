find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The tests find the shipped settings as the programs do, relative to themselves.
file(CREATE_LINK ${PROJECT_BINARY_DIR}/share ${CMAKE_CURRENT_BINARY_DIR}/share SYMBOLIC)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/lib ${CMAKE_CURRENT_BINARY_DIR}/lib SYMBOLIC)

add_subdirectory(support)

# The unit and scenario tests, which start no daemon. In ctest each has its program's name as a label.
add_custom_target(unit_tests)

# Whatever reads settings or the table of messages needs the whole registry.
function(oranje_link_stack target)
  if(NOT ARG_OWN_TEAM)
    target_link_libraries(${target} PRIVATE no_team)
  endif()
  target_link_libraries(${target} PRIVATE stack)
endfunction()

# oranje_test(name [OWN_TEAM] SOURCES ... LIBRARIES ... [FILTER gtest filter] [PROPERTIES ctest properties])
# With OWN_TEAM, the sources define register_team.
function(oranje_test name)
  cmake_parse_arguments(ARG "OWN_TEAM" "FILTER" "SOURCES;LIBRARIES;PROPERTIES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE test_support GTest::gmock_main ${ARG_LIBRARIES})
  if(NOT name MATCHES "^(msgbus|drivers)")
    oranje_link_stack(${name})
  endif()
  target_compile_options(${name} PRIVATE -O0 -g0)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  if(NOT system_harness IN_LIST ARG_LIBRARIES)
    add_dependencies(unit_tests ${name})
    list(APPEND ARG_PROPERTIES LABELS ${name})
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES TEST_FILTER "${ARG_FILTER}"
    PROPERTIES TIMEOUT 600 ENVIRONMENT RC_PARAMS=seed=2001 ${ARG_PROPERTIES})
endfunction()

foreach(folder msgbus drivers
    modules/sdk modules/host modules/vision modules/motion modules/kicker modules/sound modules/supervisor
    modules/world_model modules/play apps/basestation apps/simulator scenarios apps/console apps/import apps/odometry
    system chaos benchmarks fuzz)
  add_subdirectory(${folder})
endforeach()

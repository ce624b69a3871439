oranje_library(system_harness PREFIX system SOURCES harness.cpp live_robot.cpp
  PUBLIC test_support nlohmann_json::nlohmann_json simulated_world)
target_compile_options(system_harness PRIVATE -O0 -g0)
target_compile_definitions(system_harness PUBLIC
  ORANJE_BUILD_DIR="${PROJECT_BINARY_DIR}" ORANJE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(system_harness oranje)

oranje_test(system_test
  SOURCES command_line_test.cpp driving_test.cpp logs_test.cpp replay_test.cpp supervision_test.cpp
    package_test.cpp pit_test.cpp referee_box_test.cpp team_key_test.cpp
  LIBRARIES system_harness doctor
  FILTER -Package.*)
add_dependencies(system_test extension)
# As one test, so that the package is made once.
add_test(NAME Package.InstallsAndRuns COMMAND system_test --gtest_filter=Package.*)
set_tests_properties(Package.InstallsAndRuns PROPERTIES TIMEOUT 600)

# What teams rely on: the first release's files, live settings, and programs of their own.
oranje_test(promises_test SOURCES first_release_test.cpp live_settings_test.cpp lockstep_programs_test.cpp
  new_team_test.cpp  LIBRARIES system_harness scenarios)
foreach(example paper_base rusher tether)
  add_executable(${example} ${PROJECT_SOURCE_DIR}/docs/examples/programs/${example}.cpp)
  target_link_libraries(${example} PRIVATE extension nlohmann_json::nlohmann_json)
  target_compile_options(${example} PRIVATE -O0 -g0)
  set_target_properties(${example} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  oranje_warnings(${example})
  add_dependencies(promises_test ${example})
endforeach()

# Eight robots in real time need the machine to themselves.
oranje_test(real_time_match_test SOURCES match_test.cpp LIBRARIES system_harness PROPERTIES RUN_SERIAL ON)

# Its simulator starts the robots from the program beside it.
oranje_test(whole_match_test SOURCES tournament_field.cpp whole_match_test.cpp LIBRARIES system_harness simulator
  PROPERTIES RUN_SERIAL ON)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin/oranje ${PROJECT_BINARY_DIR}/tests/bin/oranje SYMBOLIC)

oranje_test(match_doctor_test SOURCES match_doctor_test.cpp LIBRARIES system_harness doctor)

oranje_test(scenario_command_test SOURCES scenario_command_test.cpp LIBRARIES system_harness)

oranje_test(tune_test SOURCES tune_test.cpp LIBRARIES system_harness tuning)
add_test(NAME Tune.OverSshSurvivesTheDeathOfAMachine COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tune_over_ssh $<TARGET_FILE:oranje>)
set_tests_properties(Tune.OverSshSurvivesTheDeathOfAMachine PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77)

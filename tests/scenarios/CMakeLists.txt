oranje_library(scenarios SOURCES msl_trials.cpp realism.cpp scenario.cpp skill_trials.cpp world_trials.cpp
  PUBLIC simulator)
target_compile_options(scenarios PRIVATE -O1 -g0)

oranje_test(scenario_test SOURCES match_test.cpp msl_test.cpp safety_test.cpp skills_test.cpp substitution_test.cpp
  fair_play_test.cpp merged_series_test.cpp team_test.cpp world_model_test.cpp worlds_test.cpp
  LIBRARIES scenarios)

add_executable(trials trials.cpp)
target_link_libraries(trials PRIVATE scenarios CLI11::CLI11 fmt::fmt)
target_compile_options(trials PRIVATE -O0 -g0)
set_target_properties(trials PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
oranje_link_stack(trials)

oranje_test(scenario_file_test OWN_TEAM
  SOURCES scenario_conditions_test.cpp scenario_events_test.cpp scenario_file_test.cpp scenario_team_test.cpp
  LIBRARIES scenarios)

oranje_test(own_team_test OWN_TEAM SOURCES own_team_test.cpp LIBRARIES scenarios)

file(GLOB shipped_scenarios CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/scenarios/*.toml)
foreach(file ${shipped_scenarios})
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME ShippedScenario.${name} COMMAND oranje scenario scenarios/${name})
  set_tests_properties(ShippedScenario.${name} PROPERTIES TIMEOUT 600)
endforeach()

oranje_library(scenarios SOURCES msl_trials.cpp scenario.cpp skill_trials.cpp world_trials.cpp PUBLIC simulator)
target_compile_options(scenarios PRIVATE -O1 -g0)

oranje_test(scenario_test SOURCES match_test.cpp msl_test.cpp skills_test.cpp substitution_test.cpp
  merged_series_test.cpp team_test.cpp world_model_test.cpp
  LIBRARIES scenarios)

add_executable(trials trials.cpp)
target_link_libraries(trials PRIVATE scenarios CLI11::CLI11 fmt::fmt)
target_compile_options(trials PRIVATE -O0 -g0)
set_target_properties(trials PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
oranje_link_stack(trials)

add_library(chaos_wall_clock MODULE wall_clock.cpp)
add_executable(chaos_probe probe.cpp)
target_link_libraries(chaos_probe PRIVATE simulated_world)
add_executable(chaos
  arena.cpp cable_tap.cpp faults.cpp hub.cpp log_audit.cpp main.cpp order_ledger.cpp pose_watch.cpp
  resource_audit.cpp robot.cpp sandbox.cpp trial.cpp verdict.cpp wheel_watch.cpp)
target_link_libraries(chaos PRIVATE host simulator CLI11::CLI11 nlohmann_json::nlohmann_json)
oranje_expose_folder(chaos chaos)
add_dependencies(chaos oranje chaos_probe chaos_wall_clock)
foreach(target chaos chaos_probe chaos_wall_clock)
  target_compile_options(${target} PRIVATE -O1 -g0)
  oranje_warnings(${target})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
endforeach()

add_test(NAME Chaos.EveryFaultOnce COMMAND chaos --duration 0 --seed 1 --slack 0.5)
add_test(NAME Chaos.EveryFaultOnceInTodaysLeague COMMAND chaos --league msl --duration 0 --seed 1 --slack 0.5)
add_test(NAME Chaos.EveryCheckCanFail COMMAND chaos --league msl --sabotage --seed 1 --slack 0.5)
set_tests_properties(Chaos.EveryFaultOnce Chaos.EveryFaultOnceInTodaysLeague Chaos.EveryCheckCanFail
  PROPERTIES TIMEOUT 600 RUN_SERIAL ON SKIP_RETURN_CODE 77)
oranje_link_stack(chaos)
oranje_link_stack(chaos_probe)

find_package(benchmark REQUIRED)

oranje_protos(echo_messages benchmarks echo.proto)

add_executable(bus_benchmark bus/bare_queues.cpp bus/confinement.cpp bus/main.cpp bus/oranje_bus.cpp bus/trials.cpp)
target_include_directories(bus_benchmark PRIVATE .)
target_link_libraries(bus_benchmark PRIVATE msgbus echo_messages)
set_target_properties(bus_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
oranje_warnings(bus_benchmark)

option(ORANJE_BENCHMARK_PEERS "Measure LCM, ZeroMQ, Cyclone DDS and iceoryx too, if they are installed" OFF)
if(ORANJE_BENCHMARK_PEERS)
  include(bus/peers.cmake)
endif()

add_executable(stack_benchmark stack/cost.cpp stack/latency.cpp stack/main.cpp stack/matches.cpp)
target_include_directories(stack_benchmark PRIVATE .)
target_link_libraries(stack_benchmark PRIVATE simulator host test_support)
target_compile_definitions(stack_benchmark PRIVATE BENCHMARK_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_options(stack_benchmark PRIVATE -O1 -g0)
add_dependencies(stack_benchmark oranje)
# The simulator looks for the robots' programs beside the one that it is part of, so this stays in bin.
oranje_warnings(stack_benchmark)

add_executable(vision_benchmark vision_benchmark.cpp)
target_link_libraries(vision_benchmark PRIVATE vision_stage test_support opencv_parts benchmark::benchmark)
set_target_properties(vision_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
oranje_warnings(vision_benchmark)

add_executable(formation_table formation_table.cpp)
target_link_libraries(formation_table PRIVATE team_play)
set_target_properties(formation_table PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
oranje_link_stack(stack_benchmark)
oranje_link_stack(vision_benchmark)
oranje_link_stack(formation_table)

oranje_test(simulator_test SOURCES msl_referee_test.cpp physics_test.cpp referee_test.cpp true_parts_test.cpp
  LIBRARIES simulated_world)

oranje_test(sdk_test SOURCES settings_test.cpp LIBRARIES simulated_world)

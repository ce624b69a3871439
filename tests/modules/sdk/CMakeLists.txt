oranje_test(sdk_test OWN_TEAM SOURCES registry_test.cpp settings_test.cpp LIBRARIES simulated_world)

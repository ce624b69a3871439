oranje_test(supervisor_test SOURCES supervisor_test.cpp base_station_test.cpp announcer_test.cpp LIBRARIES supervisor apps)

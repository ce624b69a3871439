oranje_test(host_test SOURCES live_settings_test.cpp reasons_test.cpp LIBRARIES host)

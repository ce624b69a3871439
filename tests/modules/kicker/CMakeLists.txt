oranje_test(kicker_test SOURCES kicker_test.cpp LIBRARIES host kicker)

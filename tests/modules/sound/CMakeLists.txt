oranje_test(sound_test SOURCES sound_test.cpp LIBRARIES host sound)

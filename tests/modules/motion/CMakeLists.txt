oranje_test(motion_test
  SOURCES motion_test.cpp bases_test.cpp handlers_test.cpp odrive_test.cpp pioneer_test.cpp
  LIBRARIES motion emulators kicker remote simulated_world)

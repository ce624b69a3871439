oranje_test(console_test SOURCES console_session_test.cpp inspection_test.cpp recording_test.cpp
  LIBRARIES console calibration scenarios supervisor team_play vision)

# Real robots and a browser need the machine to themselves.
add_test(NAME Console.WorksInChromium COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/browser/run ${PROJECT_BINARY_DIR})
set_tests_properties(Console.WorksInChromium PROPERTIES TIMEOUT 900 RUN_SERIAL ON)

oranje_test(basestation_test SOURCES match_state_test.cpp protocol_test.cpp station_test.cpp
  LIBRARIES basestation motion supervisor nlohmann_json::nlohmann_json)

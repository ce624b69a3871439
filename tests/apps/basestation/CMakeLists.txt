oranje_test(basestation_test
  SOURCES ends_test.cpp match_file_test.cpp match_state_test.cpp protocol_test.cpp squad_test.cpp station_test.cpp
  LIBRARIES basestation motion supervisor nlohmann_json::nlohmann_json)

oranje_library(basestation
  SOURCES box_link.cpp box_protocol.cpp ends.cpp match_file.cpp match_state.cpp settings.cpp squad.cpp station.cpp
    world_report.cpp
  PUBLIC apps PRIVATE host motion Boost::boost nlohmann_json::nlohmann_json)

oranje_library(basestation SOURCES box_link.cpp box_protocol.cpp match_state.cpp settings.cpp station.cpp world_report.cpp
  PUBLIC apps PRIVATE motion Boost::boost nlohmann_json::nlohmann_json)

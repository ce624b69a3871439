oranje_protos(message_types messages geometry.proto devices.proto percepts.proto world.proto play.proto
  supervision.proto inspection.proto)
oranje_library(messages SOURCES table.cpp duties.cpp json.cpp live_settings.cpp percepts.cpp pieces.cpp play.cpp
  PUBLIC message_types msgbus common play)

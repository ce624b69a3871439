oranje_protos(message_types oranje/messages geometry.proto devices.proto percepts.proto world.proto play.proto
  supervision.proto inspection.proto)
oranje_library(messages PREFIX oranje/messages SOURCES table.cpp percepts.cpp detail/pieces.cpp play.cpp
  PUBLIC message_types msgbus drivers base soccer)

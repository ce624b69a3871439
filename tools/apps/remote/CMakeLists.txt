oranje_library(remote SOURCES remote.cpp robot_control.cpp bus_json.cpp square_drive.cpp
  PUBLIC apps PRIVATE motion supervisor nlohmann_json::nlohmann_json)

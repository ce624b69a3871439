oranje_library(replay
  SOURCES replay.cpp report.cpp playback.cpp output_check.cpp accuracy.cpp pose_file.cpp
  PUBLIC apps PRIVATE vision nlohmann_json::nlohmann_json)

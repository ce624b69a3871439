oranje_library(replay
  SOURCES replay.cpp report.cpp playback.cpp replayed_process.cpp output_check.cpp accuracy.cpp pose_file.cpp
  PUBLIC apps PRIVATE nlohmann_json::nlohmann_json)

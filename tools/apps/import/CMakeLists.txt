oranje_library(importers PREFIX import
  SOURCES
    number_table.cpp mrclam_run.cpp mrclam_import.cpp
    refbox/basics.cpp refbox/calls.cpp refbox/clock.cpp refbox/course.cpp refbox/files.cpp refbox/import.cpp
    refbox/loose_json.cpp refbox/match.cpp refbox/seating.cpp refbox/transcript.cpp refbox/world_states.cpp
  PUBLIC apps PRIVATE world_estimation nlohmann_json::nlohmann_json PkgConfig::archive)

oranje_library(importers PREFIX import SOURCES number_table.cpp mrclam_run.cpp mrclam_import.cpp PUBLIC apps PRIVATE world_estimation)

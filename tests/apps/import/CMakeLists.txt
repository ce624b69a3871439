oranje_test(import_test SOURCES mrclam_test.cpp refbox_test.cpp real_match_test.cpp
  LIBRARIES basestation console importers world_estimation PkgConfig::archive)

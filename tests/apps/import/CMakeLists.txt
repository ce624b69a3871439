oranje_test(import_test SOURCES mrclam_test.cpp LIBRARIES importers world_estimation)

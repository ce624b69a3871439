oranje_library(odometry SOURCES end_points.cpp umbmark.cpp PUBLIC base PRIVATE importers)

oranje_library(odometry SOURCES column_names.cpp end_points.cpp table_layout.cpp umbmark.cpp PUBLIC base PRIVATE importers)

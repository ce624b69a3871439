oranje_library(apps SOURCES pending_file.cpp PUBLIC host)

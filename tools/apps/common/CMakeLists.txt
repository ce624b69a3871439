oranje_library(apps SOURCES json.cpp stepped_process.cpp PUBLIC host)

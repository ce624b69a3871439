oranje_library(apps SOURCES json.cpp pending_file.cpp stepped_process.cpp PUBLIC host)

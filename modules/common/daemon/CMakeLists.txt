oranje_library(daemon SOURCES daemon.cpp key_file.cpp program.cpp PUBLIC messages PRIVATE CLI11::CLI11 spdlog::spdlog)

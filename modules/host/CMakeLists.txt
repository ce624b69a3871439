oranje_library(host SOURCES child_process.cpp json.cpp live_settings.cpp daemon.cpp key_file.cpp program.cpp PUBLIC messages PRIVATE CLI11::CLI11 spdlog::spdlog)

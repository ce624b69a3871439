oranje_library(host
  SOURCES child_process.cpp daemon.cpp key_file.cpp live_settings.cpp memo_file.cpp module_host.cpp
    pending_file.cpp program.cpp registration.cpp settings.cpp settings_files.cpp settings_paths.cpp settings_text.cpp
  PUBLIC messages PRIVATE Boost::boost CLI11::CLI11 PkgConfig::toml spdlog::spdlog)
# Starting and reading settings, which are quick enough, take most of the time to compile.
target_compile_options(host PRIVATE $<$<CONFIG:Release>:-O1>)

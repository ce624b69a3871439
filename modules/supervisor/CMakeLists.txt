oranje_library(supervisor SOURCES announcer.cpp settings_digest.cpp game_keeper.cpp process_monitor.cpp supervisor.cpp run_robot.cpp
  daemon_process.cpp relay.cpp settings_relay.cpp team_link.cpp
  PUBLIC messages host PRIVATE Boost::boost spdlog::spdlog ZLIB::ZLIB)

oranje_library(motion SOURCES ball_handlers.cpp bases.cpp handler_keeper.cpp health.cpp limits.cpp motion.cpp settings.cpp
  PUBLIC messages drivers PRIVATE spdlog::spdlog)

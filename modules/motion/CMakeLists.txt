oranje_library(motion SOURCES bases.cpp health.cpp limits.cpp motion.cpp settings.cpp PUBLIC messages drivers PRIVATE spdlog::spdlog)

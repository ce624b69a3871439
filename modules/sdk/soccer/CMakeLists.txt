oranje_library(soccer PREFIX oranje/soccer SOURCES area.cpp game.cpp lobs.cpp rolling.cpp rules.cpp settings.cpp shots.cpp detail/rule_watch.cpp
  PUBLIC base)

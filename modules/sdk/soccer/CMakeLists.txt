oranje_library(soccer PREFIX oranje/soccer SOURCES area.cpp lobs.cpp rolling.cpp settings.cpp shots.cpp PUBLIC base)

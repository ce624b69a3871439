oranje_library(soccer PREFIX oranje/soccer SOURCES area.cpp lobs.cpp rolling.cpp shots.cpp PUBLIC base)

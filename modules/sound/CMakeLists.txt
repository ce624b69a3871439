oranje_library(sound SOURCES cues.cpp sound.cpp PUBLIC messages drivers)

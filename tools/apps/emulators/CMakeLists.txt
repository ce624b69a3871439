oranje_library(emulators
  SOURCES pseudo_terminal.cpp emulation.cpp
  PUBLIC motion)

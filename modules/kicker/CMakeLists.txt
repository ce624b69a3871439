oranje_library(kicker SOURCES kicker.cpp settings.cpp PUBLIC messages drivers)

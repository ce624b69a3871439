oranje_library(doctor SOURCES doctor.cpp device_checks.cpp key_checks.cpp live_checks.cpp machine_checks.cpp team_checks.cpp
  PUBLIC remote motion sound PRIVATE kicker supervisor vision nlohmann_json::nlohmann_json)

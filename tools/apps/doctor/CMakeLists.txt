oranje_library(doctor
  SOURCES doctor.cpp device_checks.cpp key_checks.cpp live_checks.cpp machine_checks.cpp machine_facts.cpp
    match_checks.cpp team_checks.cpp
  PUBLIC remote motion sound
  PRIVATE basestation kicker supervisor team_play vision world_estimation nlohmann_json::nlohmann_json)

# The world and the hardware, which know nothing of the robots' software.
oranje_library(simulated_world PREFIX simulator
  SOURCES detector.cpp physics.cpp ray_caster.cpp renderer.cpp settings.cpp
    referees/bench.cpp referees/cards.cpp referees/classic_referee.cpp referees/contacts.cpp referees/msl_referee.cpp
    referees/open_play.cpp referees/referee.cpp referees/repairs.cpp referees/restart.cpp
  PUBLIC apps emulators kicker vision PRIVATE box2d::box2d)
target_compile_options(simulated_world PRIVATE $<$<CONFIG:Release>:-O3> -fno-trapping-math)

oranje_library(simulator
  SOURCES fixture.cpp guest_program.cpp lockstep_stage.cpp match.cpp process_stage.cpp radio.cpp scorer.cpp series.cpp
    box_referee.cpp director.cpp merged_series.cpp parallel.cpp stage.cpp
    scenario/conditions.cpp scenario/file.cpp scenario/playing.cpp scenario/report.cpp scenario/staging.cpp
    scenario/suite.cpp
  PUBLIC simulated_world
  PRIVATE basestation remote supervisor
    nlohmann_json::nlohmann_json PkgConfig::toml spdlog::spdlog)
set_target_properties(simulator PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

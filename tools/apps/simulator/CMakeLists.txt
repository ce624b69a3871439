# The world and the hardware, which know nothing of the robots' software.
oranje_library(simulated_world PREFIX simulator
  SOURCES detector.cpp hall.cpp physics.cpp ray_caster.cpp renderer.cpp settings.cpp true_parts.cpp world.cpp
    referees/bench.cpp referees/cards.cpp referees/classic_referee.cpp referees/contacts.cpp referees/msl_referee.cpp
    referees/open_play.cpp referees/referee.cpp referees/repairs.cpp referees/restart.cpp
  PUBLIC apps emulators kicker motion vision PRIVATE box2d::box2d)
set_target_properties(simulated_world PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(simulated_world PRIVATE $<$<CONFIG:Release>:-O3> -fno-trapping-math)

# What hosts the robots' software in one process, where speed counts.
oranje_library(simulated_stages PREFIX simulator
  SOURCES guest_program.cpp lockstep_stage.cpp match_setup.cpp scorer.cpp stage.cpp
    beliefs/bare_robot.cpp beliefs/belief_stage.cpp beliefs/team_view.cpp
  PUBLIC simulated_world PRIVATE skills supervisor team_play team_skills spdlog::spdlog)

oranje_library(simulator
  SOURCES fixture.cpp match.cpp process_stage.cpp radio.cpp series.cpp
    box_referee.cpp director.cpp merged_series.cpp parallel.cpp
    scenario/conditions.cpp scenario/file.cpp scenario/playing.cpp scenario/report.cpp scenario/staging.cpp
    scenario/suite.cpp
  PUBLIC simulated_stages
  PRIVATE basestation remote supervisor
    nlohmann_json::nlohmann_json PkgConfig::toml spdlog::spdlog)
set_target_properties(simulator PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

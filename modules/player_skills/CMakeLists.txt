# The algorithms, which know neither bus nor messages.
oranje_library(skills PREFIX player_skills
  SOURCES locomotion/differential.cpp locomotion/differential_ball.cpp locomotion/errt.cpp locomotion/omni.cpp
    locomotion/omni_ball.cpp locomotion/pilot.cpp locomotion/potential_field.cpp locomotion/reflexes.cpp
    locomotion/wheels.cpp skills/keep_goal.cpp contact_reflex.cpp lost_search.cpp registration.cpp rule_keeper.cpp
    rule_keeper_areas.cpp rule_keeper_restarts.cpp settings.cpp skill_runner.cpp stuck_watch.cpp
  PUBLIC soccer PRIVATE msgbus)

oranje_library(player_skills SOURCES player_skills.cpp PUBLIC messages PRIVATE skills spdlog::spdlog)

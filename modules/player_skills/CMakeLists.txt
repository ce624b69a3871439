# The algorithms, which know neither bus nor messages.
oranje_library(skills PREFIX player_skills
  SOURCES motion/errt.cpp motion/pilot.cpp motion/potential_field.cpp motion/wheels.cpp
    skills/chasing.cpp skills/dribbling.cpp skills/keeping.cpp skills/moving.cpp skills/shooting.cpp
    holonomic/ball_skills.cpp holonomic/keeper.cpp holonomic/places.cpp holonomic/steering.cpp
    skill_runner.cpp reflexes.cpp stuck_watch.cpp settings.cpp
  PUBLIC soccer)
set_target_properties(skills PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

oranje_library(player_skills SOURCES player_skills.cpp PUBLIC messages PRIVATE skills)

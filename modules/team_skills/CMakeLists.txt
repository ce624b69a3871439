# The algorithms, which know neither bus nor messages.
oranje_library(team_play PREFIX team_skills
  SOURCES playbook.cpp registration.cpp settings.cpp team_player.cpp plays/direct.cpp plays/passing.cpp plays/posts.cpp
    plays/set_piece.cpp roles2001/evaluation.cpp roles2001/outcomes.cpp roles2001/planner.cpp roles2001/roles2001.cpp
    roles2001/settings.cpp formation/formation.cpp formation/generator.cpp formation/mapping.cpp formation/settings.cpp
    joint/commitments.cpp joint/first_home.cpp joint/integrated_pass.cpp joint/pass_heuristics.cpp joint/settings.cpp
    joint/simple_pass.cpp
  PUBLIC soccer PRIVATE msgbus)
set_target_properties(team_play PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

oranje_library(team_skills SOURCES team_messages.cpp team_skills.cpp PUBLIC messages PRIVATE team_play)

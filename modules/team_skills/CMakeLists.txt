# The algorithms, which know neither bus nor messages.
oranje_library(team_play PREFIX team_skills
  SOURCES appraisal.cpp strategy.cpp settings.cpp tactics/passing_tactics.cpp tactics/posts.cpp tactics/tactics.cpp
    roles2001/evaluation.cpp roles2001/outcomes.cpp roles2001/planner.cpp roles2001/roles2001.cpp
    rules/line_ups.cpp rules/restarts.cpp rules/rule_keeper.cpp
    formation/formation.cpp formation/generator.cpp formation/mapping.cpp
    joint/commitments.cpp joint/first_home.cpp joint/integrated_pass.cpp joint/pass_heuristics.cpp
    joint/simple_pass.cpp
  PUBLIC soccer)
set_target_properties(team_play PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

oranje_library(team_skills SOURCES team_messages.cpp team_skills.cpp PUBLIC messages PRIVATE team_play)

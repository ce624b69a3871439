foreach(folder sdk/base sdk/soccer sdk/messages host
               vision motion kicker sound world_model player_skills team_skills supervisor)
  add_subdirectory(${folder})
endforeach()

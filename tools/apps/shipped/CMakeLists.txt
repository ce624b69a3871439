oranje_library(shipped SOURCES registry.cpp
  PRIVATE basestation simulated_world kicker motion player_skills sound team_skills vision world_model)

# Everything but register_team, in one archive. A team links it, and so does the program that is shipped.
get_property(libraries GLOBAL PROPERTY ORANJE_LIBRARIES)
list(TRANSFORM libraries REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
add_library(stack STATIC ${objects})
target_link_libraries(stack PRIVATE ${libraries})
set_target_properties(stack PROPERTIES OUTPUT_NAME oranje-stack ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

add_library(no_team OBJECT no_team.cpp)
target_link_libraries(no_team PRIVATE base msgbus)
add_executable(oranje)
target_link_libraries(oranje PRIVATE no_team stack)
oranje_daemon_links(oranje)
add_custom_command(TARGET oranje POST_BUILD COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:oranje>
  -DOUT=${PROJECT_BINARY_DIR}/lib/cmake/Oranje/OranjeLibraries.cmake -P ${PROJECT_SOURCE_DIR}/tools/packaging/libraries.cmake)

# The page. The programs find it relative to themselves.
find_program(ESBUILD esbuild REQUIRED)
set(page ${PROJECT_BINARY_DIR}/share/oranje/console)
file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS page/*)
add_custom_command(
  OUTPUT ${page}/index.html ${page}/console.js ${page}/console.css ${page}/report.js ${page}/report.css
  DEPENDS ${page_sources} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/page
  COMMAND ${ESBUILD} console.ts report.ts console.css report.css
    --bundle --target=es2020 --log-level=warning --outdir=${page}
  COMMAND ${CMAKE_COMMAND} -E copy index.html ${page}/index.html)
add_custom_target(console_page DEPENDS ${page}/index.html)

oranje_library(console
  SOURCES
    appraisal.cpp console.cpp console_session.cpp heat_map.cpp json.cpp labelled_frames.cpp source.cpp server/access.cpp server/server.cpp
    live/controls.cpp live/robot_connection.cpp live/link_quality.cpp live/live_robot.cpp live/live_source.cpp live/robot_finder.cpp
    logs/history.cpp logs/incidents.cpp logs/log_file.cpp logs/log_source.cpp logs/recorded_view.cpp
    logs/recording.cpp logs/rerun.cpp logs/history_builder.cpp report/report.cpp report/statistics.cpp
  PUBLIC apps nlohmann_json::nlohmann_json
  PRIVATE calibration player_skills remote team_play vision world_estimation Boost::boost)
set_source_files_properties(server/server.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(console PROPERTIES UNITY_BUILD_BATCH_SIZE 13)
add_dependencies(console console_page)

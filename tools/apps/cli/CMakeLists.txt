add_executable(oranje
  main.cpp doctor_command.cpp key_command.cpp emulate_command.cpp odometry_command.cpp
  bus_command.cpp import_command.cpp replay_command.cpp robot_commands.cpp settings_command.cpp
  base_command.cpp run_command.cpp series_command.cpp sim_command.cpp
  calibrate_command.cpp console_commands.cpp detect_command.cpp
)
set_target_properties(oranje PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
oranje_expose_folder(oranje cli)
target_link_libraries(oranje PRIVATE
  basestation doctor emulators odometry
  host importers remote replay CLI11::CLI11 calibration nlohmann_json::nlohmann_json
  console simulator supervisor
)
oranje_warnings(oranje)

get_property(daemons GLOBAL PROPERTY ORANJE_DAEMONS)
add_dependencies(oranje ${daemons})

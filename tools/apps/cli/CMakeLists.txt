oranje_library(cli SOURCES
  main.cpp doctor_command.cpp key_command.cpp emulate_command.cpp odometry_command.cpp
  bus_command.cpp import_command.cpp repair_command.cpp replay_command.cpp robot_commands.cpp settings_command.cpp
  base_command.cpp run_command.cpp scenario_command.cpp series_command.cpp sim_command.cpp
  calibrate_command.cpp console_commands.cpp detect_command.cpp new_command.cpp tune_command.cpp
  PRIVATE basestation calibration console doctor emulators importers odometry remote replay simulator supervisor tuning
    CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(cli PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

oranje_test(world_model_test SOURCES ball_test.cpp half_test.cpp opponents_test.cpp pose_test.cpp team_test.cpp
  LIBRARIES world_model world_estimation)

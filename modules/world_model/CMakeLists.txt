# The algorithms, which know neither bus nor messages.
oranje_library(world_estimation PREFIX world_model
  SOURCES
    pose/evidence.cpp pose/footing.cpp pose/half_proof.cpp pose/line_localiser.cpp pose/monte_carlo_localiser.cpp pose/odometry_track.cpp
    pose/pose_history.cpp pose/refiner.cpp pose/search.cpp pose/self_locator.cpp pose/straight_lines.cpp
    pose/team_filter.cpp objects/ball_filter.cpp objects/hypothesis_tracker.cpp objects/kalman_track.cpp
    objects/line_fit.cpp objects/prediction.cpp objects/published_trackers.cpp team/half_vote.cpp world.cpp
    world_half.cpp estimators.cpp settings.cpp
  PUBLIC soccer Eigen3::Eigen PRIVATE msgbus)
set_target_properties(world_estimation PROPERTIES UNITY_BUILD_BATCH_SIZE 12)
# Eigen's vector code rounds differently from one processor family to the next, which would break replay.
target_compile_definitions(world_estimation PUBLIC EIGEN_DONT_VECTORIZE)

oranje_library(world_model SOURCES answers.cpp start_up.cpp team/report_codec.cpp world_model.cpp
  PUBLIC messages PRIVATE world_estimation spdlog::spdlog)

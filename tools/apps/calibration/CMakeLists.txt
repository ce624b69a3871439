oranje_library(calibration
  SOURCES
    ball_teacher.cpp colour_fit.cpp labels.cpp lens_fit.cpp obstacle_teacher.cpp painted_ball.cpp perspective_fit.cpp
    training.cpp venue.cpp
  PUBLIC vision apps)
target_compile_options(calibration PRIVATE $<$<CONFIG:Release>:-O3> -fno-trapping-math)

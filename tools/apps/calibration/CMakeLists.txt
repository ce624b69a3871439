oranje_library(calibration
  SOURCES
    ball_teacher.cpp colour_fit.cpp label_classes.cpp label_folders.cpp labels.cpp lens_fit.cpp obstacle_teacher.cpp
    painted_ball.cpp perspective_fit.cpp overlay.cpp training.cpp venue.cpp
  PUBLIC vision apps PRIVATE PkgConfig::yaml)
target_compile_options(calibration PRIVATE $<$<CONFIG:Release>:-O3> -fno-trapping-math)

# It needs OpenCV, which only the plug-in links.
target_sources(oranje_opencv PRIVATE chessboard.cpp)

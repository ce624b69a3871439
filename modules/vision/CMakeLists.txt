oranje_library(vision
  SOURCES
    vision.cpp cameras.cpp detector.cpp photographer.cpp settings.cpp
    colour/colour_map.cpp colour/colour_table.cpp colour/light.cpp
    files/images.cpp files/lens_file.cpp files/opencv_plugin.cpp
    find/balls.cpp find/blobs.cpp find/cues.cpp find/edges.cpp find/obstacles.cpp find/outline.cpp
    loops/pixel_loops.cpp loops/reference.cpp
    optics/camera_model.cpp optics/lens.cpp
    scan/boundary.cpp scan/path.cpp scan/scan.cpp
    taught/ball_spots.cpp taught/judge.cpp taught/likeness.cpp taught/network.cpp taught/obstacle_spots.cpp
    taught/taught_balls.cpp taught/taught_obstacles.cpp taught/window.cpp
  PUBLIC messages drivers
  PRIVATE spdlog::spdlog PkgConfig::exif PkgConfig::hwy PkgConfig::yaml ${CMAKE_DL_LIBS})
set_source_files_properties(loops/pixel_loops.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(vision PRIVATE $<$<CONFIG:Release>:-O3>)

add_library(oranje_opencv MODULE opencv/pictures.cpp opencv/plugin.cpp)
target_include_directories(oranje_opencv PRIVATE $<TARGET_PROPERTY:vision,INCLUDE_DIRECTORIES>)
target_link_libraries(oranje_opencv PRIVATE opencv_parts)
oranje_warnings(oranje_opencv)
add_dependencies(vision oranje_opencv)

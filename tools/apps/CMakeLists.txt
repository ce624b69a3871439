foreach(folder common basestation calibration emulators simulator tuning import remote replay console doctor odometry cli
               shipped extension)
  add_subdirectory(${folder})
endforeach()
add_dependencies(oranje extension)

# Much quicker to compile, and no robot waits for this code.
foreach(target apps basestation cli console doctor emulators importers odometry remote replay shipped simulator tuning)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

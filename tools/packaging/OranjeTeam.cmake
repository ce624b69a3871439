set(ORANJE_DAEMONS oranje-module oranje-kicker oranje-motion oranje-player-skills oranje-sound oranje-team-skills
  oranje-vision oranje-world-model)

# The daemons are the one program under other names.
function(oranje_daemon_links target)
  foreach(daemon ${ORANJE_DAEMONS})
    add_custom_command(TARGET ${target} POST_BUILD
      COMMAND ${CMAKE_COMMAND} -E create_symlink oranje $<TARGET_FILE_DIR:${target}>/${daemon} VERBATIM)
  endforeach()
endfunction()

# oranje_team(name SOURCES ... [PROTOS ...] [SCENARIOS folder] [SETTINGS file])
# Links the team's own bin/oranje, and copies what it needs beside it, so that the build folder stands alone.
# "additions.hpp" includes every .hpp among the sources. CTest plays each scenario, with SETTINGS as the home team.
function(oranje_team name)
  cmake_parse_arguments(ARG "" "SCENARIOS;SETTINGS" "SOURCES;PROTOS" ${ARGN})
  find_package(Protobuf REQUIRED)
  find_package(Threads REQUIRED)
  set(sdk ${ORANJE_PREFIX}/include/oranje/sdk)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)

  set(includes "#pragma once\n")
  foreach(source ${ARG_SOURCES})
    get_filename_component(path ${source} ABSOLUTE)
    if(path MATCHES "\\.hpp$")
      string(APPEND includes "#include \"${path}\"\n")
    endif()
  endforeach()
  file(GENERATE OUTPUT ${generated}/additions.hpp CONTENT "${includes}")

  add_executable(${name} ${ARG_SOURCES})
  foreach(proto ${ARG_PROTOS})
    get_filename_component(path ${proto} ABSOLUTE)
    get_filename_component(folder ${path} DIRECTORY)
    get_filename_component(stem ${path} NAME_WE)
    add_custom_command(OUTPUT ${generated}/${stem}.pb.cc ${generated}/${stem}.pb.h DEPENDS ${path} VERBATIM
      COMMAND protobuf::protoc -I${folder} -I${sdk} --cpp_out=${generated} ${path})
    target_sources(${name} PRIVATE ${generated}/${stem}.pb.cc ${generated}/${stem}.pb.h)
  endforeach()

  target_compile_features(${name} PRIVATE cxx_std_20)
  # Fused multiply-add would make a robot's log replay differently on another processor.
  target_compile_options(${name} PRIVATE -ffp-contract=off $<$<CONFIG:>:-O2 -g1>)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_include_directories(${name} SYSTEM PRIVATE ${generated} ${sdk})
  target_link_libraries(${name} PRIVATE ${ORANJE_PREFIX}/lib/liboranje-stack.a protobuf::libprotobuf
    ${ORANJE_SYSTEM_LIBRARIES} Threads::Threads ${CMAKE_DL_LIBS})
  set_target_properties(${name} PROPERTIES OUTPUT_NAME oranje RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
  oranje_daemon_links(${name})
  foreach(folder share/oranje/config share/oranje/console share/oranje/examples lib/oranje)
    add_custom_command(TARGET ${name} POST_BUILD VERBATIM
      COMMAND ${CMAKE_COMMAND} -E copy_directory ${ORANJE_PREFIX}/${folder} ${CMAKE_BINARY_DIR}/${folder})
  endforeach()

  if(ARG_SCENARIOS)
    get_filename_component(folder ${ARG_SCENARIOS} ABSOLUTE)
    file(GLOB scenarios CONFIGURE_DEPENDS ${folder}/*.toml)
    if(ARG_SETTINGS)
      get_filename_component(settings ${ARG_SETTINGS} ABSOLUTE)
      set(home --home ${settings})
    endif()
    foreach(scenario ${scenarios})
      get_filename_component(stem ${scenario} NAME_WE)
      add_test(NAME ${stem} COMMAND ${name} scenario ${scenario} ${home})
    endforeach()
  endif()
endfunction()

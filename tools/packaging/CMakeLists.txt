# The folders are fixed, since the programs find each other and the settings relative to themselves.
install(TARGETS oranje DESTINATION bin)
list(TRANSFORM ORANJE_DAEMONS PREPEND ${PROJECT_BINARY_DIR}/bin/ OUTPUT_VARIABLE links)
install(FILES ${links} DESTINATION bin)
install(TARGETS oranje_cmaes oranje_opencv DESTINATION lib/oranje)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/config ${PROJECT_SOURCE_DIR}/docs/examples ${PROJECT_BINARY_DIR}/share/oranje/console DESTINATION share/oranje)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/oranje)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/oranje OPTIONAL)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME oranje)
# The prefix is known only when installing.
foreach(unit oranje@.service oranje-base.service)
  install(CODE "
    configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/${unit}.in\"
      \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/share/systemd/user/${unit}\" @ONLY NO_SOURCE_PERMISSIONS)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES \"\${CMAKE_INSTALL_PREFIX}/share/systemd/user/${unit}\")")
endforeach()

# The SDK. The build folder gets the same layout, so that a team can build against either.
set(sdk ${PROJECT_BINARY_DIR}/include/oranje/sdk)
set(package ${PROJECT_BINARY_DIR}/lib/cmake/Oranje)
file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/include)
function(oranje_offer file place)
  get_filename_component(folder ${place} DIRECTORY)
  file(MAKE_DIRECTORY ${folder})
  file(CREATE_LINK ${file} ${place} SYMBOLIC)
  file(RELATIVE_PATH destination ${PROJECT_BINARY_DIR} ${folder})
  install(FILES ${file} DESTINATION ${destination})
endfunction()

file(GLOB_RECURSE offered CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/modules/sdk
  ${PROJECT_SOURCE_DIR}/modules/sdk/*.hpp ${PROJECT_SOURCE_DIR}/modules/sdk/*.proto)
foreach(file ${offered})
  oranje_offer(${PROJECT_SOURCE_DIR}/modules/sdk/${file} ${sdk}/oranje/${file})
  if(file MATCHES "(.*)\\.proto$")
    set(header oranje/${CMAKE_MATCH_1}.pb.h)
    oranje_offer(${PROJECT_BINARY_DIR}/generated/message_types/${header} ${sdk}/${header})
  endif()
endforeach()
foreach(header msgbus/address msgbus/catalogue msgbus/conversation msgbus/envelope msgbus/node msgbus/scratch_message
    msgbus/time drivers/time drivers/base/base drivers/base/kinematics drivers/base/serial_port drivers/camera/camera
    drivers/handlers/handlers drivers/kicker/kicker drivers/sound/speaker drivers/twins/board)
  oranje_offer(${PROJECT_SOURCE_DIR}/${header}.hpp ${sdk}/${header}.hpp)
endforeach()
oranje_offer(${PROJECT_BINARY_DIR}/generated/msgbus_wire/msgbus/wire.pb.h ${sdk}/msgbus/wire.pb.h)
oranje_offer(${PROJECT_SOURCE_DIR}/tools/apps/extension/oranje/extension.hpp
  ${PROJECT_BINARY_DIR}/include/oranje/extension.hpp)
foreach(file OranjeConfig OranjeTeam)
  oranje_offer(${CMAKE_CURRENT_SOURCE_DIR}/${file}.cmake ${package}/${file}.cmake)
endforeach()
include(CMakePackageConfigHelpers)
write_basic_package_version_file(${package}/OranjeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${package}/OranjeConfigVersion.cmake ${package}/OranjeLibraries.cmake DESTINATION lib/cmake/Oranje)
install(TARGETS extension stack DESTINATION lib)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT Oranje)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Control software for wheeled soccer robots")
set(CPACK_PACKAGE_DESCRIPTION "The daemons that see, localise, plan and drive, with a simulator and pit tools.")
set(CPACK_STRIP_FILES ON)
# Has DESTDIR stage the files, so that the unit sees the final prefix.
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++, libprotobuf-dev, protobuf-compiler, alsa-utils, gpiod, v4l-utils")
set(CPACK_SOURCE_GENERATOR "")
include(CPack)

# The folders are fixed, since the programs find each other and the settings relative to themselves.
get_property(daemons GLOBAL PROPERTY ORANJE_DAEMONS)
add_custom_target(installables DEPENDS oranje extension)
install(TARGETS oranje ${daemons} DESTINATION bin)
install(TARGETS oranje_opencv DESTINATION lib/oranje)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/config ${PROJECT_BINARY_DIR}/share/oranje/console DESTINATION share/oranje)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/docs/examples DESTINATION share/doc/oranje)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/oranje OPTIONAL)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME oranje)
# The prefix is known only when installing.
install(CODE "
  configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/oranje@.service.in\"
    \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/share/systemd/user/oranje@.service\" @ONLY NO_SOURCE_PERMISSIONS)
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES \"\${CMAKE_INSTALL_PREFIX}/share/systemd/user/oranje@.service\")")

install(TARGETS extension EXPORT Oranje DESTINATION lib)
install(FILES ../apps/extension/oranje/extension.hpp DESTINATION include/oranje)
install(EXPORT Oranje NAMESPACE Oranje:: FILE OranjeConfig.cmake DESTINATION lib/cmake/Oranje)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(OranjeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/OranjeConfigVersion.cmake DESTINATION lib/cmake/Oranje)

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
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, alsa-utils, gpiod, v4l-utils")
set(CPACK_SOURCE_GENERATOR "")
include(CPack)

# find_package(Oranje) gives oranje_team(), and Oranje::extension for programs on extension.hpp.
get_filename_component(ORANJE_PREFIX ${CMAKE_CURRENT_LIST_DIR}/../../.. ABSOLUTE)
include(${CMAKE_CURRENT_LIST_DIR}/OranjeLibraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/OranjeTeam.cmake)

if(NOT TARGET Oranje::extension)
  add_library(Oranje::extension SHARED IMPORTED)
  set_target_properties(Oranje::extension PROPERTIES
    IMPORTED_LOCATION ${ORANJE_PREFIX}/lib/liboranje.so.1 IMPORTED_SONAME liboranje.so.1
    INTERFACE_INCLUDE_DIRECTORIES ${ORANJE_PREFIX}/include INTERFACE_COMPILE_FEATURES cxx_std_17)
endif()

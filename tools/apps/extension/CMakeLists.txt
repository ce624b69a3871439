# One small header and a shared library, whose binary interface is kept.
add_library(extension SHARED base.cpp module.cpp registry.cpp)
target_include_directories(extension PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include>)
target_compile_features(extension INTERFACE cxx_std_17)
target_link_libraries(extension PRIVATE apps kicker motion)
target_link_options(extension PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:--no-undefined)
set_target_properties(extension PROPERTIES
  OUTPUT_NAME oranje SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
oranje_warnings(extension)

oranje_library(tuning SOURCES findings.cpp journal.cpp knobs.cpp trials.cpp tuner.cpp workers.cpp
  PUBLIC simulator PRIVATE nlohmann_json::nlohmann_json PkgConfig::toml ${CMAKE_DL_LIBS})

add_library(oranje_cmaes MODULE cmaes_plugin.cpp)
target_include_directories(oranje_cmaes PRIVATE ${PROJECT_BINARY_DIR}/layers/tuning)
target_link_libraries(oranje_cmaes PRIVATE ${PAGMO_LIBRARY} Boost::boost Eigen3::Eigen)
target_compile_options(oranje_cmaes PRIVATE -O0 -g0)
oranje_warnings(oranje_cmaes)
add_dependencies(tuning oranje_cmaes)

oranje_library(base PREFIX oranje/base
  SOURCES field.cpp registry.cpp robot.cpp settings.cpp detail/installation.cpp detail/text.cpp
  PUBLIC fmt::fmt
  PRIVATE drivers msgbus Boost::boost ${CMAKE_DL_LIBS})
target_compile_definitions(base PRIVATE ORANJE_VERSION="${PROJECT_VERSION}")

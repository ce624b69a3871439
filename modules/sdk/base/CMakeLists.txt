oranje_library(base PREFIX oranje/base
  SOURCES
    field.cpp installation.cpp text.cpp
    settings/declarations.cpp settings/loading.cpp settings/printing.cpp
    settings/camera.cpp settings/rules.cpp settings/vision.cpp settings/hardware_rules.cpp
    settings/hardware.cpp settings/play.cpp settings/settings.cpp settings/system.cpp settings/world.cpp
  PUBLIC fmt::fmt
  PRIVATE PkgConfig::toml ${CMAKE_DL_LIBS})
target_compile_definitions(base PRIVATE ORANJE_VERSION="${PROJECT_VERSION}")

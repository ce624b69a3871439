function(oranje_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    -Wno-sign-conversion -Wno-missing-field-initializers $<$<BOOL:${ORANJE_WERROR}>:-Werror>)
endfunction()

function(oranje_link_folder link)
  get_filename_component(parent ${link} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${link} SYMBOLIC)
endfunction()

# Makes the current folder includable as "<prefix>/...", and only for targets that link this one.
# That is what turns an include against the layering into a build error.
function(oranje_expose_folder target prefix)
  set(root ${PROJECT_BINARY_DIR}/layers/${target})
  oranje_link_folder(${root}/${prefix})
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# oranje_library(name [PREFIX include/prefix] SOURCES ... [PUBLIC libs] [PRIVATE libs])
function(oranje_library name)
  cmake_parse_arguments(ARG "" "PREFIX" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  if(NOT ARG_PREFIX)
    set(ARG_PREFIX ${name})
  endif()
  add_library(${name} STATIC ${ARG_SOURCES})
  oranje_expose_folder(${name} ${ARG_PREFIX})
  target_link_libraries(${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  oranje_warnings(${name})
  set_property(GLOBAL APPEND PROPERTY ORANJE_LIBRARIES ${name})
endfunction()

# For the libraries that go into the shared one, at no cost in speed.
function(oranje_shareable)
  foreach(target ${ARGN})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  endforeach()
endfunction()

# For the libraries in whose loops an instrumented test spends its time.
function(oranje_optimise)
  foreach(target ${ARGN})
    target_compile_options(${target} PRIVATE -O1)
  endforeach()
endfunction()

# What the linters need built.
add_custom_target(generated_sources)

# A library of the code generated from .proto files, included as "<prefix>/<name>.pb.h".
function(oranje_protos name prefix)
  set(import_root ${PROJECT_BINARY_DIR}/protos/${name})
  oranje_link_folder(${import_root}/${prefix})
  set(out ${PROJECT_BINARY_DIR}/generated/${name})
  file(MAKE_DIRECTORY ${out})
  set(generated)
  set(inputs)
  foreach(proto ${ARGN})
    get_filename_component(stem ${proto} NAME_WE)
    list(APPEND generated ${out}/${prefix}/${stem}.pb.cc ${out}/${prefix}/${stem}.pb.h)
    list(APPEND inputs ${import_root}/${prefix}/${proto})
  endforeach()
  add_custom_command(OUTPUT ${generated} DEPENDS ${inputs}
    COMMAND protobuf::protoc -I${import_root} --cpp_out=${out} ${inputs})
  add_custom_target(${name}_sources DEPENDS ${generated})
  add_dependencies(generated_sources ${name}_sources)
  add_library(${name} STATIC ${generated})
  add_dependencies(${name} ${name}_sources)
  set_property(GLOBAL APPEND PROPERTY ORANJE_LIBRARIES ${name})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_include_directories(${name} SYSTEM PUBLIC ${out})
  target_link_libraries(${name} PUBLIC protobuf::libprotobuf)
endfunction()

nanobind_add_module(kerrangles_python STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE
  batch.cpp catalogue.cpp grading.cpp module.cpp tables.cpp)
kerrangles_configure(kerrangles_python)
target_link_libraries(kerrangles_python PRIVATE kerrangles_check)
kerrangles_link_as_shared(kerrangles_python)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(kerrangles_python PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
add_dependencies(kerrangles_python kerrangles_program)
# Its files define static functions of the same names.
get_target_property(linked kerrangles_python LINK_LIBRARIES)
list(FILTER linked INCLUDE REGEX "^nanobind")
set_target_properties(${linked} PROPERTIES UNITY_BUILD OFF)
if(SKBUILD_SABI_COMPONENT)
  # nanobind counts on Python.h for this, which leaves it out for the stable ABI.
  target_compile_options(${linked} PUBLIC "SHELL:-include cstdio")
endif()

# The package as pip lays it out, made of links, for PYTHONPATH=build/python.
set(package ${PROJECT_BINARY_DIR}/python/kerrangles)
set_target_properties(kerrangles_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package}/bin)
file(GLOB members CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/kerrangles/*.*)
foreach(member ${members} ${PROJECT_SOURCE_DIR}/reference_data ${PROJECT_SOURCE_DIR}/wolfram)
  cmake_path(GET member FILENAME name)
  file(CREATE_LINK ${member} ${package}/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/kerrangles ${package}/bin/kerrangles SYMBOLIC)

if(SKBUILD)
  install(TARGETS kerrangles_python LIBRARY DESTINATION kerrangles)
  # Once for the package to call, wherever pip puts scripts, and once as a command that starts without Python.
  install(TARGETS kerrangles_program RUNTIME DESTINATION kerrangles/bin)
  install(TARGETS kerrangles_program RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
  kerrangles_install_data(kerrangles)
  # The licences of what is linked in.
  foreach(package Arb Highway fmt nlohmann_json CLI11 Boost)
    if(KERRANGLES_PRIVATE_${package})
      install(DIRECTORY ${KERRANGLES_PRIVATE_${package}}/share/licenses/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses
        PATTERN m4 EXCLUDE)
    endif()
  endforeach()
  file(GLOB nanobind_licence ${nanobind_DIR}/../../nanobind-*.dist-info/licenses/LICENSE)
  install(FILES ${nanobind_licence} DESTINATION ${SKBUILD_METADATA_DIR}/licenses/nanobind)
  if(KERRANGLES_MORE_LICENCES)
    install(DIRECTORY ${KERRANGLES_MORE_LICENCES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses)
  endif()
  install(FILES ${PROJECT_SOURCE_DIR}/THIRD_PARTY.md DESTINATION ${SKBUILD_METADATA_DIR}/licenses)
endif()

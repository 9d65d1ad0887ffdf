include(CheckLinkerFlag)

# Compiler settings for every target of this project.
function(kerrangles_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition -Wall -Wextra -Wpedantic -Wshadow
    $<$<BOOL:${KERRANGLES_WERROR}>:-Werror>)
  # In a unity build GCC takes each source file for a header, and objects to its anonymous namespace.
  if(CMAKE_UNITY_BUILD)
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_EXTENSIONS OFF)
  # A project that adds this one often names no build type, and would get a library many times slower.
  if(NOT PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2>)
  endif()
endfunction()

# The sources of the current folder as kerrangles_<name>: a static library above the public one.
function(kerrangles_component name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(kerrangles_${name} STATIC ${sources})
  kerrangles_configure(kerrangles_${name})
  target_link_libraries(kerrangles_${name} PUBLIC kerrangles Arb::Arb fmt::fmt ${ARGN})
endfunction()

# Sets `declarations` and `calls` for the functions `<type> NAME_<suffix>()`, one for each NAME.cpp in a folder.
function(kerrangles_list_functions folder type suffix)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(declarations "")
  set(calls "")
  foreach(file ${files})
    cmake_path(GET file STEM name)
    string(APPEND declarations "${type} ${name}_${suffix}();\n")
    string(APPEND calls "${name}_${suffix}(), ")
  endforeach()
  set(declarations "${declarations}" PARENT_SCOPE)
  set(calls "${calls}" PARENT_SCOPE)
endfunction()

function(kerrangles_try_link_option target option)
  string(MAKE_C_IDENTIFIER "KERRANGLES_HAS_${option}" supported)
  check_linker_flag(CXX ${option} ${supported})
  if(${supported})
    target_link_options(${target} PRIVATE ${option})
  endif()
endfunction()

# For a library that another program loads.
function(kerrangles_link_as_shared target)
  # Its calls to itself are then direct.
  kerrangles_try_link_option(${target} LINKER:-Bsymbolic-functions)
  # Each thread frees FLINT's caches as it ends, with code that must still be loaded.
  kerrangles_try_link_option(${target} LINKER:-z,nodelete)
  # A static GMP inside it must not stand in for that of its host.
  kerrangles_try_link_option(${target} LINKER:--exclude-libs,ALL)
endfunction()

# The tables and the Wolfram Language package, which finds the program by its own place.
function(kerrangles_install_data destination)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/reference_data DESTINATION ${destination} PATTERN *.partial EXCLUDE)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/wolfram DESTINATION ${destination})
endfunction()

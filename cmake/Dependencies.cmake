# Finds what the chosen options need. What is missing is built into a private prefix, if KERRANGLES_FETCH allows.
# Otherwise it stops with one line that installs it all.
include(${CMAKE_CURRENT_LIST_DIR}/prefix/Prefix.cmake)
set(missing_names "")
set(missing_packages "")

# Conda's compiler must not be given the system's headers, which CMake would otherwise find first.
string(FIND "${CMAKE_CXX_COMPILER}" "$ENV{CONDA_PREFIX}/" position)
if(IS_DIRECTORY "$ENV{CONDA_PREFIX}" AND position EQUAL 0)
  list(PREPEND CMAKE_SYSTEM_PREFIX_PATH "$ENV{CONDA_PREFIX}")
endif()

set(Arb_cached FLINT_INCLUDE_DIR MPFR_INCLUDE_DIR ARB_INCLUDE_DIR FLINT_LIBRARY MPFR_LIBRARY GMP_LIBRARY ARB_LIBRARY)
set(Highway_cached Highway_INCLUDE_DIR)

# kerrangles_find(NAME DEBIAN_PACKAGES SOURCES arguments of find_package...)
macro(kerrangles_find name packages sources package)
  set(${package}_FOUND FALSE)
  if(NOT KERRANGLES_FETCH STREQUAL ALL AND NOT (KERRANGLES_FETCH AND KERRANGLES_PRIVATE_${package}))
    find_package(${package} ${ARGN} QUIET)
  endif()
  if(NOT ${package}_FOUND AND KERRANGLES_FETCH)
    # A folder for each, so that the headers of one never hide the system's copy of another.
    kerrangles_prefix_folder(${package}_ROOT)
    string(APPEND ${package}_ROOT /${package})
    kerrangles_provide("${${package}_ROOT}" ${sources})
    foreach(found_before ${package}_DIR ${${package}_cached})
      unset(${found_before} CACHE)
    endforeach()
    find_package(${package} ${ARGN} REQUIRED QUIET)
    set(KERRANGLES_PRIVATE_${package} "${${package}_ROOT}" CACHE INTERNAL "")
  endif()
  if(NOT ${package}_FOUND)
    list(APPEND missing_names "${name}")
    list(APPEND missing_packages "${packages}")
  endif()
endmacro()

find_package(Threads REQUIRED)
# GMP's assembly is written in m4.
find_program(KERRANGLES_M4 m4)
if(NOT KERRANGLES_M4)
  set(absent_m4 m4)
endif()
kerrangles_find("FLINT 3 (or Arb 2.23), MPFR and GMP"
  "libflint-dev (>= 3) | libflint-arb-dev, libmpfr-dev, libgmp-dev" "${absent_m4};gmp;mpfr;flint" Arb)
kerrangles_find("Highway's headers, version 1.0 or later" libhwy-dev highway Highway)
if(KERRANGLES_PROGRAM)
  kerrangles_find(fmt libfmt-dev fmt fmt)
  kerrangles_find(nlohmann-json nlohmann-json3-dev nlohmann_json nlohmann_json)
  kerrangles_find(CLI11 libcli11-dev cli11 CLI11)
  kerrangles_find("Boost's headers" libboost-dev boost Boost 1.74 CONFIG)
  if(KERRANGLES_TESTS)
    kerrangles_find("Catch2 (or configure with -DKERRANGLES_TESTS=OFF)" "libcatch2-dev | catch2" catch2 Catch2)
  endif()
  if(KERRANGLES_PYTHON)
    if(KERRANGLES_FETCH)
      kerrangles_provide_python_headers()
    endif()
    find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
    if(NOT Python_FOUND)
      list(APPEND missing_names "Python's headers")
      list(APPEND missing_packages python3-dev)
    endif()
  endif()
elseif(KERRANGLES_PYTHON)
  message(FATAL_ERROR "KERRANGLES_PYTHON needs KERRANGLES_PROGRAM")
endif()

if(missing_names)
  list(JOIN missing_names "\n  " names)
  list(JOIN missing_packages ", " packages)
  # CMake does not wrap an indented line.
  message(FATAL_ERROR "kerrangles needs these system libraries:\n  ${names}\n"
    "On Debian or Ubuntu, install them with:\n  sudo apt-get satisfy '${packages}'\n"
    "Without root, -DKERRANGLES_FETCH=ON builds the libraries into a private prefix. If they are in a prefix "
    "of their own, name it in the environment variable CMAKE_PREFIX_PATH.")
endif()

if(KERRANGLES_PYTHON)
  execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  find_package(nanobind CONFIG QUIET)
  if(NOT nanobind_FOUND)
    message(FATAL_ERROR "The Python package needs nanobind:\n  ${Python_EXECUTABLE} -m pip install nanobind")
  endif()
endif()

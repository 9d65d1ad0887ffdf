cmake_minimum_required(VERSION 3.21)
project(kerrangles VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Proven digits for bound Kerr geodesics and their orbital angles")

option(KERRANGLES_PROGRAM "Build the kerrangles command" ${PROJECT_IS_TOP_LEVEL})
option(KERRANGLES_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(KERRANGLES_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Components)
find_package(Arb REQUIRED)
find_package(Threads REQUIRED)

file(GLOB library_sources CONFIGURE_DEPENDS
  src/number/*.cpp src/elliptic/*.cpp src/geodesic/*.cpp src/angles/*.cpp src/trajectory/*.cpp src/capi/*.cpp)
add_library(kerrangles STATIC ${library_sources})
add_library(kerrangles::kerrangles ALIAS kerrangles)
kerrangles_configure(kerrangles)
target_include_directories(kerrangles PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(kerrangles PRIVATE KERRANGLES_VERSION="${PROJECT_VERSION}")
target_link_libraries(kerrangles PRIVATE Arb::Arb Threads::Threads)

if(KERRANGLES_PROGRAM)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(CLI11 REQUIRED)
  find_package(Boost 1.74 CONFIG REQUIRED)
  # Each folder uses only those before it.
  foreach(folder crosscheck table golden check cli)
    if(EXISTS ${PROJECT_SOURCE_DIR}/src/${folder}/CMakeLists.txt)
      add_subdirectory(src/${folder})
    endif()
  endforeach()
  if(KERRANGLES_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

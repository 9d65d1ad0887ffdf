# A project of your own. Give -DCMAKE_PREFIX_PATH=PREFIX for an installed kerrangles,
# or -DKERRANGLES_CHECKOUT=FOLDER to build it along with your code.
cmake_minimum_required(VERSION 3.21)
project(uses_kerrangles LANGUAGES C CXX)

if(KERRANGLES_CHECKOUT)
  add_subdirectory(${KERRANGLES_CHECKOUT} kerrangles)
else()
  find_package(kerrangles 0.1 REQUIRED)
endif()

add_executable(convert convert.cpp)
target_link_libraries(convert PRIVATE kerrangles::kerrangles)

add_executable(convert_c ../c/convert.c)
target_link_libraries(convert_c PRIVATE kerrangles::kerrangles)

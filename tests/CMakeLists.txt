if(Catch2_VERSION VERSION_LESS 3)
  add_library(kerrangles_catch STATIC support/catch2_main.cpp)
  target_compile_features(kerrangles_catch PRIVATE cxx_std_20)
  # Catch2 itself is not under test, and takes three times as long to compile with sanitizers.
  target_compile_options(kerrangles_catch PRIVATE -O0 -fno-sanitize=all)
  target_link_libraries(kerrangles_catch PUBLIC Catch2::Catch2)
else()
  add_library(kerrangles_catch INTERFACE)
  target_link_libraries(kerrangles_catch INTERFACE Catch2::Catch2WithMain)
endif()

# The *_test.cpp files below the current folder as the program test_<name>, linked to the further arguments.
function(kerrangles_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(test_${name} ${sources})
  kerrangles_configure(test_${name})
  # Optimising Catch2's macros costs far more time than it saves.
  target_compile_options(test_${name} PRIVATE -O0)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(test_${name} PRIVATE KERRANGLES_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(test_${name} PRIVATE kerrangles_catch kerrangles Arb::Arb Boost::headers ${ARGN})
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB test_lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list ${test_lists})
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

add_subdirectory(${PROJECT_SOURCE_DIR}/tools/benchmarks ${PROJECT_BINARY_DIR}/benchmarks)

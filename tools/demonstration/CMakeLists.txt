add_executable(kerrangles_demonstration main.cpp integration.cpp timings.cpp)
kerrangles_configure(kerrangles_demonstration)
# MPFR does the work, so more optimising would only lengthen the build.
target_compile_options(kerrangles_demonstration PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(kerrangles_demonstration PRIVATE kerrangles_crosscheck Boost::headers)
set_target_properties(kerrangles_demonstration PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT KERRANGLES_TESTS)
  set_target_properties(kerrangles_demonstration PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

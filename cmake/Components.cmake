# Compiler settings for every target of this project.
function(kerrangles_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
    $<$<BOOL:${KERRANGLES_WERROR}>:-Werror>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_EXTENSIONS OFF)
endfunction()

# The sources of the current folder as kerrangles_<name>: a static library above the public one.
function(kerrangles_component name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(kerrangles_${name} STATIC ${sources})
  kerrangles_configure(kerrangles_${name})
  target_link_libraries(kerrangles_${name} PUBLIC kerrangles Arb::Arb fmt::fmt ${ARGN})
endfunction()

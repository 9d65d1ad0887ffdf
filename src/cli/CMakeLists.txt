kerrangles_component(cli kerrangles_check nlohmann_json::nlohmann_json)

# CLI11 runs once, and optimising it would triple the time that this file takes to compile. It is linked last, since
# the linker keeps the first copy that it meets of each of the standard library's templates.
get_target_property(sources kerrangles_cli SOURCES)
list(FILTER sources EXCLUDE REGEX "/parser[.]cpp$")
set_target_properties(kerrangles_cli PROPERTIES SOURCES "${sources}")
add_library(kerrangles_parser STATIC parser.cpp)
kerrangles_configure(kerrangles_parser)
target_compile_options(kerrangles_parser PRIVATE -O0)
target_link_libraries(kerrangles_parser PRIVATE kerrangles Arb::Arb CLI11::CLI11 fmt::fmt)

# Each file in commands/ is a command.
kerrangles_list_functions(commands Command command)
configure_file(all_commands.cpp.in all_commands.cpp @ONLY)
target_sources(kerrangles_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/all_commands.cpp)

add_executable(kerrangles_program main.cpp)
kerrangles_configure(kerrangles_program)
target_link_libraries(kerrangles_program PRIVATE kerrangles_cli kerrangles_check kerrangles_tables kerrangles_io
  kerrangles_sampling kerrangles_crosscheck kerrangles kerrangles_parser)
set_target_properties(kerrangles_program PROPERTIES OUTPUT_NAME kerrangles
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

kerrangles_component(crosscheck Boost::headers)

# The file methods/NAME.cpp defines `Row NAME_method(const Question&)`.
file(GLOB methods CONFIGURE_DEPENDS methods/*.cpp)
foreach(file IN LISTS methods)
  get_filename_component(name ${file} NAME_WE)
  string(APPEND method_declarations "Row ${name}_method(const Question& question);\n")
  string(APPEND method_list "${name}_method, ")
endforeach()
configure_file(all_methods.cpp.in all_methods.cpp @ONLY)
target_sources(kerrangles_crosscheck PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/all_methods.cpp)
# MPFR does the work, so more optimising would only lengthen the build.
target_compile_options(kerrangles_crosscheck PRIVATE $<$<CONFIG:Release>:-O1>)

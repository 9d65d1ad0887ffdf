kerrangles_component(crosscheck Boost::headers)
add_subdirectory(${PROJECT_SOURCE_DIR}/tools/demonstration ${PROJECT_BINARY_DIR}/tools/demonstration)

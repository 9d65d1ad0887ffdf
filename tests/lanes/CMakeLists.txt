kerrangles_tests(lanes)

add_executable(compare_lanes compare.cpp)
kerrangles_configure(compare_lanes)
target_link_libraries(compare_lanes PRIVATE kerrangles_sampling)
add_test(NAME lanes_against_arb COMMAND compare_lanes 10000)

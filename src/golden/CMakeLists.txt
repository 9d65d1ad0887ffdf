kerrangles_component(golden kerrangles_table kerrangles_crosscheck Boost::headers)
# A fused multiply-add would change the samples from one machine to another.
target_compile_options(kerrangles_golden PRIVATE -ffp-contract=off)

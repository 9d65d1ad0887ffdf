kerrangles_tests(capi)

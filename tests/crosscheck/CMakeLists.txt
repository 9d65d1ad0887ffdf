kerrangles_tests(crosscheck kerrangles_crosscheck Threads::Threads)

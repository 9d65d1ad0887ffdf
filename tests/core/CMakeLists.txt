kerrangles_tests(core Threads::Threads)

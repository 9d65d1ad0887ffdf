kerrangles_tests(threads kerrangles_io Threads::Threads)

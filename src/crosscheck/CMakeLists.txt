kerrangles_component(crosscheck Boost::headers)

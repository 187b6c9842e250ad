pidflo_add_test(conformance_tests place_test.cpp c_api_test.cpp)

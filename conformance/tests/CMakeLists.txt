pidflo_add_test(conformance_tests answer_test.cpp emergency_test.cpp c_api_test.cpp place_test.cpp real_place_test.cpp repair_test.cpp)
target_include_directories(conformance_tests PRIVATE ../src)

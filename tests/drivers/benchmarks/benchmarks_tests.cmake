add_test(NAME drivers/benchmarks/benchmarks COMMAND python3 -B ${CMAKE_CURRENT_LIST_DIR}/benchmarks_test.py)
set_tests_properties(drivers/benchmarks/benchmarks PROPERTIES ENVIRONMENT
                                                              PYTHONPATH=${PROJECT_SOURCE_DIR}/drivers/benchmarks)

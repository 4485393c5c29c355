add_test(NAME compatibility/stored COMMAND python3 ${CMAKE_CURRENT_LIST_DIR}/stored_test.py
                                           $<TARGET_FILE:survopt_program>)
set_tests_properties(compatibility/stored PROPERTIES TIMEOUT 600)

add_test(NAME drivers/report/browser COMMAND bash ${CMAKE_CURRENT_LIST_DIR}/browser_test.sh
                                             $<TARGET_FILE:survopt_program>)
set_tests_properties(drivers/report/browser PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)

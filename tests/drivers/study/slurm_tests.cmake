add_test(NAME drivers/study/slurm COMMAND bash ${CMAKE_CURRENT_LIST_DIR}/slurm_test.sh $<TARGET_FILE:survopt_program>)
set_tests_properties(drivers/study/slurm PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)

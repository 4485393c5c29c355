# The test cases that run under the thread sanitizer, as patterns of their names. A pattern that matches none fails.
set(threaded_cases
    "*thread*"
    "parallel work is done once*"
    "*solved several at once"
    "exact methods agree with brute force*"
    "unequal volumes are split*"
    "compare shows every method*"
    "Ctrl-C returns the best plan*")

# A forked child ends without the sanitizer's exit code, so a race there must end it at once. Solvers may start threads
# in theirs.
set(sanitizer_options "TSAN_OPTIONS=halt_on_error=1:die_after_fork=0")
foreach(pattern IN LISTS threaded_cases)
  string(REPLACE "*" "" name "${pattern}")
  string(REPLACE " " "_" name "threads/${name}")
  add_test(NAME ${name} COMMAND survopt_tests "--test-case=${pattern}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT ${sanitizer_options} FAIL_REGULAR_EXPRESSION
                                          "test cases: +0 \\|")
endforeach()

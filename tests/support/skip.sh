# Ends a test script that cannot run on this machine. SURVOPT_NO_SKIPS makes that a failure.
skip() {
  if [[ -n ${SURVOPT_NO_SKIPS:-} ]]; then
    echo "failed, since SURVOPT_NO_SKIPS is set: $1"
    exit 1
  fi
  echo "skipped: $1"
  exit 77
}

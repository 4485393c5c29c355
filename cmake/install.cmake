include(GNUInstallDirs)

install(TARGETS survopt_program)

# The man page and the shells' completion scripts. The program writes them, so a build for another machine has none.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

set(manual_folder ${PROJECT_BINARY_DIR}/generated)
set(manual_files "")
# Installs what the program prints for the remaining arguments as destination/name.
function(survopt_install_output destination name)
  set(file ${manual_folder}/${name})
  add_custom_command(
    OUTPUT ${file}
    COMMAND survopt_program ${ARGN} > ${file}
    DEPENDS survopt_program
    VERBATIM)
  install(FILES ${file} DESTINATION ${destination})
  set(manual_files ${manual_files} ${file} PARENT_SCOPE)
endfunction()

# Under /usr, Debian's zsh looks in a folder of its own. The prefix is known only when installing.
install(CODE [[
  set(survopt_zsh_folder site-functions)
  if(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX MATCHES "/usr/?$")
    set(survopt_zsh_folder vendor-completions)
  endif()]])

file(MAKE_DIRECTORY ${manual_folder})
survopt_install_output(${CMAKE_INSTALL_MANDIR}/man1 survopt.1 manual)
survopt_install_output(${CMAKE_INSTALL_DATADIR}/bash-completion/completions survopt completions bash)
survopt_install_output(${CMAKE_INSTALL_DATADIR}/zsh/\${survopt_zsh_folder} _survopt completions zsh)
survopt_install_output(${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d survopt.fish completions fish)
add_custom_target(survopt_manual ALL DEPENDS ${manual_files})

# Run after linking: lists the shared libraries of PROGRAM in OUT, so that a team needs no -dev package for them.
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${PROGRAM} RESOLVED_DEPENDENCIES_VAR libraries
  UNRESOLVED_DEPENDENCIES_VAR ignored PRE_EXCLUDE_REGEXES "^(ld-|libc\\.|libm\\.|libgcc|libstdc)")
file(WRITE ${OUT} "set(ORANJE_SYSTEM_LIBRARIES \"${libraries}\")\n")

# Run at build time. The output is rewritten only when the commit has changed.
set(commit "unknown")
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
    WORKING_DIRECTORY "${SOURCE}" OUTPUT_VARIABLE described RESULT_VARIABLE failed
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit "${described}")
  endif()
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "report/build_info.hpp"
trochoid::detail::BuildInfo trochoid::detail::build_info() {
  return {"@VERSION@", "@commit@", "@COMPILER@"};
}
]])

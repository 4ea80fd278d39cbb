# A user's firmware, which gives the flags in CORE to the whole project or to some targets.
cmake_minimum_required(VERSION 3.18)
project(firmware LANGUAGES C)

if(NOT TARGETS)
  add_compile_options(${CORE})
endif()
add_subdirectory("${FROM}/lib" sss)
add_library(firmware OBJECT "${MAIN}")
target_link_libraries(firmware PRIVATE sss::sss)
foreach(target ${TARGETS})
  target_compile_options(${target} PRIVATE ${CORE})
endforeach()

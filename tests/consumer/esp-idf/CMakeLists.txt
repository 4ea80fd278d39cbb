# A stand-in for ESP-IDF's second pass, which makes a library of each component.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES C)

function(idf_component_register)
  cmake_parse_arguments(the "" "" "SRC_DIRS;INCLUDE_DIRS" ${ARGN})
  aux_source_directory(${the_SRC_DIRS} sources)
  add_library(component STATIC ${sources})
  target_include_directories(component PUBLIC ${the_INCLUDE_DIRS})
  set(COMPONENT_LIB component PARENT_SCOPE)
endfunction()

set(ESP_PLATFORM 1)
set(COMPONENT_DIR "${FROM}/lib")
add_subdirectory("${COMPONENT_DIR}" sss)
add_executable(consumer "${MAIN}")
target_link_libraries(consumer PRIVATE component)

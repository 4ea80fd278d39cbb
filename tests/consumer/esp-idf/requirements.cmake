# A stand-in for ESP-IDF's first pass, which runs a component's CMakeLists.txt as a script.
set(ESP_PLATFORM 1)
set(COMPONENT_DIR "${FROM}/lib")
macro(idf_component_register)
  message(STATUS "registered")
  return()
endmacro()
include("${COMPONENT_DIR}/CMakeLists.txt")

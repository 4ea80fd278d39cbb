if(NOT TARGET sss::sss)
  get_filename_component(_sss_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(sss::sss STATIC IMPORTED)
  set_target_properties(sss::sss PROPERTIES
    IMPORTED_LOCATION "${_sss_prefix}/lib/libsss.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_sss_prefix}/include"
    INTERFACE_COMPILE_DEFINITIONS "SSS_INDEX_BITS=@INDEX_BITS@;SSS_LOGLOG=@LOGLOG@")
  unset(_sss_prefix)
endif()

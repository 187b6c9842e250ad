# The tools as static programs, in a tarball and a .deb. ./dev package configures this.
install(DIRECTORY schemas corpus DESTINATION ${CMAKE_INSTALL_DATADIR}/pidflo)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(notices ${CMAKE_INSTALL_DOCDIR}/third-party)
foreach(package libxml2 zlib libzstd lz4 xz-utils libzip libarchive prometheus-cpp)
  install(FILES ${PIDFLO_LIBRARY_SOURCES}/${package}/debian/copyright DESTINATION ${notices} RENAME ${package})
endforeach()
foreach(package libc6 libstdc++6 libcli11-dev nlohmann-json3-dev libtomlplusplus-dev libjs-leaflet)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES ${notice} DESTINATION ${notices} RENAME ${package})
endforeach()

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_NAME pidflo-tools)
set(CPACK_PACKAGE_FILE_NAME pidflo-tools-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The pidflo maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION comm)
# That one has the same tools, beside the libraries.
set(CPACK_DEBIAN_PACKAGE_CONFLICTS pidflo)
include(CPack)

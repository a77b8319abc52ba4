# cpack runs this on the package's files, to make them as Debian's policy wants. `cmake --install`
# does not, and so leaves the man page plain.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
file(COPY ${CPACK_RINGSTAT_CHANGELOG} DESTINATION ${share}/doc/ringstat)
file(GLOB man_pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip --best --no-name ${share}/doc/ringstat/changelog ${man_pages}
                COMMAND_ERROR_IS_FATAL ANY)

# Folders would otherwise follow the umask of whoever runs cpack.
execute_process(COMMAND chmod -R u=rwX,go=rX ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)

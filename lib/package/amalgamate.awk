# Joins the files that it is given. Each header in quotes is pasted in where it is first included.
function paste(path,    line, name) {
    if (seen[path]++) return
    while ((getline line < path) > 0) {
        if (line !~ /^#include "/) {
            sub(/^#include <sss(\/.*)?\.h>/, "#include \"sss.h\"", line)
            print line
        } else {
            name = path
            sub(/[^\/]*$/, substr(line, 11, length(line) - 11), name)
            while (sub(/[^\/]*\/\.\.\//, "", name)) continue
            paste(name)
        }
    }
    close(path)
}
BEGIN {
    print "/* sss " version ", made from lib/ by `make amalgamation`. SPDX-License-Identifier: MIT */"
    for (i = 1; i < ARGC; i++) paste(ARGV[i])
}

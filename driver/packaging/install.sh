#!/bin/sh
# install.sh install|uninstall BUILD VERSION SONAME [library], with the folders in the INSTALL_* variables.
# One list of files serves both actions.
set -eu
action=$1 build=$2 version=$3 soname=$4 part=${5:-all}

# Not every shell expands the ~ in PREFIX=~/.local.
absolute() {
    case $1 in
    /* | '') printf %s "$1" ;;
    \~ | \~/*) printf %s "$HOME${1#\~}" ;;
    *) printf %s "$PWD/$1" ;;
    esac
}

prefix=$(absolute "$INSTALL_PREFIX")
bindir=$(absolute "$INSTALL_BINDIR")
libdir=$(absolute "$INSTALL_LIBDIR")
libexecdir=$(absolute "$INSTALL_LIBEXECDIR")
includedir=$(absolute "$INSTALL_INCLUDEDIR")
datadir=$(absolute "$INSTALL_DATADIR")
destdir=$(absolute "$INSTALL_DESTDIR")

escaped() { printf %s "$1" | sed "s/[ #\\\\'\"]/\\\\&/g"; }

# Outside the system's own folders, a program is told where to find the shared library.
# shellcheck disable=SC2016 # pkg-config expands it
pkg_config_file() {
    case $libdir in
    /usr/lib* | /lib*) rpath= ;;
    *) rpath=' -Wl,-rpath,${libdir}' ;;
    esac
    cat <<END
prefix=$(escaped "$prefix")
libdir=$(escaped "$libdir")
includedir=$(escaped "$includedir")

Name: exprlab
Description: Evaluates and compiles arithmetic expressions
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir}$rpath -lexprlab -lm
END
}

# place PATH COMMAND...: installs by running COMMAND with the full path as its last argument.
place() {
    path=$destdir$1
    shift
    rm -f "$path"
    if [ "$action" = install ]; then
        mkdir -p "${path%/*}"
        "$@" "$path"
    fi
    printf '  %-9s %s\n' "$action" "$path"
}

write_pkg_config_file() { pkg_config_file >"$1"; }

umask 022
place "$includedir/exprlab.h" install -m 644 driver/library/exprlab.h
place "$libdir/libexprlab.a" install -m 644 "$build/libexprlab.a"
place "$libdir/libexprlab.so.$version" install -m 644 "$build/libexprlab.so.$version"
place "$libdir/$soname" ln -s "libexprlab.so.$version"
place "$libdir/libexprlab.so" ln -s "$soname"
place "$libdir/pkgconfig/exprlab.pc" write_pkg_config_file
if [ "$part" = all ]; then
    place "$bindir/exprlab" install -m 755 "$build/exprlab"
    # One-word names for build tools. Where they can be, the links are relative, to survive a move.
    [ "${libexecdir%/*}/bin" = "$bindir" ] && program=../../bin/exprlab || program=$bindir/exprlab
    place "$libexecdir/exprlab/yacc" ln -s "$program"
    place "$libexecdir/exprlab/bison" ln -s "$program"
    place "$datadir/man/man1/exprlab.1" install -m 644 "$build/exprlab.1"
    place "$datadir/bash-completion/completions/exprlab" install -m 644 driver/commands/completion.bash
fi

# The dynamic linker finds libraries in these folders only through its cache.
case $destdir:$libdir in
:/usr/local/lib* | :/usr/lib*) [ "$(id -u)" != 0 ] || ! command -v ldconfig >/dev/null || ldconfig ;;
esac

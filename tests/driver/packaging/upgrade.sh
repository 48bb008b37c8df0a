#!/bin/sh
# upgrade.sh FOLDER: installs the Debian packages in FOLDER over each release, in a dpkg root of its
# own. All that dpkg sees of a release is its control fields and its paths, so small stand-ins with
# those take its place, and nothing old has to be built.
set -eu
new=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
PATH=$PATH:/usr/sbin:/sbin
architecture=$(dpkg --print-architecture)
lib=usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
version=$(dpkg-deb --field "$new"/exprlab_*.deb Version)

# expect WHAT ACTUAL EXPECTED
expect() {
    [ "$2" = "$3" ] || { echo "test-install: $1: expected '$3', but got '$2'" && cat log && exit 1; } >&2
    echo "ok: $1"
}

# stand_in PACKAGE VERSION FIELDS PATH...
stand_in() {
    folder=$1_$2
    mkdir -p "$folder/DEBIAN"
    chmod 755 "$folder/DEBIAN"
    printf 'Package: %s\nVersion: %s\nArchitecture: %s\nMaintainer: none\nDescription: stand-in\n%b' \
        "$1" "$2" "$architecture" "$3" >"$folder/DEBIAN/control"
    shift 3
    for path; do
        mkdir -p "$folder/${path%/*}"
        echo "$folder" >"$folder/$path"
    done
    dpkg-deb --root-owner-group --build "$folder" "$folder.deb" >/dev/null
}

program='usr/bin/exprlab usr/share/man/man1/exprlab.1.gz usr/share/bash-completion/completions/exprlab'
development="usr/include/exprlab.h $lib/libexprlab.a $lib/libexprlab.so $lib/pkgconfig/exprlab.pc"
split='Multi-Arch: same\nReplaces: exprlab (<= 1.0.0)\n'
# shellcheck disable=SC2086 # lists of paths
{
    stand_in exprlab 1.0.0 '' $program $development "$lib/libexprlab.so.1" "$lib/libexprlab.so.1.0.0"
    stand_in exprlab 1.1.0 'Recommends: libexprlab-dev\n' $program
    stand_in libexprlab1 1.1.0 "$split" "$lib/libexprlab.so.1" "$lib/libexprlab.so.1.1.0"
    stand_in libexprlab-dev 1.1.0 "${split}Depends: libexprlab1 (= 1.1.0)\n" $development
}
needs=$(for package in "$new"/*.deb; do dpkg-deb --field "$package" Depends; done |
    tr , '\n' | awk '$1 !~ /exprlab/ { print $1 " (= 9:9)" }' | sort -u | paste -s -d ,)
stand_in system 1 "Provides: $needs\n"

in_root() {
    dpkg --root="$scratch/root" --log="$scratch/dpkg.log" --force-not-root "$@" >log 2>&1 && echo yes || echo no
}

# start_with PACKAGE_FILE...
start_with() {
    rm -rf root
    mkdir -p root/var/lib/dpkg/updates root/var/lib/dpkg/info
    : >root/var/lib/dpkg/status
    [ "$(in_root --install system_1.deb "$@")" = yes ] || { cat log >&2 && exit 1; }
}

installed() {
    # shellcheck disable=SC2016 # dpkg-query expands these
    dpkg-query --admindir=root/var/lib/dpkg -W -f '${db:Status-Abbrev}${Version}\n' '*exprlab*' | grep '^i[^n]' | xargs
}

# files FOLDER: each with its checksum, or with what it links to.
files() {
    (cd "$1" && find usr -type f -exec cksum {} + && find usr -type l -printf '%p %l\n') | sort
}

for package in "$new"/*.deb; do dpkg-deb --extract "$package" fresh; done

for release in 1.0.0 1.1.0; do
    start_with ./*exprlab*_$release.deb
    # The libraries go first, which is the harder order.
    expect "the upgrade from $release" \
        "$(in_root --auto-deconfigure --install "$new"/lib*.deb "$new"/exprlab_*.deb) $(installed)" \
        "yes ii $version ii $version ii $version"
    expect 'its files are those of a fresh install' "$(files root)" "$(files fresh)"
    expect 'the program without the libraries' \
        "$(in_root --remove libexprlab-dev libexprlab1) $(root/usr/bin/exprlab '6*7')" 'yes 42'
    expect 'files left by a purge' "$(in_root --purge exprlab libexprlab1) $(find root -path 'root/usr/*')" 'yes '
done

# Otherwise the library would take over a file of 1.0.0, and removing it would take that away.
for package in libexprlab1 libexprlab-dev; do
    start_with exprlab_1.0.0.deb
    expect "$package beside 1.0.0 is refused" \
        "$(in_root --unpack "$new/$package"_*.deb) $(installed) $(cat "root/$lib/libexprlab.so.1" "root/$lib/libexprlab.so" | xargs)" \
        'no ii 1.0.0 exprlab_1.0.0 exprlab_1.0.0'
done

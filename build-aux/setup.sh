# shellcheck shell=bash
# What the scripts in this folder share. Source it; it sets $root to the top of the source tree.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# packages_of GROUP...: their names in packages.txt, one to a line.
packages_of() {
    awk -v groups=" $* " 'index(groups, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' \
        "$root/build-aux/packages.txt" | sort -u
}

# install_packages GROUP...: installs what is missing, with sudo unless run as root.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian: install the equivalents of build-aux/packages.txt yourself." >&2
        return
    fi
    local package missing=() as_root=()
    for package in $(packages_of "$@"); do
        dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Installing Debian packages: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER [MESON OPTION...]: makes the build tree, or brings its options up to date.
configure() {
    local folder=$1
    shift
    if [[ ! -f $folder/build.ninja ]]; then
        meson setup "$folder" "$root" "$@" >&2
    elif (($# > 0)); then
        meson configure "$folder" "$@" >&2
    fi
}

# build FOLDER [TARGET...]
build() {
    ninja -C "$1" -j "$(nproc)" "${@:2}" >&2
}

# shellcheck shell=bash disable=SC2154,SC2086
# Shared by the launchers, which set $home to the checkout.

# is_fresh STAMP "SOURCES". Folders count as sources, so that a deleted file is noticed.
is_fresh() {
  [[ -f $home/$1 && -z $(cd "$home" && find $2 -newer "$1" -print -quit 2>/dev/null) ]]
}

# build_if_stale STAMP "SOURCES" MAVEN_ARGUMENT...
# Of several launchers that start at once, one builds and the others wait for it.
build_if_stale() {
  local stamp=$1 sources=$2
  shift 2
  is_fresh "$stamp" "$sources" && return
  (
    cd "$home" || exit
    if command -v flock >/dev/null; then flock 9; fi
    is_fresh "$stamp" "$sources" && exit
    command -v mvn >/dev/null || { echo "Tacit needs Maven and JDK 17 to build itself."; exit 1; }
    echo "Building Tacit..."
    mkdir -p target
    rm -f "$stamp"
    touch target/build-started
    mvn --batch-mode --quiet -Dmaven.test.skip "$@" </dev/null 9<&- || { rm -f "$stamp"; exit 1; }
    # A file that was saved during the build is not in it.
    touch -r target/build-started "$stamp"
  ) >&2 9<"$home/.mvn/build.sh"
}

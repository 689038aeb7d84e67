#!/bin/sh
# Runs a command for which $BUILD/zedasm and $BUILD/zedrun start the Windows programs of the folder
# above, in a Wine prefix of their own.
set -eu

export UNDER_WINE=1
export WINEPREFIX="$BUILD/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
for name in zedasm zedrun; do
    printf '#!/bin/sh\nexec wine "%s" "$@"\n' "$BUILD/../$name.exe" >"$BUILD/$name"
    chmod +x "$BUILD/$name"
done

# A server that stays up saves seconds on each run. The prefix is a gigabyte, and is made anew.
trap 'wineserver -k; wineserver -w; rm -rf "$WINEPREFIX"' EXIT
wineserver -p
wine wineboot --init >"$BUILD/log" 2>&1
"$@"

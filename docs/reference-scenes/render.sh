#!/bin/sh
# Renders the small pictures of the scene reference and of the page of extras, into docs/images/reference.
#   docs/reference-scenes/render.sh [NAME.sc...]     all of them if none is named; $SUNLIT is the program to use
# A new type needs a KIND-TYPE.sc here. Then renew docs/scene-reference.md, as its first lines say.
set -eu

folder=$(dirname "$0")
[ $# -gt 0 ] || set -- "$folder"/*.sc
for scene in "$@"; do
    name=$(basename "$scene" .sc)
    "${SUNLIT:-sunlit}" -v 2 -o "$folder/../images/reference/$name.png" "$folder/$name.sc"
done

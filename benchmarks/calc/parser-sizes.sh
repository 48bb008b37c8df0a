#!/bin/sh
# parser-sizes.sh NAME:FUNCTION:OBJECT...: prints a C initializer for each parser, with the bytes
# of code and of tables that its function reaches. Prints none where the linker cannot tell.
set -eu
for parser; do
    IFS=: read -r name function object <<-END
	$parser
	END
    if ${LD:-ld} -r --gc-sections -u "$function" -o "$object.reached" "$object" 2>/dev/null; then
        size -A "$object.reached" | awk -v name="$name" '
            $1 ~ /^\.text/ { code += $2 }
            $1 ~ /^\.(rodata|data)/ { tables += $2 }
            END { printf "{\"%s\", %d, %d},\n", name, code, tables }'
    fi
done
